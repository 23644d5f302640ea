package parallel

import (
	"slices"
	"testing"
)

func TestEachIndexIsDoneOnce(t *testing.T) {
	for name, spread := range map[string]func(int, func(int)){
		"For":           For,
		"little source": func(count int, job func(int)) { ForSource(count, 0, job) },
		"much source":   func(count int, job func(int)) { ForSource(count, worthwhile, job) },
		"batches":       func(count int, job func(int)) { InBatches(count, 8, func() func(int) { return job }) },
	} {
		for _, count := range []int{0, 1, 7, 8, 9, 1001} {
			done := make([]int, count)
			spread(count, func(index int) { done[index]++ })
			if !slices.Equal(done, slices.Repeat([]int{1}, count)) {
				t.Errorf("%s, of %d: %v", name, count, done)
			}
		}
	}
}
