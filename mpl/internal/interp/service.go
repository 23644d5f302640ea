package interp

import (
	"fmt"

	"example.com/grips/internal/mplinfo"
	"example.com/grips/mpl/internal/services"
	"example.com/grips/mpl/internal/syntax"
)

// A service holds the far end of a channel of `run`, or of a terminal that a console has opened.
type service struct {
	end    *object
	port   syntax.Port // of `run`
	window *window

	request mplinfo.ServiceHandle // that it is carrying out, if isBusy
	asker   *site
	isBusy  bool
}

// attach gives each channel of `run` a service, and returns the program's ends.
func (m *machine) attach(ports syntax.Ports) []value {
	ends := make([]value, len(ports.All))
	for i, port := range ports.All {
		near, far := m.newWire()
		ends[i] = value{object: near}
		if ports.Side(i) == syntax.Input {
			m.offer(far, port, &m.keyboard.console)
		} else {
			m.offer(far, port, m.keyboard.open(port.Name.Text))
		}
	}
	m.serveAll()
	return ends
}

func (m *machine) offer(end *object, port syntax.Port, w *window) {
	p := &process{service: &service{end: end, port: port, window: w}}
	m.meter.Allocated += processBytes
	m.services.add(p)
	m.wake(p)
}

func (m *machine) serveAll() {
	for i := 0; i < len(m.due); i++ {
		for p := m.due[i]; p.state == ready && !m.hasStopped(); m.steps++ {
			got, ok := m.take(p, p.service.end)
			if !ok {
				break
			}
			if p.service.isBusy {
				m.carryOut(p.service, got)
			} else {
				m.begin(p, got)
			}
		}
	}
	m.due = m.due[:0]
}

// begin takes what should be a handle.
func (m *machine) begin(p *process, got *message) {
	s, isKnown := p.service, false
	if got.sort == aHandle {
		s.request, isKnown = services.Of(m.handles[got.value.object.former], m.table)
	}
	if s.asker = got.from; !isKnown {
		m.noService(s, got)
		return
	}
	switch s.request.Deed {
	case mplinfo.Print, mplinfo.StartTimer:
		s.isBusy = true
	case mplinfo.Read:
		p.state = waiting
		m.ask(p)
	case mplinfo.OpenTerminal:
		m.keyboard.opened++
		m.offer(m.branch(s), s.port, m.keyboard.open(fmt.Sprint("terminal ", m.keyboard.opened)))
	case mplinfo.Finish:
		p.state = ended
		m.services.remove(p)
		m.keyboard.close(s.window)
	}
}

// carryOut takes the value that a handle has announced.
func (m *machine) carryOut(s *service, got *message) {
	switch s.isBusy = false; {
	case got.sort != aValue:
		m.outOfStep(got.from, s.asker)
	case s.request.Deed == mplinfo.Print:
		m.print(s, got.value)
	default:
		m.setAlarm(m.branch(s), got.value.number)
	}
}

// branch forks the channel of a service, which goes on with the first half. It returns the second.
func (m *machine) branch(s *service) *object {
	halves := m.newObject(m.tupleOf(2), 2)
	var own [2]*object
	for i := range own {
		halves.fields[i].object, own[i] = m.newWire()
	}
	m.deliver(s.end, message{sort: twoEnds, value: value{object: halves}, from: s.asker})
	s.end = own[0]
	return own[1]
}
