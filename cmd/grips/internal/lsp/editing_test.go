package lsp

import (
	"maps"
	"slices"
	"strings"
	"testing"
)

// apply makes an edit as a client would, and returns the new texts.
func (e *editor) apply(edit *workspaceEdit) map[string]string {
	texts := map[string]string{}
	for name, text := range e.texts {
		for _, one := range slices.Backward(edit.Changes[e.uri(name)]) {
			offsetOf := func(at position) int {
				for offset := range text {
					if endOf(text[:offset]) == at {
						return offset
					}
				}
				return len(text)
			}
			text = text[:offsetOf(one.Range.Start)] + one.Text + text[offsetOf(one.Range.End):]
			texts[name] = text
		}
	}
	return texts
}

func (e *editor) rename(name, marked, to string) received {
	params := e.at(name, marked)
	params["newName"] = to
	return e.call(renameMethod, params)
}

func (e *editor) over(name, marked string) object {
	return object{"textDocument": object{"uri": e.uri(name)}, "range": e.find(name, marked).Range, "context": object{"diagnostics": []problem{}}}
}

func TestCompletionReplacesTheTypedPart(t *testing.T) {
	e := start(t)
	e.open("a.grips", "twice n = n * 2\r\nmain = Pair \"😀\" (twi")
	list := decode[completionList](t, e.call(completionMethod, e.at("a.grips", "(twi«»")).Result)
	expectEqual(t, list.Items[0], completionItem{"twice", functionItem, "Int -> Int", "000", textEdit{e.find("a.grips", "(«twi»").Range, "twice"}})
}

func TestRenameAcrossFiles(t *testing.T) {
	e := start(t)
	e.save(rootMarker, "")
	e.save("lib/twice.grips", "twice n = n * 2\r\n")
	e.open("a.grips", "main = Pair \"😀\" (twice 1)")
	edit := decode[*workspaceEdit](t, e.rename("a.grips", "«twice»", "double").Result)
	expectEqual(t, e.apply(edit), map[string]string{"lib/twice.grips": "double n = n * 2\r\n", "a.grips": "main = Pair \"😀\" (double 1)"})
	if refusal := e.rename("a.grips", "«twice»", "main").Error; refusal == nil || refusal.Code != codeFailed {
		t.Errorf("got %v", refusal)
	}
}

func TestRenameReachesTheFilesThatIncludeThisOne(t *testing.T) {
	e := start(t)
	e.save("Lib.mpl", "fun twice = n -> n * 2\n")
	e.save("user.mpl", "include Lib (twice | )\nfun four = -> twice(2)\n")
	e.save("other.mpl", "fun twice = n -> n\n")
	e.open("Lib.mpl", e.texts["Lib.mpl"])
	edit := decode[*workspaceEdit](t, e.rename("Lib.mpl", "«twice»", "double").Result)
	expectEqual(t, e.apply(edit), map[string]string{"Lib.mpl": "fun double = n -> n * 2\n", "user.mpl": "include Lib (double | )\nfun four = -> double(2)\n"})
}

func TestInlayHints(t *testing.T) {
	e := start(t)
	for name, c := range map[string]struct{ text, at, label string }{
		"a.grips": {"twice n = n * 2 -- why\nmain = (twice\n", "* 2«»", "twice : Int -> Int"},
		"a.mpl":   {"fun twice =\n  n -> n * 2\nfun id :: A -> A = x -> x\n", "twice =«»", "twice :: Int -> Int"},
	} {
		e.open(name, c.text)
		hints := decode[[]inlayHint](t, e.call(inlayHintMethod, e.over(name, "«"+c.text+"»")).Result)
		expectEqual(t, hints, []inlayHint{{e.find(name, c.at).Range.Start, c.label, typeHint, true}})
	}
}

func TestWorkspaceSymbols(t *testing.T) {
	e := connect(t, Options{})
	e.save("deep/er/a.grips", "parseLine s = s\nbroken = (\n")
	e.save("b.mpl", "data Parsed -> S = Leaf :: -> S\n")
	e.call(initializeMethod, object{"rootUri": e.uri(""), "capabilities": object{}})
	found := map[string]documentURI{}
	for _, symbol := range decode[[]flatSymbol](t, e.call(searchMethod, object{"query": "pars"}).Result) {
		found[symbol.Name] = symbol.Location.URI
	}
	expectEqual(t, found, map[string]documentURI{"parseLine": e.uri("deep/er/a.grips"), "Parsed": e.uri("b.mpl")})
}

func TestCodeActions(t *testing.T) {
	const text = "f v = v\r\n  | Some n -> n\r\nmain = if 1 < 2 then 0 else f None\r\n"
	e := start(t)
	e.open("a.grips", text)
	actions := decode[[]codeAction](t, e.call(codeActionMethod, e.over("a.grips", "= «v»")).Result)
	if len(actions) != 2 || len(actions[0].Problems) != 1 {
		t.Fatalf("got %+v", actions)
	}
	for i, action := range actions {
		mended, name := e.apply(action.Edit)["a.grips"], strings.Repeat("b", i+1)+".grips"
		if strings.Count(mended, "\n") != 4 || strings.Count(mended, "\r\n") != 4 {
			t.Errorf("%s gives %q", action.Title, mended)
		}
		e.open(name, mended)
		e.expectCodes(name)
	}
}

func TestActionsAreCommandsForAClientWithoutLiterals(t *testing.T) {
	e := startWith(t, object{"capabilities": object{"workspace": object{"applyEdit": true}}})
	e.open("a.grips", "total = 1\nmain = totl")
	commands := decode[[]command](t, e.call(codeActionMethod, e.over("a.grips", "«totl»")).Result)
	e.request(executeMethod, commands[0])
	asked := e.next()
	for asked.Method != applyEditMethod {
		asked = e.next()
	}
	expectEqual(t, slices.Collect(maps.Values(e.apply(decode[applyEditParams](t, asked.Params).Edit))), []string{"total = 1\nmain = total"})
}
