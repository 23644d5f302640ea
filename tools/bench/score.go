package main

import "fmt"

// A score counts the targets, and prints each as it is judged.
type score struct{ met, missed, unjudged int }

func (s score) String() string {
	text := fmt.Sprintf("Targets: %d met, %d missed", s.met, s.missed)
	if s.unjudged > 0 {
		text += fmt.Sprintf(", %d not judged", s.unjudged)
	}
	return text + "."
}

func heading(text string) { fmt.Printf("\n%s\n", text) }

func figure(what string, taken cost) { fmt.Printf("  %-46s %s\n", what, taken) }

// ratio is 0 if there is nothing to compare with.
func ratio[T ~int64](ours, theirs T) float64 {
	if theirs == 0 {
		return 0
	}
	return float64(ours) / float64(theirs)
}

func (s *score) mark(ratio, most float64) string {
	switch {
	case ratio == 0:
		s.unjudged++
		return "not judged"
	case ratio <= most:
		s.met++
		return "met"
	}
	s.missed++
	return "MISSED"
}

func (s *score) target(what string, ratio, most float64) {
	if mark := s.mark(ratio, most); ratio != 0 {
		fmt.Printf("  %-46s %8.3f    at most %-5g %s\n", what, ratio, most, mark)
	}
}

// fail counts a measurement that could not be taken as a miss.
func (s *score) fail(what string, err error) {
	s.missed++
	fmt.Printf("  %-16s MISSED: %v\n", what, err)
}
