package main

import (
	"testing"
	"time"
)

func TestEveryNamedFamilyCanBeWritten(t *testing.T) {
	for _, family := range familyNames() {
		if program, err := generate(family, 100, 1, false); err != nil || program == "" {
			t.Errorf("%s: %v", family, err)
		}
	}
	if _, err := generate(ocamlFamily, 100, 1, true); err == nil {
		t.Error("a Grips fault was added to OCaml")
	}
}

func TestATargetWithNothingToCompareIsNeverMet(t *testing.T) {
	var s score
	s.mark(ratio(time.Second, 10*time.Second), 0.1)
	s.mark(ratio(time.Second, 9*time.Second), 0.1)
	s.mark(ratio(time.Second, 0), 0.1)
	if s != (score{met: 1, missed: 1, unjudged: 1}) {
		t.Errorf("the score is %s", s)
	}
}
