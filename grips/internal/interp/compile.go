package interp

import (
	"cmp"

	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
	"example.com/grips/internal/support/arena"
)

// A compiler turns core into instructions. Its two main methods are start, which never waits, and finish.
type compiler struct {
	code
	program *core.Program
	isUsers bool

	scope    *scope
	locals   []location // by core.Name.Index
	joins    map[*core.Branching]*join
	captures int

	emptyOperand operand
	operands     arena.Slab[operand]
}

// maxCaptures bounds the names that all lambdas together capture, which deep nesting can make quadratic.
const maxCaptures = 10_000_000

// compile leaves each global function until it is called, if it is lazy. A check makes many runs, each of a small part.
func compile(program *core.Program, isLazy bool) (*compiler, error) {
	c := &compiler{program: program, joins: map[*core.Branching]*join{}}
	objects := make([]object, len(program.Globals)+len(program.Constructors)+1)
	c.constants = make([]value, 0, len(objects)+len(objects)/4)
	for i := range objects {
		c.constants = append(c.constants, value{object: &objects[i]})
	}
	for i := range program.Constructors {
		objects[len(program.Globals)+i] = object{kind: data, id: int32(i)}
	}
	objects[len(objects)-1].kind = empty
	c.emptyOperand, c.emptyProcess = inConstants.at(len(objects)-1), c.constants[len(objects)-1]
	c.truth = [2]value(c.constants[len(program.Globals)+int(core.False):])

	var isReached []bool
	if program.IsExtended {
		isReached = program.Reached(program.Entry)
	}
	for i, global := range program.Globals {
		if _, isFunction := global.Value.(*core.Lambda); isFunction && isLazy {
			objects[i] = object{kind: closure, id: functionID(len(c.functions))}
			c.functions = append(c.functions, function{entry: ^address(i)})
		} else if isReached == nil || isReached[i] {
			c.global(global, &objects[i])
		}
	}
	return c, c.limit()
}

func (c *compiler) limit() error {
	if c.captures > maxCaptures {
		return source.Limitf("the program's lambdas capture more than the limit of %d names; nest them less deeply", maxCaptures)
	}
	return nil
}

// compileLate compiles a global function that has been left until now.
func (m *machine) compileLate(id functionID) {
	var compiled object
	m.compiler.global(m.program.Globals[^m.functions[id].entry], &compiled)
	m.functions[id], m.err = m.functions[compiled.id], cmp.Or(m.err, m.compiler.limit())
	m.observer.outcomes = append(m.observer.outcomes, make([]uint8, len(m.instructions)-len(m.observer.outcomes))...)
}

func (c *compiler) global(global *core.Global, cell *object) {
	c.isUsers, c.locals = !global.IsBuiltin, make([]location, global.Locals)
	if lambda, ok := global.Value.(*core.Lambda); ok {
		cell.kind = closure
		cell.id, _ = c.function(lambda)
		return
	}
	c.scope = &scope{slots: 1}
	entry := c.here()
	c.finish(global.Value)
	c.starts = append(c.starts, start{function{entry: entry, slots: int32(c.scope.slots)}, cell})
	c.scope = nil
}

// function compiles a lambda here, and returns what it captures.
func (c *compiler) function(lambda *core.Lambda) (functionID, []operand) {
	own := &scope{outer: c.scope, slots: 1}
	c.scope = own
	f, body := function{entry: c.here()}, core.Expr(lambda)
	for ok := true; ok; lambda, ok = body.(*core.Lambda) {
		c.name(lambda.Param, c.newSlots(1).operand())
		f.arity++
		body = lambda.Body
	}
	c.finish(body)
	f.slots, c.scope = int32(own.slots), own.outer
	c.functions = append(c.functions, f)
	return functionID(len(c.functions) - 1), own.captured
}

func (c *compiler) here() address { return address(len(c.instructions)) }

func (c *compiler) emit(i instruction) address {
	i.isUsers = c.isUsers
	if len(c.instructions) == cap(c.instructions) {
		c.instructions = append(make([]instruction, 0, 2*len(c.instructions)+512), c.instructions...)
	}
	c.instructions = append(c.instructions, i)
	return c.here() - 1
}

// land makes the instruction at from jump to the next one that is emitted.
func (c *compiler) land(from address) { c.instructions[from].jump = c.here() }

func (c *compiler) constant(v value) operand {
	c.constants = append(c.constants, v)
	return inConstants.at(len(c.constants) - 1)
}

func (c *compiler) textConstant(s string) operand {
	return c.constant(value{object: &object{kind: text, text: s}})
}

