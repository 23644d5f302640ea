package interp

import (
	"cmp"
	"slices"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/services"
)

// mostWaiters bounds the processes that a deadlock lists.
const mostWaiters = 8

func (m *machine) fault(d diag.Diagnostic, notes ...diag.Step) {
	if !m.hasStopped() {
		d.Notes = slices.DeleteFunc(notes, func(note diag.Step) bool { return !note.At.IsValid() || note.At == d.At })
		d.At = cmp.Or(d.At, m.entry.Name.At)
		m.outcome.Fault, m.turnEnds = &d, 0
	}
}

func (s *site) span() source.Span {
	if s == nil {
		return source.Span{}
	}
	return s.at
}

func (m *machine) noMatch(p *process, in *instruction) {
	if in.site == nil {
		m.outOfStep(p.cause, nil)
		return
	}
	d := diag.Errorf(diag.NoMatch, in.site.at, "%s", in.site.text).WithHint("`grips check --flow` shows how a value gets here")
	if len(in.args) > 0 {
		m.outcome.Culprit = "`" + spell(m.arguments(p, in.args)...) + "`"
		d.Message += " for " + m.outcome.Culprit
	}
	if in.site.cause == "" {
		m.fault(d)
	} else {
		m.fault(d, diag.Step{At: p.cause.span(), Note: in.site.cause})
	}
}

func (m *machine) mistyped(p *process, in *instruction, v value) {
	m.fault(diag.Errorf(mplinfo.Mismatch, cmp.Or(in.site, p.cause).span(), "`%s` arrives here, and does not have the type that this place needs", spell(v)).
		WithHint("`grips check` warns of the cause, as `state-in-argument` or `plug-overused`"))
}

func (m *machine) outOfStep(here, other *site) {
	m.fault(diag.Errorf(mplinfo.Mismatch, cmp.Or(here, other).span(), "the two ends of this channel are out of step").
		WithHint("`grips check` warns of the cause, as `plug-overused` or `state-in-argument`"), diag.Step{At: other.span(), Note: "the other step is here"})
}

func (s *service) origin() diag.Step {
	return diag.Step{At: s.port.At, Note: "`" + s.port.Name.Text + "` is joined to a service here"}
}

// noService is the fault of sending a service what none takes.
func (m *machine) noService(s *service, got *message) {
	if m.options.Console == nil {
		return
	}
	d := diag.Errorf(mplinfo.NoService, got.from.span(), "`%s` is a channel of `run`, so it leads to a service, and no service takes this", s.port.Name.Text).WithHint(services.Advice)
	if got.sort == aHandle {
		d.Message, d.Hint = services.Lacking(m.handles[got.value.object.former])
	}
	m.fault(d, s.origin())
}

// awaited returns the command at which a process waits, and its cells.
func (m *machine) awaited(p *process) (where *site, cells []*cell) {
	in := &p.code[p.next]
	for _, end := range in.ends() {
		cells = append(cells, m.read(p, end).object.step())
	}
	return in.site, cells
}

// badInput places a fault at the command that waits for a service's answer, or else at the request.
// The first argument of its format is the channel.
func (m *machine) badInput(s *service, code diag.Code, format string, args ...any) {
	where := s.asker
	for _, p := range m.pools[waiting] {
		if at, cells := m.awaited(p); at != nil && slices.Contains(cells, s.end.step()) {
			where = at
		}
	}
	channel := s.port.Name.Text
	if s.asker != nil {
		channel = s.asker.text
	}
	m.fault(diag.Errorf(code, where.span(), format, append([]any{"`" + channel + "`"}, args...)...), diag.Step{At: s.asker.span(), Note: "the line is asked for here"})
}

// stuck says why processes wait when nothing more can happen.
func (m *machine) stuck() {
	if m.outcome.NeedsInput = len(m.keyboard.readers) > 0; m.outcome.NeedsInput {
		return
	}
	served := map[*cell]*service{}
	for _, p := range m.services {
		served[p.service.end.step()] = p.service
	}
	var waits []diag.Step
	for _, p := range m.pools[waiting] {
		where, cells := m.awaited(p)
		if i := slices.IndexFunc(cells, func(c *cell) bool { return served[c] != nil }); i >= 0 {
			if s := served[cells[i]]; m.options.Console == nil {
				m.outcome.NeedsInput = true
			} else {
				m.fault(diag.Errorf(mplinfo.NoService, where.span(), "this waits for the other end of `%s`, but that is a service, and no service sends unasked", s.port.Name.Text).WithHint(services.Advice), s.origin())
			}
			return
		}
		if where != nil {
			waits = append(waits, diag.Step{At: where.at, Note: "this waits too"})
		}
	}
	slices.SortFunc(waits, func(a, b diag.Step) int { return cmp.Compare(a.At.Start, b.At.Start) })
	waits = append(slices.Compact(waits), diag.Step{})
	m.fault(diag.Errorf(diag.Deadlock, waits[0].At, "this waits for ever, as no process can move").
		WithHint("`grips check` warns of the cause, as `plug-cycle`, `plug-overused` or `channel-left-open`"), waits[:min(len(waits), mostWaiters)]...)
}
