package desugar

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/spelling"

	"example.com/grips/grips/internal/syntax"
)

// An unboundUse is a name that nothing defines. Its message waits until it is known to be among the first.
type unboundUse struct {
	text       string
	at         source.Span
	nearLocal  string      // a name in scope that is spelled much like it
	outOfScope source.Span // an earlier binder of that name in the same global
	isInOwnLet bool
}

// hintedUses is how many unbound names get the search for a near spelling, which looks at every name.
const hintedUses = 20

func (t *translator) unboundName(node *syntax.Node) {
	if t.global.isBroken = true; t.isMuted || len(t.unbound) > maxErrors {
		return
	}
	use := unboundUse{text: t.Symbols[node.Symbol], at: node.At}
	if last := t.scope.lastAt[node.Symbol]; last.IsValid() && t.global.At.Contains(last) {
		use.outOfScope = last
	}
	for _, pending := range t.openLets {
		if pending.Kind == syntax.Name && pending.Symbol == node.Symbol {
			use.isInOwnLet = true
		}
	}
	if len(t.unbound) < hintedUses {
		use.nearLocal, _ = spelling.Nearest(use.text, func(yield func(string) bool) {
			for _, hidden := range t.scope.undo {
				if !yield(t.Symbols[hidden.symbol]) {
					return
				}
			}
		})
	}
	t.unbound = append(t.unbound, use)
}

// foreignNames are hints for names that other languages have built in.
var foreignNames = map[string]string{
	"true": "write `True`", "false": "write `False`", "nil": "write `[]`",
	"otherwise": "leave the last guard out; the pattern that takes anything is `_`",
	"where":     "Grips has no `where`: put `let y = …` before the result",
	"case":      "Grips has no `case … of`: write `x | A -> … | B -> …`",
	"match":     "Grips has no `match … with`: write `x | A -> … | B -> …`",
	"do":        "Grips has no `do`: every block is a run of statements",
	"import":    "Grips has no imports: the files that are given together share their definitions",
	"div":       "write `a / b`", "mod": "write `a % b`", "rem": "write `a % b`",
	"andalso": "write `&&`", "orelse": "write `||`", "elif": "write `else if`",
	"error": "write `fail \"why\"`", "undefined": "write `fail \"why\"`",
	"lists": moduleHint, "io": moduleHint, "maps": moduleHint, "erlang": moduleHint,
	"maybe": "write `withDefault d (mapSome f option)`", "fromMaybe": "write `withDefault d option`", "fmap": "write `map f xs`, or `mapSome f option`",
	"intercalate": "write `join separator strings`", "unwords": "write `join \" \" strings`", "hd": "write `head xs`", "tl": "write `tail xs`",
	"self":  "a process has no address: for an answer, send it a future with `r <- process`",
	"print": printHint, "putStrLn": printHint, "spawn": "every definition is a process of its own already: write `let _ = …`",
}

const moduleHint = "Grips has no modules: for `lists:map(F, L)` write `map f xs`"

const printHint = "Grips has no output: a run prints the value of `main`"

func (l *linker) unboundErrors() []diag.Diagnostic {
	var all []diag.Diagnostic
	var perhapsDefined map[string]bool
	for _, u := range l.units {
		for _, use := range u.unbound {
			if perhapsDefined == nil {
				perhapsDefined = l.namesInWreckage()
			}
			if perhapsDefined[use.text] || len(all) > maxErrors {
				continue
			}
			all = append(all, l.describeUnbound(use, len(all) < hintedUses))
		}
	}
	return all
}

func (l *linker) describeUnbound(use unboundUse, searches bool) diag.Diagnostic {
	problem := diag.Errorf(diag.UnboundName, use.at, "`%s` is not defined", use.text)
	if use.isInOwnLet {
		return problem.WithHint("a `let` cannot use its own name: for recursion write `letrec`, or leave the `let` out")
	}
	if searches && strings.Contains(l.program.Sources.File(use.at.Start).Text, "let rec "+use.text+" ") {
		return problem.WithHint("`let rec` defines the name `rec`: write `letrec` as one word")
	}
	if use.outOfScope.IsValid() {
		problem.Message += " here"
		problem.Hint = "a name is visible only in the rest of its own block, branch or equation"
		return withNote(problem, use.outOfScope, "this `"+use.text+"` is out of scope")
	}
	if problem.Hint = foreignNames[use.text]; problem.Hint != "" || !searches {
		return problem
	}
	candidates := slices.AppendSeq(slices.DeleteFunc(slices.Collect(maps.Keys(l.builtins)), isPrivate), maps.Keys(l.globals))
	candidates = slices.AppendSeq(append(candidates, use.nearLocal), maps.Keys(l.firstUses))
	if near, ok := spelling.Nearest(use.text, slices.Values(candidates)); ok {
		problem.Hint, problem.Mends = "did you mean `"+near+"`?", diag.Respell(l.program.Sources, use.at, use.text, near)
	}
	return problem
}

// namesInWreckage returns the names that broken statements may have been meant to define: the first two words of
// each line that is not indented, which allows for a `let`.
func (l *linker) namesInWreckage() map[string]bool {
	names := map[string]bool{}
	for _, u := range l.units {
		for _, s := range u.Statements {
			if !s.IsBroken {
				continue
			}
			for line := range strings.Lines(u.Text(s.At)) {
				if line[0] == ' ' || line[0] == '\t' {
					continue
				}
				head, _, _ := strings.Cut(line, "=")
				taken := 0
				for word := range strings.FieldsFuncSeq(head, endsWord) {
					names[word] = true
					if taken++; taken == 2 {
						break
					}
				}
			}
		}
	}
	return names
}

func endsWord(r rune) bool {
	return r != '_' && r != '\'' && !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark)
}
