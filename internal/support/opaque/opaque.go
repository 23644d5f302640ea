// Package opaque lets the public packages hand shared machinery to each other without showing it to their users.
//
// A public type is declared as `type Program opaque.Box[*core.Program]`. It has no exported field and inherits
// no method, and only code in this module can open it.
package opaque

// A Box hides one value.
type Box[T any] struct{ content T }

// Seal hides content in the public type B.
func Seal[B ~struct{ content T }, T any](content T) *B {
	return &B{content: content}
}

// Open returns what Seal hid.
func Open[B ~struct{ content T }, T any](box *B) T {
	return Box[T](*box).content
}
