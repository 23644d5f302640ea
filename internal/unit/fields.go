package unit

import (
	"encoding/binary"
	"math"

	"example.com/grips/internal/digest"
	"example.com/grips/internal/support/arena"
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
	rest  []byte
	isBad bool
	// words is a copy of the digest, which its many names are cut from.
	words        string
	texts        arena.Slab[string]
	constructors arena.Slab[digest.Constructor]
}

func (r *reader) number(most int) int {
	n, size := binary.Uvarint(r.rest)
	if size <= 0 || n > uint64(most) {
		r.rest, r.isBad = nil, true
		return 0
	}
	r.rest = r.rest[size:]
	return int(n)
}

func (r *reader) offset() digest.Offset { return digest.Offset(r.number(math.MaxInt32)) }

func (r *reader) bytes() []byte {
	length := r.number(math.MaxInt32)
	if length > len(r.rest) {
		r.rest, r.isBad, length = nil, true, 0
	}
	taken := r.rest[:length:length]
	r.rest = r.rest[length:]
	return taken
}

func (r *reader) text() string { return string(r.bytes()) }

func (r *reader) word() string {
	length := len(r.bytes())
	return r.words[len(r.words)-len(r.rest)-length:][:length]
}

func (r *reader) flags(all ...*bool) {
	bits := r.number(1<<len(all) - 1)
	for i, flag := range all {
		*flag = bits>>i&1 != 0
	}
}

// list reads items that each take at least so many bytes.
func list[T any](r *reader, least int, memory *arena.Slab[T], item func() T) []T {
	all := memory.Make(r.number(len(r.rest) / least))
	for i := range all {
		all[i] = item()
	}
	return all
}

func (r *reader) constructor() digest.Constructor {
	return digest.Constructor{Name: r.word(), Arity: r.offset()}
}

func (r *reader) definition() digest.Definition {
	def := digest.Definition{Name: r.word(), Start: r.offset(), NameAt: r.offset(), End: r.offset()}
	def.Summary.Parameters, def.Summary.Strings = uint8(r.number(math.MaxUint8)), uint16(r.number(math.MaxUint16))
	r.flags(&def.Summary.GivesStr, &def.ForAnyCaller, &def.IsOpen, &def.HasWarnings)
	def.Uses, def.Builds, def.Tests = list(r, 1, &r.texts, r.word), list(r, 2, &r.constructors, r.constructor), list(r, 2, &r.constructors, r.constructor)
	return def
}

func (r *reader) digest(files int) *digest.Digest {
	var definitions arena.Slab[digest.Definition]
	d := &digest.Digest{}
	r.words = string(r.rest)
	r.flags(&d.HasFutures)
	d.Builtins, d.Uncut = list(r, 1, &r.texts, r.word), list(r, 1, &r.texts, r.word)
	for range files {
		d.Files = append(d.Files, digest.File{Definitions: list(r, 10, &definitions, r.definition)})
	}
	return d
}
