// Package unit is the format of a unit, the file that `grips link` saves. docs/units.md describes it.
//
// The sources are all that a later release has to read. The digest is a shortcut, which only the build that made it takes.
package unit

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"example.com/grips/internal/digest"
	"example.com/grips/internal/support/arena"
)

const (
	// Extension is that of a unit's file.
	Extension = ".gripsu"
	// version is the newest format. Each older one must stay readable.
	version = 1
	// magic is no text in any encoding, and shows a transfer that has changed line ends or dropped the eighth bit.
	magic = "\x89grips unit\r\n\x1a\x00"
)

// ErrBad is matched by the error for a file that is not a whole unit.
var ErrBad = errors.New("the unit cannot be read")

// A Unit is some files, with what has been proved of them.
type Unit struct {
	Files []digest.Saved
	// Digest may be nil. The texts of its files are not stored, since they follow from Files.
	Digest *digest.Digest
}

// Is reports whether a file is meant as a unit.
func Is(name string, data []byte) bool {
	return HasExtension(name) || bytes.HasPrefix(data, []byte(magic))
}

// HasExtension reports whether a file is named as a unit.
func HasExtension(name string) bool { return strings.EqualFold(filepath.Ext(name), Extension) }

// Encode returns the file of a unit. The same unit gives the same bytes.
func (u Unit) Encode() []byte {
	w := writer{binary.AppendUvarint([]byte(magic), version)}
	w.number(len(u.Files))
	for _, file := range u.Files {
		w.text(file.Name)
		w.text(string(file.Data))
	}
	if w.text(build()); u.Digest != nil {
		w.digest(u.Digest)
	}
	sum := sha256.Sum256(w.data)
	return append(w.data, sum[:]...)
}

// Decode reads the file of a unit. Its files share memory with the data.
func Decode(data []byte) (u Unit, _ error) {
	end := len(data) - sha256.Size
	switch {
	case !bytes.HasPrefix(data, []byte(magic)) && !strings.HasPrefix(magic, string(data)):
		return u, fmt.Errorf("%w: it does not start as one that `grips link` has saved", ErrBad)
	case end <= len(magic) || sha256.Sum256(data[:end]) != [sha256.Size]byte(data[end:]):
		return u, fmt.Errorf("%w: it has been cut short or altered, since its checksum is wrong; link it again", ErrBad)
	}
	r := &reader{rest: data[len(magic):end]}
	if found := r.number(math.MaxInt32); found > version {
		return u, fmt.Errorf("%w: it has format %d, and this release of grips reads up to %d; a newer one will read it", ErrBad, found, version)
	}
	u.Files = list(r, 2, &arena.Slab[digest.Saved]{}, func() digest.Saved { return digest.Saved{Name: r.text(), Data: r.bytes()} })
	if r.text() == build() && len(r.rest) > 0 {
		u.Digest = r.digest(len(u.Files))
		r.isBad = r.isBad || len(r.rest) > 0
	}
	if r.isBad {
		return Unit{}, fmt.Errorf("%w: its checksum is right, but `grips link` has not written it", ErrBad)
	}
	return u, nil
}
