package syntax

import "example.com/grips/internal/source"

// windowSize is how many tokens are lexed at a time, unless brackets are open.
const windowSize = 128

// A window holds the tokens from the current one on, at least until every bracket among them is closed.
type window struct {
	lexer   lexer
	tokens  []token
	current int
	open    []int       // the brackets that fill has not yet seen closed
	tooDeep source.Span // where nesting went past the limit; the text seems to end there
}

// peek returns the token that is distance after the current one. The pointer is good until the next call.
func (w *window) peek(distance int) *token {
	for w.current+distance >= len(w.tokens) {
		w.fill()
	}
	return &w.tokens[w.current+distance]
}

func (w *window) step() *token {
	if w.current++; w.current == len(w.tokens) {
		w.fill()
	}
	return &w.tokens[w.current]
}

func (w *window) fill() {
	if w.current > 0 {
		w.tokens = w.tokens[:copy(w.tokens, w.tokens[w.current:])]
		w.current = 0
	}
	w.open = w.open[:0]
	for enough := len(w.tokens) + windowSize; len(w.tokens) < enough || len(w.open) > 0; {
		index := len(w.tokens)
		if index == cap(w.tokens) {
			w.tokens = append(make([]token, 0, 2*index+windowSize), w.tokens...)
		}
		w.tokens = w.tokens[:index+1]
		t := &w.tokens[index]
		w.lexer.scan(t)
		switch t.kind {
		case comment:
			w.tokens = w.tokens[:index]
		case openGroup, openList:
			if w.open = append(w.open, index); len(w.open) > source.MaxNesting {
				w.refuse(t.at)
			}
		case closeGroup, closeList:
			if last := len(w.open) - 1; last >= 0 {
				w.tokens[w.open[last]].extent = int32(index - w.open[last])
				w.open = w.open[:last]
			}
		case endOfText:
			return
		}
	}
}

// refuse stops the reading at a place that nests too deep.
func (w *window) refuse(at source.Span) {
	if !w.tooDeep.IsValid() {
		w.tooDeep = at
	}
	w.lexer.offset = len(w.lexer.text)
}
