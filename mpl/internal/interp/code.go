package interp

import (
	"example.com/grips/internal/source"
)

// A routine is the code of a function, of a process or of a part of one. Its parameters are its first slots.
type routine struct {
	former
	parameters, slots int
	code              []instruction
	write             func() // set until the routine is first called, if it captures nothing
}

// An operand is an index with the place that it is an index of.
type operand int32

const (
	inSlots operand = iota
	inClosure
	inConstants

	placeBits = 2
)

func (o operand) place() operand { return o & (1<<placeBits - 1) }

func (o operand) index() int { return int(o >> placeBits) }

func operandAt(place operand, index int) operand { return operand(index)<<placeBits | place }

// An address is the index of an instruction in its routine.
type address int32

type instruction struct {
	op     opcode
	sort   sort
	into   int32 // the slot of the result
	a, b   operand
	target address
	args   []operand
	former *former
	site   *site
}

// A site is the place of an instruction in the source. It is nil for one that stands for nothing written.
type site struct {
	at source.Span
	// text is the name of the channel that a command uses, or says what a match lacks: "this `case` has no branch".
	text string
	// cause is what to say of the last call or message, if that is what brings a match its subject.
	cause string
}

type opcode uint8

// The opcodes. Those with a result write it to the slot into.
const (
	opMove     opcode = iota // a
	opBuild                  // an object of the former, with args for its fields
	opRefill                 // set the fields of a to args, so that closures can hold each other
	opField                  // the field of a whose index is b
	opJump                   // to the target
	opIs                     // copy the fields of a, if it has the former; or else jump
	opIsSame                 // jump unless a is the literal b
	opFail                   // a match has nothing for args
	opCall                   // a with args
	opTailCall               // the same, in place of the present call
	opReturn                 // a
	opRecall                 // return what the memo a holds, if anything
	opRemember               // let the memo a hold b

	opAdd // a and b, as all these
	opSubtract
	opMultiply
	opDivide
	opLess
	opAtMost
	opEqual
	opUnequal
	opAppend

	opWire    // the two ends of a new channel
	opSend    // b on the end a
	opReceive // from the end a
	opLink    // the ends a and b
	opRace    // skip as many instructions as there are ends in args before the winner
	opSpawn   // a process that calls a with args
	opHalt
)

// ends returns the operands of a command that must be ends of channels.
func (in *instruction) ends() []operand {
	switch in.op {
	case opSend, opReceive:
		return []operand{in.a}
	case opLink:
		return []operand{in.a, in.b}
	case opSpawn:
		return nil
	}
	return in.args
}
