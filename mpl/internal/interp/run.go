package interp

import (
	"bufio"
	"context"
	"io"
	"math/rand/v2"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/run"
	"example.com/grips/mpl/internal/kinds"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// stepsPerLook is how often a busy run attends to the world outside.
const stepsPerLook = 100_000

// Options bound a run, choose its schedule and give it a console.
type Options struct {
	MaxSteps  run.Steps
	MaxMemory int64  // in bytes
	Seed      uint64 // zero for the fixed schedule
	// Console is nil for a run that seeks evidence. Nothing is then printed, no input ever comes, timers take no time,
	// and a channel of `run` that is no service takes whatever it is sent.
	Console *Console
}

// A Console is what all services share.
type Console struct {
	Input   io.Reader
	Output  io.Writer
	Prompts io.Writer // is told the label of a terminal that waits for a line
}

// An Outcome is how a run ended.
type Outcome struct {
	Fault *diag.Diagnostic
	// Culprit is the value that a match has not taken, in backquotes.
	Culprit  string
	Steps    run.Steps
	HasRaced bool
	// NeedsInput says that a run without a console has stopped to wait for the outside.
	NeedsInput bool
}

type machine struct {
	*compiler
	scheduler
	clock
	meter    run.Meter
	epoch    epoch
	keyboard keyboard

	ctx     context.Context
	options Options
	random  *rand.Rand // nil for the fixed schedule
	screen  *bufio.Writer

	entry    *syntax.Definition
	current  *process
	scratch  []value
	services pool
	due      []*process // services that may have a message
	steps    run.Steps
	outcome  Outcome
	err      error
}

// Run starts entry, a process without value parameters, and goes on until a fault or until nothing can move.
// The run adds to the table's store, so that must be its own. The error is a limit, the console's or that of ctx.
func Run(ctx context.Context, table *kinds.Table, entry *syntax.Definition, options Options) (outcome Outcome, err error) {
	m := &machine{compiler: newCompiler(table, options.MaxMemory/instructionBytes), ctx: ctx, options: options, entry: entry}
	m.meter = run.NewMeter(options.MaxMemory)
	if options.Seed != 0 {
		m.random = rand.New(rand.NewPCG(options.Seed, 0))
	}
	if options.Console != nil {
		m.screen = bufio.NewWriter(options.Console.Output)
	}
	defer func() {
		m.flush()
		m.outcome.Steps = m.steps
		outcome, err = m.outcome, m.err
	}()
	defer types.WhenTooLarge(func() { m.stop(run.MemoryLimit(options.MaxMemory)) })
	m.launch(m.constants[m.use(entry).index()].object, m.attach(entry.Processes[0].Ports))
	m.loop()
	return
}

func (m *machine) loop() {
	for looksAt := m.steps + stepsPerLook; !m.hasStopped() && m.reserve(0); {
		switch {
		case len(m.queue) == 0:
			if !m.idle() {
				return
			}
		case m.steps >= m.options.MaxSteps:
			m.stop(run.StepLimit(m.options.MaxSteps))
		case m.steps >= looksAt:
			looksAt = m.steps + stepsPerLook
			m.look()
		default:
			m.turn()
		}
	}
}

// idle finds something to happen when no process is ready, and reports whether there is anything.
func (m *machine) idle() bool {
	if len(m.alarms) > 0 || m.expectsLine() {
		m.await()
		return true
	}
	if senders := m.pools[held]; len(senders) > 0 {
		m.wake(senders[len(senders)-1])
		return true
	}
	if len(m.pools[waiting]) > 0 {
		m.stuck()
	}
	return false
}

func (m *machine) hasStopped() bool { return m.err != nil || m.outcome.Fault != nil }

// stop ends the run with an error, unless that is nil or the run has ended.
func (m *machine) stop(err error) {
	if err != nil && !m.hasStopped() {
		m.err, m.turnEnds = err, 0
	}
}
