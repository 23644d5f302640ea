package picture

import "slices"

// messages are those still to be sent, as a list whose tails are shared.
type messages struct {
	first shape
	next  *messages
}

func prepend(first []shape, rest *messages) *messages {
	for _, message := range slices.Backward(first) {
		rest = &messages{message, rest}
	}
	return rest
}

// isLongerThan reports whether m is tail with something in front.
func (m *messages) isLongerThan(tail *messages) bool {
	for ; m != nil; m = m.next {
		if m.next == tail {
			return true
		}
	}
	return false
}

// resolveSteps bounds the resolution of one call. Past it the call stays a virtual node.
const resolveSteps = 4000

// A resolution follows the messages of one call through the automaton, along every edge that they can take.
type resolution struct {
	*explorer
	found    []*node
	open     []visit // the calls that are being followed
	seen     map[arrivalAt]bool
	guesses  int // edges on the way here that a run need not take
	left     int
	isFailed bool
}

type arrivalAt struct {
	call    *call
	pending *messages
}

type visit struct {
	arrivalAt
	guesses int
}

// targets returns the nodes that a way leads to.
func (x *explorer) targets(w *way) []*node {
	if w.call == nil {
		return []*node{w.to}
	}
	r := resolution{explorer: x, seen: map[arrivalAt]bool{}, left: resolveSteps}
	r.enter(w.call, nil)
	if r.isFailed || r.found == nil {
		return []*node{x.virtual(x.words.callee(w.call.callee), prepend(w.call.messages, nil))}
	}
	return r.found
}

func (r *resolution) step(cost int) bool {
	r.left -= cost
	r.isFailed = r.isFailed || !r.spend(cost) || r.left < 0
	return !r.isFailed
}

func (r *resolution) enter(c *call, pending *messages) {
	here := arrivalAt{c, pending}
	if r.seen[here] || !r.step(1+len(c.messages)) {
		return
	}
	r.seen[here] = true
	for i, earlier := range r.open {
		// The call has led to itself with messages to spare, and can do so again. If it had no choice, it must.
		if earlier.call == c && pending.isLongerThan(earlier.pending) {
			if r.isFailed = true; earlier.guesses == r.guesses {
				r.blame(r.open[i:])
			}
			return
		}
	}
	pending = prepend(c.messages, pending)
	callee := r.definition(c.callee)
	if callee == nil {
		r.found = appendNew(r.found, r.virtual(r.words.callee(c.callee), pending))
		return
	}
	r.open = append(r.open, visit{here, r.guesses})
	r.send(r.waysOfValue(callee), &shape{}, pending)
	r.open = r.open[:len(r.open)-1]
}

// blame notes the calls of a diverging cycle that send more messages than their callee has parameters.
func (r *resolution) blame(cycle []visit) {
	for _, v := range cycle {
		if len(v.call.messages) > arity(r.definition(v.call.callee)) {
			r.diverging = append(r.diverging, v.call)
		}
	}
}

// send follows each way that a message can take, but for what earlier ways surely take.
func (r *resolution) send(ways []*way, message *shape, pending *messages) {
	guesses := r.guesses
	defer func() { r.guesses = guesses }()
	for _, w := range ways {
		if !r.step(1) {
			return
		}
		if !overlap(&r.program.Heads, &w.label, message) {
			continue
		}
		isSure := w.isByMessage && covers(&r.program.Heads, &w.label, message)
		if !isSure {
			r.guesses++
		}
		r.arrive(w, pending)
		if isSure {
			return
		}
	}
}

func (r *resolution) arrive(w *way, pending *messages) {
	switch {
	case w.call != nil:
		r.enter(w.call, pending)
	case pending == nil || w.to.Kind == Virtual:
		r.found = appendNew(r.found, w.to)
	default:
		r.send(r.waysOf(w.to), &pending.first, pending.next)
	}
}
