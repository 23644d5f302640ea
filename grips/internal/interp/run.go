package interp

import (
	"context"
	"math/rand/v2"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/run"
)

// A machine is the state of one run.
type machine struct {
	*code
	compiler *compiler
	scheduler
	meter   run.Meter
	epoch   epoch
	program *core.Program
	options run.Options

	frames   [smallFrame][]frame // spare ones, by size
	steps    int64
	observer *observer

	faults     []run.Fault
	firstFault diag.Diagnostic
	culprits   []run.Sample
	hasStopped bool
	err        error
}

// Run runs a program that has an entry, until its first fault or until no process can move. The limits must be positive.
func Run(ctx context.Context, program *core.Program, options run.Options) (run.Outcome, error) {
	compiler, err := compile(program, options.Observes && !program.IsExtended)
	if err != nil {
		return run.Outcome{}, err
	}
	code := &compiler.code
	m := &machine{code: code, compiler: compiler, program: program, options: options, meter: run.NewMeter(options.MaxMemory)}
	if options.Seed != 0 {
		m.random = rand.New(rand.NewPCG(options.Seed, 0))
	}
	if options.Observes {
		m.observer = &observer{turns: options.Turns, tallies: map[run.Comparison]*run.Tally{}, outcomes: make([]uint8, len(code.instructions))}
	}
	for _, s := range code.starts {
		p := m.newProcess()
		p.next, p.result = s.entry, s.cell
		m.adopt(p, m.newFrame(int(s.slots)))
		m.queue.push(p)
	}
	if err = m.run(ctx); err == nil && !m.hasStopped && !options.GoesOn {
		m.findDeadlock()
	}
	return m.outcome(err == nil), err
}

// About what making an instruction takes, and a constant.
const stepsToCompile, stepsForConstant = 8, 4

func (m *machine) outcome(hasEnded bool) run.Outcome {
	outcome := run.Outcome{Report: diag.Report{Sources: m.program.Sources}, Faults: m.faults, Culprits: m.culprits}
	outcome.Steps = run.Steps(m.steps) + run.Steps(stepsToCompile*len(m.instructions)+stepsForConstant*len(m.constants))
	if len(m.faults) > 0 {
		outcome.Fault, outcome.Report.Diagnostics = m.faults[0], []diag.Diagnostic{m.firstFault}
	}
	if m.observer != nil {
		outcome.Observed = m.observed()
	} else if hasEnded && len(m.faults) == 0 {
		outcome.Result = m.spell(m.constants[m.program.Entry.Name.Index], MaxResult)
	}
	return outcome
}

// stepsBetweenLooks is how often a run asks whether it is cancelled.
const stepsBetweenLooks = 1 << 16

func (m *machine) run(ctx context.Context) error {
	for nextLook := int64(0); !m.hasStopped && m.err == nil && m.queue.size > 0; {
		if m.steps >= nextLook {
			if err := ctx.Err(); err != nil {
				return err
			}
			nextLook = m.steps + stepsBetweenLooks
		}
		if m.steps >= int64(m.options.MaxSteps) {
			return run.StepLimit(m.options.MaxSteps)
		}
		p, length := m.nextTurn()
		m.execute(p, m.steps+min(length, int64(m.options.MaxSteps)-m.steps))
		m.endTurn()
		if !m.hasStopped && m.err == nil {
			m.reserve(0)
		}
	}
	return m.err
}
