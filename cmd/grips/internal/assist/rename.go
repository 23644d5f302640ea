package assist

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
)

// A Refusal says, for the user, why a name cannot be changed.
type Refusal string

func (r Refusal) Error() string { return string(r) }

func refusef(format string, args ...any) error { return Refusal(fmt.Sprintf(format, args...)) }

// A Renaming is one definition of a name, with all the places that mean it.
type Renaming struct {
	// Word is the place that was asked about.
	Word source.Span
	// Shared is where the name is defined, if other files can see it.
	Shared source.Span

	page   page
	name   string
	symbol *lexicon.Symbol // nil for a name that only a broken statement has
	places []source.Span
	loose  []source.Span // the broken statements in which it is found by its spelling
}

// FindRenaming returns the name at the cursor, or a Refusal.
func FindRenaming(d inspect.Draft, cursor source.Pos) (*Renaming, error) {
	r := &Renaming{page: pageOf(d, d.Sources.File(cursor))}
	if err := r.identify(cursor); err != nil {
		return nil, err
	}
	if r.symbol != nil {
		if d.Sources.IsBuiltin(r.symbol.At) {
			return nil, refusef("`%s` is of the prelude", r.name)
		}
		if err := r.mayChange(r.name); err != nil {
			return nil, err
		}
		for _, at := range d.Names().References(r.symbol) {
			if at = r.unqualified(at); at.IsValid() {
				r.places = append(r.places, at)
			}
		}
		if isShared(r.symbol) {
			r.Shared = r.unqualified(r.symbol.At)
		}
	}
	r.addLoosePlaces()
	return r, nil
}

func isShared(s *lexicon.Symbol) bool {
	return s.IsGlobal || s.Kind == lexicon.Constructor || s.Kind == lexicon.Destructor || s.Kind == lexicon.Handle
}

func (r *Renaming) identify(cursor source.Pos) error {
	if occurrence, ok := r.page.Names().At(cursor); ok {
		r.symbol, r.name = occurrence.Symbol, occurrence.Symbol.Name
		if r.Word = r.unqualified(occurrence.At); r.Word.IsValid() && r.name != "_" {
			return nil
		}
	}
	word, ok := r.page.wordAt(cursor)
	if r.symbol != nil || !ok || r.page.text(word) == "_" {
		return Refusal("there is no name here")
	}
	r.Word, r.name = word.At, r.page.text(word)
	statement := r.page.paragraph(cursor)
	if !slices.Contains(r.brokenStatements(r.page), statement) {
		return refusef("this program does not define `%s` as a function, process, type, member, variable or channel", r.name)
	}
	for _, s := range r.page.Names().Symbols {
		if s.Name == r.name && (statement.Contains(s.At) || r.symbol == nil && isShared(s)) {
			r.symbol = s
		}
	}
	if r.symbol == nil && word.Class != lexicon.NameToken {
		return refusef("mend this statement first: it is not known what `%s` means in it", r.name)
	}
	return nil
}

// unqualified returns the name itself within `M.f` or `(+++)`. It is nowhere if sugar stands for the name.
func (r *Renaming) unqualified(at source.Span) source.Span {
	start := strings.LastIndex(r.page.Sources.Text(at), r.name)
	if start < 0 {
		return source.Span{}
	}
	return source.Span{Start: at.Start + source.Pos(start), End: at.Start + source.Pos(start+len(r.name))}
}

// mayChange refuses a name, old or new, to which the language itself gives a meaning.
func (r *Renaming) mayChange(name string) error {
	entry := map[inspect.Language]string{inspect.Grips: "main", inspect.MPL: "run"}[r.page.Language]
	switch {
	case r.symbol == nil:
	case r.symbol.IsGlobal && name == entry:
		return refusef("`%s` is where the program starts", name)
	case r.symbol.Kind == lexicon.Handle && mplinfo.IsServiceHandle(name):
		return refusef("a run knows the service's handle `%s` by its name", name)
	case r.symbol.Kind == lexicon.Constructor && r.page.Language == inspect.Grips:
		prelude := pageOf(r.page.Draft, r.page.Sources.Files()[0])
		if name == "Int" || name == "Str" || name == "Triple" || slices.ContainsFunc(prelude.tokens, func(t lexicon.Token) bool { return prelude.text(t) == name }) {
			return refusef("the language or its prelude has a constructor `%s`", name)
		}
	}
	return nil
}

