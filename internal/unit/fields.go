package unit

import (
	"encoding/binary"
	"math"
	"slices"

	"example.com/grips/internal/digest"
)

type writer struct{ data []byte }

func (w *writer) number(n int) { w.data = binary.AppendUvarint(w.data, uint64(n)) }

func (w *writer) text(text string) {
	w.number(len(text))
	w.data = append(w.data, text...)
}

func (w *writer) texts(all []string) {
	w.number(len(all))
	for _, text := range all {
		w.text(text)
	}
}

func (w *writer) flags(all ...bool) {
	bits := 0
	for i, isSet := range all {
		if isSet {
			bits |= 1 << i
		}
	}
	w.number(bits)
}

func (w *writer) constructors(all []digest.Constructor) {
	w.number(len(all))
	for _, c := range all {
		w.text(c.Name)
		w.number(int(c.Arity))
	}
}

func (w *writer) digest(d *digest.Digest) {
	w.flags(d.HasFutures)
	w.texts(d.Builtins)
	w.texts(d.Uncut)
	w.number(len(d.Files))
	for _, file := range d.Files {
		w.number(len(file.Definitions))
		for _, def := range file.Definitions {
			w.text(def.Name)
			for _, n := range [...]int32{def.Start, def.NameAt, def.End, int32(def.Summary.Parameters), int32(def.Summary.Strings)} {
				w.number(int(n))
			}
			w.flags(def.Summary.GivesStr, def.ForAnyCaller, def.IsOpen, def.HasWarnings)
			w.texts(def.Uses)
			w.constructors(def.Builds)
			w.constructors(def.Tests)
		}
	}
}

// A reader gives zeros once it has met something wrong. It never makes room for more items than it has bytes left.
type reader struct {
	rest  string
	isBad bool
}

func (r *reader) number(most int) int {
	n, size := binary.Uvarint([]byte(r.rest[:min(len(r.rest), binary.MaxVarintLen32)]))
	if size <= 0 || n > uint64(most) {
		r.rest, r.isBad = "", true
		return 0
	}
	r.rest = r.rest[size:]
	return int(n)
}

func (r *reader) count() int { return r.number(max(len(r.rest)-1, 0)) }

func (r *reader) offset() digest.Offset { return digest.Offset(r.number(math.MaxInt32)) }

func (r *reader) text() string {
	length := r.count()
	if length > len(r.rest) {
		r.rest, r.isBad, length = "", true, 0
	}
	text := r.rest[:length]
	r.rest = r.rest[length:]
	return text
}

func (r *reader) flags(all ...*bool) {
	bits := r.number(1<<len(all) - 1)
	for i, flag := range all {
		*flag = bits>>i&1 != 0
	}
}

func list[T any](r *reader, item func() T) (all []T) {
	const mostAtFirst = 1024
	count := r.count()
	for all = slices.Grow(all, min(count, mostAtFirst)); len(all) < count && !r.isBad; {
		all = append(all, item())
	}
	return all
}

func (r *reader) constructor() digest.Constructor {
	return digest.Constructor{Name: r.text(), Arity: r.offset()}
}

func (r *reader) definition() digest.Definition {
	def := digest.Definition{Name: r.text(), Start: r.offset(), NameAt: r.offset(), End: r.offset()}
	def.Summary.Parameters, def.Summary.Strings = uint8(r.number(math.MaxUint8)), uint16(r.number(math.MaxUint16))
	r.flags(&def.Summary.GivesStr, &def.ForAnyCaller, &def.IsOpen, &def.HasWarnings)
	def.Uses, def.Builds, def.Tests = list(r, r.text), list(r, r.constructor), list(r, r.constructor)
	return def
}

func (r *reader) digest() *digest.Digest {
	d := &digest.Digest{}
	r.flags(&d.HasFutures)
	d.Builtins, d.Uncut = list(r, r.text), list(r, r.text)
	d.Files = list(r, func() digest.File { return digest.File{Definitions: list(r, r.definition)} })
	return d
}
