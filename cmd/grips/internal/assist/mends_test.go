package assist

import (
	"slices"
	"strings"
	"testing"

	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/internal/diag"
)

func finished(t *testing.T, d inspect.Draft) *inspect.Program {
	t.Helper()
	if d.Finish == nil {
		return d.Program
	}
	program, err := d.Finish(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return program
}

// Each mend is applied, and must remove its diagnostic and add none but for a `todo` of MPL.
func TestMends(t *testing.T) {
	for _, c := range []struct{ file, text, title, want string }{
		{"a.grips", "f v = v | Some n -> n\nmain = f None\n", "branch", "| Some n -> n | None -> fail"},
		{"a.grips", "f v = v\n  | Some n -> n -- yes\nmain = f (Pair 1 2)\n", "branch", "-- yes\n  | Pair _ _ -> fail"},
		{"a.grips", "f (Some n) = n\nmain = f None\n", "None", "\nf None = fail"},
		{"a.grips", "f v = v | A -> (v | A -> 1)\nmain = f B\n", "branch", "1)\n        | B -> fail"},
		{"a.grips", "f v = v | Some n -> n\nmain = f None\nbroken = (1 +\n", "branch", "| None -> fail"},
		{"a.grips", "total = 1\nmain = totl + 1\n", "total", "main = total + 1"},
		{"a.grips", "f v = v | Circle r -> r | Square w -> w\nmain = f (Cirle 1)\n", "Circle", "f (Circle 1)"},
		{"a.grips", "f v =\n  v | Some n -> n\nmain = if 1 < 2 then 0 else f None\n", "Allow", "  -- grips: allow no-match\n  v |"},
		{"a.mpl", counter + "fun f = n -> duoble(n)\n", "double", "double(n)"},
		{"a.mpl", counter + "fun f = n -> Cirle(n)\n", "Circle", "Circle(n)"},
		{"a.mpl", counter + "fun f =\n    Circle(n) -> n\n", "Dot", "\n    Dot -> "},
		{"a.mpl", counter + "fun f =\n    s -> case s of\n        Dot -> 0\n", "Circle", "\n        Circle(_) -> "},
		{"a.mpl", counter + "proc p =\n    | c => -> hcase c of\n        Quit -> halt c\n", "Add", "\n        Add -> "},
		{"a.mpl", counter + "fun f =\n    Circle(n) -> n\n", "Allow", "-- grips: allow "},
	} {
		d := read(t, c.file, c.text)
		program, isFound := finished(t, d), false
		for _, problem := range program.Diagnostics {
			mends := Mends(program.Sources, problem)
			i := slices.IndexFunc(mends, func(m diag.Mend) bool { return strings.Contains(m.Title, c.title) })
			if i < 0 || isFound {
				continue
			}
			isFound = true
			text := edited(d, Edit{mends[i].At, mends[i].Text})
			left := finished(t, read(t, c.file, text)).Diagnostics
			if !strings.Contains(text, c.want) || slices.ContainsFunc(left, func(l diag.Diagnostic) bool {
				return l.Code == problem.Code || l.IsError() && !strings.Contains(l.Message, "`todo`") && !slices.ContainsFunc(program.Diagnostics, func(old diag.Diagnostic) bool { return old.Code == l.Code })
			}) {
				t.Errorf("%q gives\n%s\nwith %+v", mends[i].Title, strings.TrimPrefix(text, counter), left)
			}
		}
		if !isFound {
			t.Errorf("no mend says %q for\n%s", c.title, strings.TrimPrefix(c.text, counter))
		}
	}
}
