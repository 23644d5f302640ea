package lsp

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/internal/checked"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
)

// How much of what reaches a place a hover lists.
const (
	mostArrivals = 200
	mostValues   = 12
	mostOrigins  = 3 // of one value
)

// hover tells the type of the name under the cursor, and what reaches that name or the innermost expression there.
func (q query) hover(ctx context.Context) (*hover, error) {
	program, err := q.checked(ctx)
	if err != nil {
		return nil, err
	}
	pos, card := q.cursor(program), newCard(q.client, program.Language)
	var at source.Span
	name, isName := program.Names().At(pos)
	if isName {
		at = name.At
		q.describeName(ctx, card, program, name)
	}
	if program.Flow != nil && (isName || isOnCode(program, pos)) {
		index, err := program.Flow.Reach(ctx)
		if err != nil && !isName {
			return nil, err
		}
		if err == nil {
			at = describeFlow(card, program, index, at, pos)
		}
	}
	where, ok := q.locate(program.Sources, at)
	if !ok {
		return nil, nil
	}
	return &hover{card.markup(), where.Range}, nil
}

// isOnCode keeps the blanks and comments inside an expression quiet.
func isOnCode(program *inspect.Program, pos source.Pos) bool {
	file := program.Sources.File(pos)
	return file != nil && slices.ContainsFunc(program.Tokens(file), func(t lexicon.Token) bool {
		return t.At.Start <= pos && pos < t.At.End && t.Class != lexicon.CommentToken
	})
}

func (q query) describeName(ctx context.Context, card *card, program *inspect.Program, name lexicon.Occurrence) {
	symbol, signature, remark := name.Symbol, name.Type(), string(name.Symbol.Kind)
	if program.Sources.IsBuiltin(symbol.At) {
		remark += " of the prelude"
	} else if symbol.Parent != nil {
		remark += " in `" + symbol.Parent.Name + "`"
	}
	if signature == "" && symbol.IsGlobal {
		if signature = q.lastSignature(ctx, symbol.Name); signature != "" {
			remark += ", with its signature from before the errors"
		}
	}
	if signature == "" {
		signature = program.SignatureAt(symbol.At)
	}
	card.code(declaration(program.Language, symbol.Name, signature))
	card.paragraph(remark)
}

func declaration(language inspect.Language, name, signature string) string {
	switch {
	case signature == "":
		return name
	case language == inspect.MPL:
		return name + " :: " + signature
	}
	return name + " : " + signature
}

// lastSignature serves while the text is half typed, which is when a signature is most wanted.
func (q query) lastSignature(ctx context.Context, global string) string {
	if q.lastLoaded == nil {
		return ""
	}
	if last, err := q.lastLoaded.checked(ctx); err == nil {
		if old := last.Names().Global(global); old != nil {
			return old.Signature()
		}
	}
	return ""
}

// describeFlow returns the span that the hover is about: the name if there is one, or else the expression at pos.
func describeFlow(card *card, program *inspect.Program, index checked.Reach, name source.Span, pos source.Pos) source.Span {
	if name.IsValid() {
		pos = name.Start
	}
	place, ok := index.At(pos)
	if !ok || name.IsValid() && place.Start != name.Start || program.Names().DefinesFunction(place) {
		return name
	}
	arrivals, hasMore := index.Arrivals(place, mostArrivals)
	subject := "here"
	if place != name {
		subject = "`" + program.Sources.Excerpt(place, excerptWidth) + "`"
	}
	if len(arrivals) == 0 && hasMore {
		card.paragraph("Nothing uses this name, so what reaches it is not followed.")
	} else if len(arrivals) == 0 {
		card.paragraph("No value reaches " + subject + ".")
	} else {
		card.paragraph("What reaches " + subject + ":")
		card.list(listArrivals(program.Sources, program.Sources.File(pos), arrivals, hasMore))
	}
	return cmp.Or(name, place)
}

// listArrivals gives each value one line, with the places that build it.
func listArrivals(sources *source.Set, home *source.File, arrivals []describe.Arrival, hasMore bool) (lines []string) {
	var values []string
	origins := map[string][]string{}
	for _, arrival := range arrivals {
		known, origin := origins[arrival.Value], placeName(sources, home, arrival.Origin)
		if known == nil {
			values = append(values, arrival.Value)
		}
		if !slices.Contains(known, origin) {
			origins[arrival.Value] = append(known, origin)
		}
	}
	for _, value := range values[:min(len(values), mostValues)] {
		from := origins[value]
		line := value + ", from " + strings.Join(from[:min(len(from), mostOrigins)], ", ")
		if len(from) > mostOrigins {
			line += " and elsewhere"
		}
		lines = append(lines, line)
	}
	if hasMore || len(values) > mostValues {
		lines = append(lines, "and more")
	}
	return lines
}

func placeName(sources *source.Set, home *source.File, at source.Span) string {
	if sources.IsBuiltin(at) {
		return "the prelude"
	}
	file := sources.File(at.Start)
	line := file.Position(at.Start).Line
	if file == home {
		return fmt.Sprintf("line %d", line)
	}
	return fmt.Sprintf("`%s:%d`", filepath.Base(file.Name), line)
}
