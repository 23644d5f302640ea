package interp

import (
	"container/heap"
	"time"
)

const (
	// stepTime is what a step counts as on the run's own clock.
	stepTime = 10 * time.Nanosecond
	// longestDelay keeps sums of delays from overflowing.
	longestDelay = 365 * 24 * time.Hour
)

// A clock orders timers by the run's own time, which is its steps and what it has waited, so that their order is the
// same in every run. None goes off before its delay has really passed.
type clock struct {
	waited time.Duration
	alarms alarms
}

type alarm struct {
	end       *object
	due       time.Duration
	notBefore time.Time
}

// alarms are a heap, with the earliest first.
type alarms []alarm

func (a alarms) Len() int           { return len(a) }
func (a alarms) Less(i, j int) bool { return a[i].due < a[j].due }
func (a alarms) Swap(i, j int)      { a[i], a[j] = a[j], a[i] }
func (a *alarms) Push(added any)    { *a = append(*a, added.(alarm)) }

func (a *alarms) Pop() any {
	last := (*a)[len(*a)-1]
	*a = (*a)[:len(*a)-1]
	return last
}

func (m *machine) now() time.Duration { return m.waited + time.Duration(m.steps)*stepTime }

func (m *machine) setAlarm(end *object, microseconds int64) {
	delay := time.Duration(min(max(microseconds, 0), longestDelay.Microseconds())) * time.Microsecond
	a := alarm{end: end, due: m.now() + delay}
	if m.options.Console != nil {
		a.notBefore = time.Now().Add(delay)
	}
	heap.Push(&m.alarms, a)
}

func (m *machine) ring() {
	a := heap.Pop(&m.alarms).(alarm)
	m.waited += max(0, a.due-m.now())
	m.deliver(a.end, message{sort: aValue, value: unit})
	m.serveAll()
}

// look attends to the outside without waiting for it.
func (m *machine) look() {
	m.flush()
	m.stop(m.ctx.Err())
	for len(m.alarms) > 0 && m.alarms[0].due <= m.now() && !time.Now().Before(m.alarms[0].notBefore) {
		m.ring()
	}
	select {
	case line := <-m.listen():
		// The end of the input can wait until nothing else is left to do, so that what is printed before it is always the same.
		if line.err != nil {
			m.keyboard.typed <- line
		} else {
			m.hear(line)
		}
	default:
	}
}

// await waits for a line or for the first timer.
func (m *machine) await() {
	m.flush()
	var rings <-chan time.Time
	if len(m.alarms) > 0 && len(m.pools[waiting])+len(m.pools[held]) == 0 {
		m.alarms = nil // Nobody is left to hear them.
		return
	} else if len(m.alarms) > 0 {
		left := time.Until(m.alarms[0].notBefore)
		if left <= 0 && len(m.keyboard.typed) == 0 {
			m.listen()
			m.ring()
			return
		}
		rings = time.After(left)
	}
	began := time.Now()
	select {
	case <-rings:
		m.ring()
	case line := <-m.listen():
		// A line from a file takes next to no time, and must not change the order of later timers.
		m.waited += time.Since(began).Truncate(10 * time.Millisecond)
		m.hear(line)
	case <-m.ctx.Done():
		m.stop(m.ctx.Err())
	}
}
