package interp

import "example.com/grips/mpl/internal/types"

// A builder holds a routine while it is being written.
type builder struct {
	*routine
	used     int // slots
	captured []register
	captures map[register]operand
}

// A register is where a value is, as the routine that owns it sees that. Another routine that reads it captures it.
type register struct {
	owner *builder // nil for a constant
	operand
}

// gone stands for the result of code that does not come back: a tail call, a fault or the rest of a process.
var gone register

// A position says whether anything is left to do in a routine after an expression.
type position bool

const (
	inner position = false
	final position = true
)

func (c *compiler) constant(v value) register {
	c.constants = append(c.constants, v)
	return register{operand: operandAt(inConstants, len(c.constants)-1)}
}

// fresh returns registers that follow each other.
func (c *compiler) fresh(count int) []register {
	b, registers := c.builder, make([]register, count)
	for i := range registers {
		registers[i] = register{b, operandAt(inSlots, b.used+i)}
	}
	b.used += count
	b.slots = max(b.slots, b.used)
	return registers
}

func (c *compiler) read(r register) operand {
	b := c.builder
	if r.owner == nil || r.owner == b {
		return r.operand
	}
	o, ok := b.captures[r]
	if !ok {
		o = operandAt(inClosure, len(b.captured))
		b.captures[r], b.captured = o, append(b.captured, r)
		c.grow()
	}
	return o
}

func (c *compiler) readAll(registers []register) []operand {
	operands := make([]operand, len(registers))
	for i, r := range registers {
		operands[i] = c.read(r)
	}
	return operands
}

// grow bounds the code, which nested closures and the conversions of nested types can make far larger than its source.
func (c *compiler) grow() {
	if c.size++; c.size > c.mostSize {
		panic(types.TooLarge{})
	}
}

func (c *compiler) emit(in instruction) address {
	c.grow()
	c.builder.code = append(c.builder.code, in)
	return address(len(c.builder.code) - 1)
}

// yield emits an instruction with some results, and returns their registers.
func (c *compiler) yield(count int, in instruction) []register {
	in.into = int32(c.builder.used)
	c.emit(in)
	return c.fresh(count)
}

func (c *compiler) compute(in instruction) register { return c.yield(1, in)[0] }

// land makes the next instruction the target of some jumps.
func (c *compiler) land(jumps ...address) {
	for _, jump := range jumps {
		c.builder.code[jump].target = address(len(c.builder.code))
	}
}

func (c *compiler) build(f *former, fields ...register) register {
	return c.compute(instruction{op: opBuild, former: f, args: c.readAll(fields)})
}

func (c *compiler) field(where *site, of register, index int) register {
	return c.compute(instruction{op: opField, a: c.read(of), b: operand(index), site: where})
}

func (c *compiler) call(where *site, pos position, callee register, args ...register) register {
	in := instruction{op: opCall, a: c.read(callee), args: c.readAll(args), site: where}
	if pos == inner {
		return c.compute(in)
	}
	in.op = opTailCall
	c.emit(in)
	return gone
}

func (c *compiler) give(result register) {
	if result != gone {
		c.emit(instruction{op: opReturn, a: c.read(result)})
	}
}

// A body writes the code of a routine, in final position.
type body func(parameters []register) register

func newRoutine(parameters int) *routine {
	r := &routine{parameters: parameters}
	r.former = former{kind: function, routine: r}
	return r
}

// write returns what the routine captures.
func (c *compiler) write(r *routine, code body) []register {
	outer, b := c.builder, &builder{routine: r, captures: map[register]operand{}}
	c.builder = b
	c.give(code(c.fresh(r.parameters)))
	c.builder = outer
	return b.captured
}

func (c *compiler) closure(parameters int, code body) register {
	r := newRoutine(parameters)
	return c.build(&r.former, c.write(r, code)...)
}

// unary makes a function value. All have one parameter, and several arguments are passed as a tuple.
func (c *compiler) unary(code func(arg register) register) register {
	return c.closure(1, func(parameters []register) register { return code(parameters[0]) })
}

// lazily returns a routine that captures nothing, and is written only if it is called.
func (c *compiler) lazily(parameters int, code body) register {
	r := newRoutine(parameters)
	r.write = func() { c.write(r, code) }
	return c.constant(atom(&r.former))
}

// A knot makes closures that may hold each other. Each is built at once, and given what it captures by tie.
type knot struct {
	*compiler
	refills []instruction
}

func (k *knot) define(name register, parameters int, code body) {
	r := newRoutine(parameters)
	captured := k.readAll(k.write(r, code))
	k.emit(instruction{op: opBuild, into: int32(name.index()), former: &r.former, args: captured})
	k.refills = append(k.refills, instruction{op: opRefill, a: name.operand, args: captured})
}

func (k *knot) tie() {
	for _, in := range k.refills {
		k.emit(in)
	}
}

// A join gathers the results of branches. The branches share their slots, as only one of them runs.
type join struct {
	*compiler
	result register
	used   int
	jumps  []address
}

func (c *compiler) newJoin(pos position) *join {
	j := &join{compiler: c}
	if pos == inner {
		j.result = c.fresh(1)[0]
	}
	j.used = c.builder.used
	return j
}

// arrive ends a branch.
func (j *join) arrive(result register) {
	if j.result == gone {
		j.give(result)
	} else if result != gone {
		j.emit(instruction{op: opMove, into: int32(j.result.index()), a: j.read(result)})
		j.jumps = append(j.jumps, j.emit(instruction{op: opJump}))
	}
	j.builder.used = j.used
}

func (j *join) end() register {
	j.land(j.jumps...)
	return j.result
}