func (c *compiler) bare(id core.ConstructorID) operand {
	return inConstants.at(len(c.program.Globals) + int(id))
}

func (c *compiler) list(operands ...operand) []operand {
	return append(c.operands.Make(len(operands))[:0], operands...)
}

// start emits what starts e as a process of its own, and returns its handle. What cannot wait is done on the spot.
func (c *compiler) start(e core.Expr) operand {
	switch e := e.(type) {
	case *core.Var:
		return c.find(e.Name)
	case *core.Int:
		return c.constant(value{n: e.Value})
	case *core.Str:
		return c.textConstant(e.Value)
	case *core.Empty:
		return c.emptyOperand
	case *core.Unknown:
		c.holes = append(c.holes, hole{e.At.Start, &object{kind: pending}})
		return c.constant(value{object: c.holes[len(c.holes)-1].cell})
	case *core.Lambda:
		to := c.newSlots(1)
		at := c.emit(instruction{op: opClosure, to: to})
		id, captured := c.function(e)
		c.instructions[at].id, c.instructions[at].args = id, captured
		c.land(at)
		return to.operand()
	case *core.Construct:
		if len(e.Fields) == 0 {
			return c.bare(e.Constructor.ID)
		}
		return c.construct(e.Constructor.ID, c.startAll(e.Fields))
	case *core.List:
		items, rest := c.startAll(e.Items), c.bare(core.Nil)
		for i := len(items) - 1; i >= 0; i-- {
			rest = c.construct(core.Cons, c.list(items[i], rest))
		}
		return rest
	case *core.Operation:
		return c.try(c.lastOperation(e))
	case *core.Primitive:
		return c.try(c.primitive(e))
	}
	to := c.newSlots(1)
	fork := c.emit(instruction{op: opFork, to: to})
	c.finish(e)
	c.land(fork)
	return to.operand()
}

func (c *compiler) startAll(all []core.Expr) []operand {
	handles := c.operands.Make(len(all))
	for i, e := range all {
		handles[i] = c.start(e)
	}
	return handles
}

func (c *compiler) construct(id core.ConstructorID, fields []operand) operand {
	to := c.newSlots(1)
	c.emit(instruction{op: opConstruct, to: to, id: int32(id), args: fields})
	return to.operand()
}

// try starts an operation, which becomes a process only if its operands are not ready.
func (c *compiler) try(operation instruction) operand {
	attempt := operation
	attempt.op, attempt.to, attempt.jump = opTry, c.newSlots(1), c.here()+2
	c.emit(attempt)
	c.emit(operation)
	return attempt.to.operand()
}

// lastOperation starts all of a chain but its last operator, and returns the instruction for that.
func (c *compiler) lastOperation(chain *core.Operation) instruction {
	left := c.start(chain.First)
	for i := 0; ; i++ {
		right := chain.Rest[i]
		operation := instruction{op: opOperate, operator: right.Operator, a: left, b: c.start(right.Value), at: right.At}
		if i == len(chain.Rest)-1 {
			return operation
		}
		left = c.try(operation)
	}
}

func (c *compiler) primitive(e *core.Primitive) instruction {
	only := c.start(e.Operand)
	return instruction{op: opOperate, operator: e.Operator, a: only, b: only, at: e.OperatorAt}
}

// finish emits what makes the current process become e.
func (c *compiler) finish(e core.Expr) {
	switch e := e.(type) {
	case *core.Apply:
		receiver, messages := c.start(e.Receiver), c.operands.Make(len(e.Messages))
		for i, message := range e.Messages {
			messages[i] = c.start(message.Value)
		}
		c.emit(instruction{op: opApply, a: receiver, args: messages, at: e.At, node: e})
	case *core.Construct:
		c.emit(instruction{op: opBuild, id: int32(e.Constructor.ID), args: c.startAll(e.Fields)})
	case *core.Operation:
		c.emit(c.lastOperation(e))
	case *core.Primitive:
		c.emit(c.primitive(e))
	case *core.Wait:
		to := c.newSlots(1)
		c.emit(instruction{op: opContent, to: to, a: c.start(e.Future), at: e.At})
		c.emit(instruction{op: opReturn, a: to.operand(), at: e.At})
	case *core.Match:
		c.match(e)
	case *core.FallThrough:
		c.fallThrough(e.After)
	case *core.Block:
		for _, statement := range e.Statements {
			c.statement(statement)
		}
		c.finish(e.Result)
	default:
		c.emit(instruction{op: opReturn, a: c.start(e), at: e.Span()})
	}
}
