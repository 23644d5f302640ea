package interp

// A value is a handle to a process. Without an object it is the integer n.
type value struct {
	*object
	n int64
}

type kind uint8

const (
	pending   kind = iota // the cell of a process that has not finished; it turns into its result
	forwarded             // a cell whose result is content, since an integer has no object and a future is never copied
	unbound               // a future
	bound                 // a future, with content
	data                  // a constructor, with fields
	text
	closure // a function, whose fields are what it has captured
	partial // a function that has had some of its messages: fields are a closure and those messages
	empty
	captive // the frame that a fall-through goes on in, as fields
)

// An object is anything but an integer.
type object struct {
	kind kind
	seen epoch
	// id is the core.ConstructorID of data, the functionID of a closure, and the newest waiter of what is pending or unbound.
	id      int32
	fields  []value
	content value
	text    string
}

// settled returns the value that a finished cell stands for.
func (v value) settled() value {
	if v.object != nil && v.kind == forwarded {
		return v.content
	}
	return v
}

func (v value) isInt() bool    { return v.object == nil }
func (v value) is(k kind) bool { return v.object != nil && v.kind == k }
func (v value) isFuture() bool { return v.is(unbound) || v.is(bound) }
