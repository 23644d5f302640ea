package assist

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/grips"
	"example.com/grips/internal/source"
	"example.com/grips/mpl"
)

func renamed(d inspect.Draft, cursor source.Pos, name string) (string, error) {
	r, err := FindRenaming(d, cursor)
	if err != nil {
		return "", err
	}
	all, err := r.To(name)
	return edited(d, all...), err
}

func TestRename(t *testing.T) {
	for _, c := range []struct{ file, marked, name, want string }{
		{"a.grips", "f ‸x = x + (\\x -> x) 1 -- x", "count", "f count = count + (\\x -> x) 1 -- x"},
		{"a.grips", "f 0 = 1\nf n = ‸f (n - 1)\nmain = f 2", "go", "go 0 = 1\ngo n = go (n - 1)\nmain = go 2"},
		{"a.grips", "f v = v | ‸Dot -> 1\nmain = f Dot", "Point", "f v = v | Point -> 1\nmain = f Point"},
		{"a.grips", "f ‸v = v | A -> 1\n        | B -> 2", "value", "f value = value | A -> 1\n                | B -> 2"},
		{"a.grips", "‸f x = x\nmain = (f 1 +", "g", "g x = x\nmain = (g 1 +"},
		{"a.grips", "f ‸x = (x +", "y", "f y = (y +"},
		{"a.mpl", "proc p =\n  | ‸c => -> do get x on c\n               halt c", "line", "proc p =\n  | line => -> do get x on line\n                  halt line"},
		{"a.mpl", "data ‸T -> S = A :: -> S\nfun f :: T -> T = x -> x", "Kind", "data Kind -> S = A :: -> S\nfun f :: Kind -> Kind = x -> x"},
		{"a.mpl", "fun ‸f = x -> x\nfun g = y -> f(y", "id", "fun id = x -> x\nfun g = y -> id(y"},
	} {
		d, cursor := readMarked(t, c.file, c.marked)
		if got, err := renamed(d, cursor, c.name); err != nil || got != c.want {
			t.Errorf("%s\ngives\n%s\n%v", c.marked, got, err)
		}
	}
}

func TestRenamesThatAreRefused(t *testing.T) {
	for _, c := range []struct{ file, marked, name, reason string }{
		{"a.grips", "f ‸x y = x + y", "y", "clash"},
		{"a.grips", "f ‸x = \\y -> x + y", "y", "clash"},
		{"a.grips", "‸f x = x\nmain = map f []", "map", "clash"},
		{"a.grips", "main = [‸A, B]", "B", "clash"},
		{"a.grips", "main = ‸Yes", "True", "prelude"},
		{"a.grips", "main = ‸head [1]", "first", "prelude"},
		{"a.grips", "‸main = 1", "start", "where the program starts"},
		{"a.grips", "f ‸x = x", "then", "keyword"},
		{"a.grips", "f ‸x = x", "X", "lower-case"},
		{"a.grips", "f ‸x = x", "a b", "one word"},
		{"a.grips", "main = ‸12", "x", "no name"},
		{"a.mpl", "fun ‸f = x -> x\nfun g = x -> x", "g", "clash"},
		{"a.mpl", "coprotocol S => Console =\n  ‸ConsoleClose :: S => TopBot", "Bye", "service"},
	} {
		d, cursor := readMarked(t, c.file, c.marked)
		got, err := renamed(d, cursor, c.name)
		if _, isRefusal := errors.AsType[Refusal](err); !isRefusal || !strings.Contains(err.Error(), c.reason) {
			t.Errorf("%s to %s gives %q, %v", c.marked, c.name, got, err)
		}
	}
}

// meaning is what a program does, found with nothing that a rename uses: the end of a run of Grips, and the types of MPL.
func meaning(t *testing.T, name, text string) string {
	if strings.HasSuffix(name, ".mpl") {
		result, err := mpl.Check(name, []byte(text), mpl.Options{FirstClass: strings.Contains(text, "first-class")})
		if err != nil {
			t.Fatal(err)
		}
		return fmt.Sprint(result.OK(), result.Types())
	}
	program, err := grips.Load(grips.File{Name: name, Data: []byte(text)})
	if err != nil {
		return "it does not load"
	}
	outcome, err := program.Run(t.Context(), grips.RunOptions{MaxSteps: 200_000})
	if err != nil {
		return err.Error()
	}
	fault, _ := outcome.Fault()
	return fmt.Sprint(outcome.Result(), " ", fault.Code, " ", fault.Line)
}

// The new name is fresh, of any length, or one that the program has, so that it often captures.
func TestRenameKeepsMeaning(t *testing.T) {
	var paths []string
	for _, pattern := range []string{"testdata/cases/*/*.grips", "examples/mpl/*.mpl", "mpl/testdata/cases/*/*.mpl", "mpl/testdata/flow/*.mpl"} {
		some, _ := filepath.Glob(filepath.Join("../../../..", pattern))
		paths = append(paths, some...)
	}
	random, counts := rand.New(rand.NewPCG(1, 2)), map[string]int{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		d := read(t, path, string(data))
		file := usersFiles(d.Program)[0]
		var words []source.Span
		for _, token := range d.Tokens(file) {
			if isName(token) {
				words = append(words, token.At)
			}
		}
		before := meaning(t, path, file.Text)
		for try := range map[inspect.Language]int{inspect.Grips: 2, inspect.MPL: 20}[d.Language] * min(1, len(words)) {
			word, kind := words[random.IntN(len(words))], "taken"
			old, name := d.Sources.Text(word), d.Sources.Text(words[random.IntN(len(words))])
			if try%2 == 0 {
				name, kind = old[:1]+strings.Repeat("q", 1+random.IntN(12)), "fresh"
			}
			text, err := renamed(d, word.Start, name)
			if counts[fmt.Sprint(d.Language, " ", kind, " ", err == nil)]++; err != nil {
				continue
			}
			alike := regexp.MustCompile(`\b(` + regexp.QuoteMeta(old) + `|` + regexp.QuoteMeta(name) + `)\b`)
			if after := meaning(t, path, text); alike.ReplaceAllString(before, "#") != alike.ReplaceAllString(after, "#") {
				t.Errorf("%s, `%s` to `%s`: %.200s\nbecomes %.200s", path, old, name, before, after)
			}
		}
	}
	t.Log(counts)
	for _, language := range []string{"grips", "mpl"} {
		if done, refused := counts[language+" fresh true"], counts[language+" fresh false"]; done < 2*refused || counts[language+" taken true"] < 20 {
			t.Errorf("too few renames in %s were made", language)
		}
	}
}
