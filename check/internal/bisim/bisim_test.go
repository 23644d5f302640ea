package bisim_test

import (
	"slices"
	"testing"

	"example.com/grips/check/internal/bisim"
)

func TestBlocks(t *testing.T) {
	// A loop, a cycle of two and a way into it; a cycle that differs; and two finite chains.
	labels := "aaaaabacac"
	successors := [][]int32{{0}, {2}, {1}, {1}, {5}, {4}, {7}, {}, {9}, {}}
	got := bisim.Blocks(len(labels), func(key []byte, node int32, successor func([]byte, int32) []byte) []byte {
		key = append(key, labels[node])
		for _, next := range successors[node] {
			key = successor(key, next)
		}
		return key
	})
	if want := []bisim.Block{0, 0, 0, 0, 1, 2, 3, 4, 3, 4}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
