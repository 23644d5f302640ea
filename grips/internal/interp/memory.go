package interp

import (
	"unsafe"
)

// What things count as, in bytes: their sizes on a 64-bit machine.
const (
	valueBytes   = 16
	objectBytes  = 64
	processBytes = 96 // with its place in the scheduler

	bytesPerStep = 256 // of allocating, copying or comparing
)

// An epoch numbers a census. An object or a frame that bears the current one has been counted.
type epoch uint16

func (m *machine) newValues(count int) []value {
	m.meter.Allocated += int64(count) * valueBytes
	m.steps += int64(count) / (bytesPerStep / valueBytes)
	return make([]value, count)
}

func (m *machine) newObject(k kind, id int32, fields []value) value {
	m.meter.Allocated += objectBytes
	return value{object: &object{kind: k, id: id, fields: fields}}
}

func (m *machine) newText(s string) value {
	m.meter.Allocated += objectBytes + int64(len(s))
	m.steps += int64(len(s)) / bytesPerStep
	return value{object: &object{kind: text, text: s}}
}

// reserve reports whether so many more bytes fit within the limit. If not, it ends the run.
func (m *machine) reserve(bytes int64) bool {
	if m.meter.HasRoom(bytes) {
		return true
	}
	if err := m.meter.Recount(m.census(), bytes); err != nil {
		m.err = err
	}
	return m.err == nil
}

// A census counts the bytes that a run can still reach.
type census struct {
	epoch   epoch
	bytes   int64
	objects []*object
	texts   map[*byte]bool // the long ones, which many cells may share
}

const longText = 256

func (m *machine) census() int64 {
	m.epoch = max(m.epoch+1, 1)
	c := census{epoch: m.epoch, bytes: int64(m.processes.Last()) * processBytes, texts: map[*byte]bool{}}
	c.visitAll(m.constants)
	for id := processID(1); id <= m.processes.Last(); id++ {
		if p := m.processes.At(id); p.frame != nil {
			c.visit(p.result)
			c.visit(p.receiver.object)
			c.visitFrame(p.frame)
		}
		c.drain()
	}
	return c.bytes
}

func (c *census) drain() {
	for len(c.objects) > 0 {
		o := c.objects[len(c.objects)-1]
		c.objects = c.objects[:len(c.objects)-1]
		c.bytes += objectBytes
		c.visit(o.content.object)
		if o.kind == captive {
			c.visitFrame(o.fields)
		} else {
			c.bytes += int64(len(o.fields)) * valueBytes
			c.visitAll(o.fields)
		}
		if len(o.text) < longText {
			c.bytes += int64(len(o.text))
		} else if start := unsafe.StringData(o.text); !c.texts[start] {
			c.texts[start] = true
			c.bytes += int64(len(o.text))
		}
	}
}

func (c *census) visit(o *object) {
	if o != nil && o.seen != c.epoch {
		o.seen = c.epoch
		c.objects = append(c.objects, o)
	}
}

func (c *census) visitAll(values []value) {
	for _, v := range values {
		c.visit(v.object)
	}
}

// visitFrame counts a frame once, however many processes share it.
func (c *census) visitFrame(f frame) {
	if f.mark(c.epoch) {
		c.bytes += int64(len(f)) * valueBytes
		c.visitAll(f)
	}
}
