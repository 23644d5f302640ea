package interp

// A value is an Int if it has no object. The object of a Char or a Double says only which of the two the number is.
type value struct {
	number int64
	object *object
}

type object struct {
	former *former
	fields []value // of data and records; what a function has captured
	cell   *cell   // for the end of a channel, its next step
	seen   epoch
	streak uint16 // for an end, how many messages it has sent since it last received one
}

// A former says what an object is. Two objects have the same constructor if they have the same former.
type former struct {
	kind    kind
	name    string
	routine *routine // of a function or a stored process
}

type kind uint8

const (
	data kind = iota // lists, tuples, Bools and handles too
	number
	record
	function
	channelEnd
	memo // holds the value of a definition, once that is known
)

var (
	consFormer = &former{name: ":"}
	endFormer  = &former{kind: channelEnd}
	memoFormer = &former{kind: memo}

	charObject   = atom(&former{kind: number}).object
	doubleObject = atom(&former{kind: number}).object

	empty      = atom(&former{name: "[]"})
	unit       = atom(&former{name: "()"})
	trueValue  = atom(&former{name: "True"})
	falseValue = atom(&former{name: "False"})
)

// atom returns a value without fields. Nothing ever writes to one, so runs can share it.
func atom(f *former) value { return value{object: &object{former: f}} }

func char(r rune) value { return value{int64(r), charObject} }

func boolean(is bool) value {
	if is {
		return trueValue
	}
	return falseValue
}

func (v value) is(f *former) bool { return v.object != nil && v.object.former == f }

func (v value) isOf(k kind) bool { return v.object != nil && v.object.former.kind == k }
