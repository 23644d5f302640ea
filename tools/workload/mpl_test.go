package workload_test

import (
	"runtime"
	"strings"
	"testing"

	"example.com/grips/mpl"
	"example.com/grips/tools/workload"
)

// allocatedByMPL checks a program that must be accepted without a warning, and returns the bytes that this took.
func allocatedByMPL(t testing.TB, family workload.MPLFamily, program []byte) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	result, err := mpl.Check("workload.mpl", program, mpl.Options{Strict: true, Flow: family.Flow})
	runtime.ReadMemStats(&after)
	if err != nil {
		t.Fatal(err)
	} else if !result.OK() {
		t.Fatal(result.Diagnostics()[0])
	}
	return float64(after.TotalAlloc - before.TotalAlloc)
}

// Allocation stands in for time here, since it does not depend on how busy the machine is.
func TestMPLFamiliesGrowInProportion(t *testing.T) {
	for _, family := range workload.MPLFamilies {
		t.Run(family.Name, func(t *testing.T) {
			small, large := family.Generate(2_000), family.Generate(20_000)
			if lines := strings.Count(large, "\n"); lines < 19_000 || lines > 21_000 {
				t.Errorf("%d lines for 20,000", lines)
			}
			if ratio := allocatedByMPL(t, family, []byte(large)) / allocatedByMPL(t, family, []byte(small)); ratio > 15 {
				t.Errorf("ten times the lines take %.1f times the memory", ratio)
			}
		})
	}
}

func BenchmarkMPL(b *testing.B) {
	for _, family := range workload.MPLFamilies {
		b.Run(family.Name, func(b *testing.B) {
			program := []byte(family.Generate(100_000))
			b.ReportAllocs()
			for b.Loop() {
				allocatedByMPL(b, family, program)
			}
		})
	}
}
