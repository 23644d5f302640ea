package interp

import (
	"cmp"
	"slices"
)

// What things count as, in bytes: their sizes on a 64-bit machine.
const (
	valueBytes       = 16
	frameBytes       = 16
	objectBytes      = 48
	consBytes        = objectBytes + 2*valueBytes
	cellBytes        = 80
	processBytes     = 192
	instructionBytes = 96 // with its site

	valuesPerStep = 16 // that are copied
)

// An epoch numbers a census. An object or a cell that bears the current one has been counted.
type epoch uint32

func newObject(f *former, fields int) *object {
	if fields != 2 {
		return &object{former: f, fields: make([]value, fields)}
	}
	// Most objects are the cells of lists, and this makes one with a single allocation.
	pair := new(struct {
		object
		both [2]value
	})
	pair.former, pair.fields = f, pair.both[:]
	return &pair.object
}

func (m *machine) newObject(f *former, fields int) *object {
	m.meter.Allocated += objectBytes + int64(fields)*valueBytes
	return newObject(f, fields)
}

// deepen moves a process to a segment with room for a frame: the next one, or else a larger one in place of its own.
// It reports false at the limit.
func (m *machine) deepen(p *process, isNext bool, needed int) bool {
	const largestSegment = 1 << 16 // values, unless one frame has more
	var segment []value
	if isNext && p.segment+1 < len(p.segments) {
		segment = p.segments[p.segment+1]
	}
	if len(segment) < needed {
		size := max(needed, min(2*len(p.stack), largestSegment))
		if !m.reserve(int64(size) * valueBytes) {
			return false
		}
		segment, m.meter.Allocated = make([]value, size), m.meter.Allocated+int64(size)*valueBytes
	}
	if isNext {
		if p.segments == nil {
			p.segments = [][]value{p.stack}
		}
		p.segment++
	}
	if p.stack = segment; p.segment < len(p.segments) {
		p.segments[p.segment] = segment
	} else if isNext {
		p.segments = append(p.segments, segment)
	}
	return true
}

// reserve reports whether so many more bytes fit within the limit. If not, it ends the run.
func (m *machine) reserve(bytes int64) bool {
	if m.meter.HasRoom(bytes) {
		return true
	}
	if err := m.meter.Recount(m.census(), bytes); err != nil {
		m.stop(err)
	}
	return m.err == nil
}

// A census counts the bytes that a run can still reach.
type census struct {
	epoch   epoch
	bytes   int64
	objects []*object
}

func (m *machine) census() int64 {
	m.epoch++
	c := census{epoch: m.epoch, bytes: m.size*instructionBytes + m.keyboard.keptBytes}
	c.visit(m.memos...)
	for _, all := range [][]*process{m.queue, m.pools[waiting], m.pools[held], m.services, {m.current}} {
		for _, p := range all {
			c.visitProcess(p)
		}
	}
	for _, a := range m.alarms {
		c.bytes += objectBytes
		c.visit(value{object: a.end})
	}
	for len(c.objects) > 0 {
		o := c.objects[len(c.objects)-1]
		c.objects = c.objects[:len(c.objects)-1]
		c.bytes += objectBytes + int64(len(o.fields))*valueBytes
		c.visit(o.fields...)
		for step := o.cell; step != nil && step.seen != c.epoch; step = cmp.Or(step.parent, step.next) {
			step.seen, c.bytes = c.epoch, c.bytes+cellBytes
			c.visit(step.value)
		}
	}
	return c.bytes
}

func (c *census) visit(values ...value) {
	for _, v := range values {
		if o := v.object; o != nil && (len(o.fields) > 0 || o.cell != nil) && o.seen != c.epoch {
			o.seen, c.objects = c.epoch, append(c.objects, o)
		}
	}
}

func (c *census) visitProcess(p *process) {
	if p == nil || p.state == ended {
		return
	}
	if c.bytes += processBytes; p.service != nil {
		c.visit(value{object: p.service.end})
		return
	}
	// What calls that have returned have left above the top would stay alive, uncounted.
	top := int(p.base) + len(p.slots)
	clear(p.stack[top:])
	c.bytes += int64(len(p.stack))*valueBytes + int64(len(p.callers))*frameBytes
	c.visit(p.stack[:top]...)
	if p.segments != nil {
		p.segments = slices.Delete(p.segments, p.segment+1, len(p.segments))
	}
	for _, lower := range p.segments[:p.segment] {
		c.bytes += int64(len(lower)) * valueBytes
		c.visit(lower...)
	}
	c.visit(value{object: p.closure})
	for _, caller := range p.callers {
		c.visit(value{object: caller.closure})
	}
}
