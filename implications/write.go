package implications

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"strconv"

	"example.com/grips/implications/internal/horn"
	"example.com/grips/internal/source"
)

// WriteDIMACS writes all the clauses for a SAT solver. They are unsatisfiable exactly when there is a safety fault.
func (s *System) WriteDIMACS(w io.Writer) error {
	all, out := s.all(), bufio.NewWriter(w)
	line := fmt.Appendf(nil, "c unsatisfiable exactly when the program has a safety fault\np cnf %d %d\n", all.Atoms, all.Len())
	for id := range all.Len() {
		premises, conclusion := all.At(id)
		for _, premise := range premises {
			line = append(strconv.AppendInt(line, -int64(premise), 10), ' ')
		}
		if conclusion != horn.False {
			line = append(strconv.AppendInt(line, int64(conclusion), 10), ' ')
		}
		if _, err := out.Write(append(line, "0\n"...)); err != nil {
			return err
		}
		line = line[:0]
	}
	if _, err := out.Write(line); err != nil {
		return err
	}
	return out.Flush()
}

// WriteText writes the clauses of the named global, or all of them if the name is empty, one to a line:
//
//	g3 ∧ v5 ⇒ v8    meaning  (place, in function)
//
// The letter of an atom is that of its kind, and the words are the meaning of the conclusion.
func (s *System) WriteText(w io.Writer, function string) error {
	out := bufio.NewWriter(w)
	if err := s.writeClauses(out, s.Clauses(function)); err != nil {
		return err
	}
	if err := s.writeObligations(out, function); err != nil {
		return err
	}
	return out.Flush()
}

// WriteBrief is [System.WriteText] if that takes at most so many bytes. If not, it starts with the clauses that are
// [System.Deciding], stops there, and says how many it has left out.
func (s *System) WriteBrief(w io.Writer, function string, mostBytes int) error {
	text := &boundedText{left: mostBytes}
	if s.WriteText(text, function) != nil {
		const roomToSaySo = 200
		text = &boundedText{left: mostBytes - roomToSaySo}
		deciding, others := s.Deciding(function)
		shown, all := 0, 0
		counted := func(clauses iter.Seq[Clause]) iter.Seq[Clause] {
			return func(yield func(Clause) bool) {
				isWanted := text.left >= 0
				for clause := range clauses {
					if all++; isWanted {
						if isWanted = yield(clause); isWanted {
							shown++
						}
					}
				}
			}
		}
		// Each write fails once the text is full.
		fmt.Fprintln(text, "-- the derivations that decide the verdict")
		_ = s.writeClauses(text, counted(deciding))
		fmt.Fprintln(text, "-- the other clauses")
		_ = s.writeClauses(text, counted(others))
		andFutures := ""
		if s.writeObligations(text, function) != nil {
			andFutures = ", and those about futures,"
		}
		text.data = fmt.Appendf(text.data, "-- %d of %d clauses%s are left out; `--all` gives them all\n", all-shown, all, andFutures)
	}
	_, err := w.Write(text.data)
	return err
}

// A boundedText takes no more once one write has not fitted.
type boundedText struct {
	data []byte
	left int
}

func (b *boundedText) Write(data []byte) (int, error) {
	if b.left -= len(data); b.left < 0 {
		return 0, io.ErrShortBuffer
	}
	b.data = append(b.data, data...)
	return len(data), nil
}

func (s *System) writeClauses(out io.Writer, clauses iter.Seq[Clause]) error {
	section := ""
	if len(s.rounds) == 1 {
		section = heading(Meaning{Round: 1})
	}
	for clause := range clauses {
		var line []byte
		for i, premise := range clause.Premises {
			if i > 0 {
				line = append(line, " ∧ "...)
			}
			line = append(line, s.name(premise)...)
		}
		if len(line) == 0 {
			line = append(line, "true"...)
		}
		text := fmt.Sprintf("%s ⇒ %s", line, s.name(clause.Conclusion))
		if clause.Conclusion != False {
			meaning := s.Meaning(clause.Conclusion)
			text = fmt.Sprintf("%-26s  %s", text, meaning.Text)
			if meaning.Location.Line != 0 {
				text += fmt.Sprintf("  (%s, in %s)", meaning.Location, meaning.Function)
			}
			if next := heading(meaning); next != section && (meaning.Kind != Alarm || meaning.Round == 0) {
				section = next
				if _, err := fmt.Fprintln(out, section); err != nil {
					return err
				}
			}
		}
		if _, err := fmt.Fprintln(out, source.Printable(text)); err != nil {
			return err
		}
	}
	return nil
}

func heading(of Meaning) string {
	switch {
	case of.Round == 0:
		return "-- all rounds"
	case of.Try == 0:
		return fmt.Sprintf("-- round %d", of.Round)
	default:
		return fmt.Sprintf("-- round %d, try %d, which does without some choices", of.Round, of.Try)
	}
}

func (s *System) name(atom Atom) string {
	switch m := s.all().meanings[atom]; {
	case atom == False:
		return "false"
	case m.alarm != nil:
		return fmt.Sprintf("a%d", atom)
	case s.rounds[m.round-1].Facts.At(m.fact).Set == 0:
		return fmt.Sprintf("g%d", atom)
	default:
		return fmt.Sprintf("v%d", atom)
	}
}
