package implications

import (
	"bufio"
	"fmt"
	"io"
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
	out, section := bufio.NewWriter(w), ""
	if len(s.rounds) == 1 {
		section = heading(Meaning{Round: 1})
	}
	for clause := range s.Clauses(function) {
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
	if s.futures != nil {
		if err := s.writeObligations(out, function); err != nil {
			return err
		}
	}
	return out.Flush()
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
