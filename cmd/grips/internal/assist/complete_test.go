package assist

import (
	"slices"
	"strings"
	"testing"

	"example.com/grips/internal/lexicon"
	"example.com/grips/internal/source"
)

const door = `shut m = m | Open -> ajar | Lock -> locked
ajar m = m | Close -> shut | Leave -> Outside
locked m = m | Unlock -> shut | Knock -> locked
`

const shapes = `pick n = if n > 0 then Circle n else if n < 0 then Square n n else Dot
`

const counter = `protocol Counter => S =
    Add :: Put(Int | S) => S
    Quit :: TopBot => S
protocol Other => S =
    Else :: TopBot => S
data Shape -> S =
    Circle :: Int -> S
    Dot :: -> S
data Coin -> S =
    Heads :: -> S
fun double :: Int -> Int =
    n -> n * 2
`

func TestCompletion(t *testing.T) {
	for _, c := range []struct{ about, file, marked, expected, offered, absent string }{
		{"names in scope", "a.grips", "total = 1\nf tail2 = t‸\ng toll = toll", "", "tail2 total tail take then", "toll f"},
		{"a local definition", "a.grips", "f x =\n  helper y = y\n  hel‸", "", "helper", ""},
		{"in an open bracket", "a.grips", "f count = map (\\item -> [it‸", "", "item", "count"},
		{"in a condition with no then", "a.grips", "f count = if cou‸\nmain = f 1", "", "count", ""},
		{"beside a broken definition", "a.grips", "g = (1 +\nf count = cou‸", "", "count", ""},
		{"a server's first message", "a.grips", door + "main = shut ‸", "Lock Open", "ajar", "Close"},
		{"in its next state", "a.grips", door + "main = shut Lock ‸", "Knock Unlock", "", "Open"},
		{"half of a message", "a.grips", door + "main = shut Open Lea‸", "Leave", "", "Lock"},
		{"after a future is sent", "a.grips", "s = \\m -> m | Get r -> reply 1 s r | Stop -> end\nmain =\n  x <- s ‸\n  !x", "Get Stop", "", ""},
		{"what reaches a match", "a.grips", shapes + door + "main = pick 1 | ‸", "Circle Dot Square", "", "Open"},
		{"what earlier branches leave", "a.grips", shapes + "area s = s\n  | Circle r -> r\n  | ‸\nmain = area (pick 1)", "Dot Square", "", "Circle"},
		{"a field", "a.grips", shapes + "main = Some (pick 1) | Some (S‸", "Square", "", "Some"},
		{"a comment", "a.grips", "total = 1 -- t‸", "", "", "total"},
		{"a string", "a.grips", "total = \"t‸\"", "", "", "total"},

		{"names in scope", "a.mpl", counter + "fun f = dozen -> do‸", "", "dozen double", ""},
		{"in an open bracket", "a.mpl", counter + "fun f = dozen -> double(doz‸", "", "dozen", ""},
		{"a channel's handles", "a.mpl", counter + "proc p :: | => Counter =\n    | => c -> do\n        hput ‸ on c\n        halt c", "Add Quit", "", "Else"},
		{"with no channel yet", "a.mpl", counter + "proc p :: | => Counter =\n    | => c -> do\n        hput ‸", "Add Quit", "", ""},
		{"an hcase", "a.mpl", counter + "proc p :: | Counter => =\n    | c => -> hcase c of\n        Quit -> halt c\n        ‸", "Add Quit", "", "Else"},
		{"a case", "a.mpl", counter + "fun f :: Shape -> Int =\n    s -> case s of\n        ‸", "Circle Dot", "", "Heads"},
		{"channels", "a.mpl", counter + "proc p =\n    n | left => right -> do\n        put n on ‸", "", "left right", "double"},
		{"types", "a.mpl", counter + "fun f :: Sh‸", "", "Shape", ""},
	} {
		t.Run(c.file+" "+c.about, func(t *testing.T) {
			d, cursor := readMarked(t, c.file, c.marked)
			found, err := Complete(t.Context(), d, cursor)
			if err != nil {
				t.Fatal(err)
			}
			var all, expected []string
			for _, offer := range found.Offers {
				if all = append(all, offer.Name); offer.Rank == lexicon.Expected {
					expected = append(expected, offer.Name)
				}
			}
			if c.expected != "" && (strings.Join(expected, " ") != c.expected || all[0] != expected[0]) {
				t.Errorf("it expects %q, not %q, and offers %.8q", expected, c.expected, all[:min(8, len(all))])
			}
			for name := range strings.FieldsSeq(c.offered) {
				if !slices.Contains(all, name) {
					t.Errorf("%q lacks %s", all, name)
				}
			}
			for name := range strings.FieldsSeq(c.absent) {
				if slices.Contains(all, name) {
					t.Errorf("it offers %s", name)
				}
			}
		})
	}
}

func TestOffersHaveSignatures(t *testing.T) {
	for _, c := range []struct{ file, marked, want string }{
		{"a.grips", "twice n = n * 2\nmain = (twi‸", "Int -> Int"},
		{"a.mpl", counter + "fun f = n -> (doub‸", "Int -> Int"},
	} {
		d, cursor := readMarked(t, c.file, c.marked)
		found, err := Complete(t.Context(), d, cursor)
		if err != nil || len(found.Offers) == 0 || found.Offers[0].Detail() != c.want {
			t.Errorf("%s: got %+v, %v", c.file, found.Offers, err)
		}
	}
}

func TestKeywordsAreTheLexers(t *testing.T) {
	for language, words := range keywords {
		d := read(t, "a."+string(language), "")
		for _, word := range words {
			if tokens := d.Tokens(new(source.Set).Add("", word)); len(tokens) != 1 || tokens[0].Class != lexicon.KeywordToken {
				t.Errorf("`%s` is no keyword of %s", word, language)
			}
		}
	}
}