func (r *Renaming) brokenStatements(p page) (statements []source.Span) {
	for _, d := range p.Diagnostics {
		if d.Code != diag.Syntax || p.Sources.File(d.At.Start) != p.file {
			continue
		}
		// What one statement lacks may be missed only at the start of the next.
		for _, statement := range []source.Span{p.paragraph(max(p.file.Base, d.At.Start-1)), p.paragraph(d.At.Start)} {
			if !slices.Contains(statements, statement) && !p.parses(p.Sources.Text(statement)) {
				statements = append(statements, statement)
			}
		}
	}
	return statements
}

// addLoosePlaces goes by the spelling where a syntax error leaves nothing better.
func (r *Renaming) addLoosePlaces() {
	for _, file := range usersFiles(r.page.Program) {
		p := pageOf(r.page.Draft, file)
		for _, statement := range r.brokenStatements(p) {
			if !r.Shared.IsValid() && !statement.Contains(r.Word) {
				continue
			}
			r.loose = append(r.loose, statement)
			for _, t := range p.code(statement) {
				if _, isKnown := p.Names().At(t.At.Start + 1); !isKnown && isName(t) && p.text(t) == r.name {
					r.places = append(r.places, t.At)
				}
			}
		}
	}
}

// To returns the edits that change the name and keep the layout, or a Refusal if the program would mean something else.
func (r *Renaming) To(name string) ([]Edit, error) {
	if name = norm.NFC.String(strings.TrimSpace(name)); name == r.name {
		return nil, nil
	}
	if err := cmp.Or(r.isSpeltAlike(name), r.mayChange(name), r.isFreeWhereLoose(name)); err != nil {
		return nil, err
	}
	var respellings []Edit
	for _, at := range r.places {
		respellings = append(respellings, Edit{at, name})
	}
	var firstRefusal error
	for _, how := range []alignment{alignedLines, allLines, noLines} {
		attempt := slices.Clone(respellings)
		for _, file := range usersFiles(r.page.Program) {
			attempt = append(attempt, pageOf(r.page.Draft, file).realign(inOrder(respellings...), how)...)
		}
		err := keepsMeaning(r.page.Draft, inOrder(attempt...), name)
		if err == nil {
			return inOrder(attempt...), nil
		}
		firstRefusal = cmp.Or(firstRefusal, err)
	}
	return nil, firstRefusal
}

func (r *Renaming) isSpeltAlike(name string) error {
	classOf := func(word string) lexicon.TokenClass {
		tokens := r.page.Tokens(new(source.Set).Add("", word))
		if len(tokens) != 1 || int(tokens[0].At.End-tokens[0].At.Start) != len(word) || word == "_" || strings.Contains(word, ".") {
			return lexicon.InvalidToken
		}
		return tokens[0].Class
	}
	switch old, wanted := classOf(r.name), classOf(name); {
	case wanted == lexicon.KeywordToken:
		return refusef("`%s` is a keyword", name)
	case wanted == old && wanted != lexicon.InvalidToken:
		return nil
	case old == lexicon.ConstructorToken:
		return refusef("`%s` cannot stand for `%s`: it must be one word that starts with an upper-case letter", name, r.name)
	case old == lexicon.NameToken:
		return refusef("`%s` cannot stand for `%s`: it must be one word that starts with a lower-case letter", name, r.name)
	}
	return refusef("`%s` cannot stand for `%s`: it must be an operator", name, r.name)
}

func (r *Renaming) isFreeWhereLoose(name string) error {
	for _, statement := range r.loose {
		p := pageOf(r.page.Draft, r.page.Sources.File(statement.Start))
		if code := p.code(statement); slices.ContainsFunc(r.places, statement.Contains) && slices.ContainsFunc(code, func(t lexicon.Token) bool { return p.text(t) == name }) {
			return refusef("`%s` is already used at %s", name, placeName(p.Sources, statement))
		}
	}
	return nil
}
