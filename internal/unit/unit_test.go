package unit

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"os"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/grips/internal/core"
	"example.com/grips/internal/digest"
)

func sample() Unit {
	return Unit{
		Files: []digest.Saved{{Name: "a.grips", Data: []byte("f n = n + 1\r\n")}, {Name: "é/b.grips", Data: []byte{}}},
		Digest: &digest.Digest{
			Builtins: []string{"map"}, Uncut: []string{"g"}, HasFutures: true,
			Files: []digest.File{{Definitions: []digest.Definition{{
				Name: "f", End: 11, Uses: []string{"map"}, Builds: []digest.Constructor{{Name: "Box", Arity: 1}}, Tests: []digest.Constructor{{Name: "A"}},
				Proved: core.Proved{Summary: core.Summary{Parameters: 2, Strings: 2, GivesStr: true}, ForAnyCaller: true}, HasWarnings: true,
			}}}, {Definitions: []digest.Definition{}}},
		},
	}
}

func sealed(body []byte) []byte {
	sum := sha256.Sum256(body)
	return append(slices.Clip(body), sum[:]...)
}

func TestAUnitIsReadAsItWasWritten(t *testing.T) {
	if read, err := Decode(sample().Encode()); err != nil || !reflect.DeepEqual(read, sample()) {
		t.Errorf("%+v, %v", read, err)
	}
}

func TestEveryCutAndEveryChangedBitIsRefused(t *testing.T) {
	whole := sample().Encode()
	for i := range whole {
		if _, err := Decode(whole[:i]); !errors.Is(err, ErrBad) {
			t.Errorf("cut to %d bytes: %v", i, err)
		}
		for bit := range 8 {
			altered := slices.Clone(whole)
			altered[i] ^= 1 << bit
			if _, err := Decode(altered); !errors.Is(err, ErrBad) {
				t.Errorf("bit %d of byte %d: %v", bit, i, err)
			}
		}
	}
}

func TestANewerFormatIsNamed(t *testing.T) {
	if _, err := Decode(sealed([]byte(magic + "\x02 anything"))); err == nil || !strings.Contains(err.Error(), "format 2") {
		t.Error(err)
	}
}

func TestTheDigestOfAnotherBuildIsPassedOver(t *testing.T) {
	whole := sample().Encode()
	other := bytes.Replace(whole[:len(whole)-sha256.Size], []byte(build()), bytes.Repeat([]byte("x"), len(build())), 1)
	if read, err := Decode(sealed(other)); err != nil || read.Digest != nil || len(read.Files) != 2 {
		t.Errorf("%+v, %v", read, err)
	}
}

func TestABuildHasTheSameNameInEveryProcess(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	if want, err := exec.Command("go", "tool", "buildid", self).Output(); err != nil || build() != strings.TrimSpace(string(want)) {
		t.Errorf("%q, but the go command says %q (%v)", build(), want, err)
	}
}
