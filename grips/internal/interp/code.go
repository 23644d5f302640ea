package interp

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
)

// An operand says where a value is: the low bits give the kind of place, and the others an index.
type operand int32

const (
	inSlot operand = iota
	inConstants
	inCaptures
	theFrame // only among what a closure captures

	placeBits = 2
	placeMask = 1<<placeBits - 1
)

func (place operand) at(index int) operand { return operand(index)<<placeBits | place }

// A slot is an index into a frame.
type slot int32

func (s slot) operand() operand { return inSlot.at(int(s)) }

// An address is an index into the instructions.
type address int32

type opcode uint8

// The instructions, with the fields that they use. One that "forks" starts a process at the next instruction, and
// itself goes on at jump.
const (
	opFork      opcode = iota // to = the cell of a new process; forks
	opCell                    // to = a cell, for a recursive definition
	opFill                    // forks, with the cell in to
	opClosure                 // to = function id, which captures args; goes on at jump
	opConstruct               // to = constructor id of args
	opTry                     // to = operator on a and b, and goes on at jump, if that needs no wait; else as opFork
	opSend                    // to = a future, to+1 = the rest; forks
	opAsk                     // as opSend, but a constructor in a is at once its own answer
	opAskOne                  // as opAsk, but waits for a first, and then skips the opAnswer at jump
	opAnswer                  // to = the answer that opAsk left in a
	opContent                 // to = the content of the future a
	opBind                    // binds the future a to b

	opIsConstructor // goes on at jump unless a is constructor id; to and on = its fields
	opIsLiteral     // goes on at jump unless a equals b
	opIsInt         // goes on at jump unless a is an integer
	opIsStr         // goes on at jump unless a is a string
	opIsNothing     // goes on at jump, once a is a value
	opSwitch        // goes on where table id says for a, or else at jump
	opJump          // goes on at jump
	opResume        // goes on at jump, in a copy of the frame a

	// These end the process.
	opReturn  // with a
	opBuild   // with constructor id of args
	opOperate // with operator on a and b
	opApply   // with what a leaves after the messages args
	opNoMatch // with a fault, since no row takes args
)

type instruction struct {
	op       opcode
	operator core.Operator
	isUsers  bool // it is not in the prelude
	to       slot
	a, b     operand
	id       int32
	jump     address
	args     []operand
	at       source.Span // where it faults
	node     core.Expr   // for messages: the application or the match, where there is one
}

type functionID = int32

// A function is a run of directly nested lambdas, which take their messages together.
type function struct {
	entry        address // the complement of its global, until it is compiled
	arity, slots int32
}

// A caseKey is what a switch tells apart: a constructor, or else an integer.
type caseKey struct {
	isInt bool
	n     int64
}

// A start is a global that is a process, and so runs from the beginning.
type start struct {
	function
	cell *object
}

// code is a compiled program. Its constants hold the state of the globals, so it serves one run.
type code struct {
	instructions []instruction
	functions    []function
	switches     []map[caseKey]address
	constants    []value // the globals, then the constructors, then emptyProcess, then the literals
	starts       []start

	truth        [2]value // False and True
	emptyProcess value

	// Only a program that is extended has these.
	holes []hole
	tests []testAt // by address
}

// A hole is an Unknown, whose cell is never finished.
type hole struct {
	at   source.Pos
	cell *object
}

// A testAt is an instruction that looks at a value on behalf of a pattern.
type testAt struct {
	at      address
	pattern *core.Pattern
	match   *core.Match
}
