package cli

import (
	"fmt"
	"io"
	"sync"
	"time"

	"example.com/grips/check"
)

const (
	progressDelay    = time.Second
	progressInterval = 200 * time.Millisecond
	clearLine        = "\r\x1b[K"
)

// A progress is one line on a terminal that says how a long check is getting on. It is safe for concurrent use.
type progress struct {
	terminal io.Writer // nil if there is none

	mutex              sync.Mutex
	timer              *time.Timer
	began              time.Time
	isShown, isStopped bool
	round              int
	steps              check.Steps
	done, programs     int
}

func newProgress(w io.Writer) *progress {
	if isTerminal(w) {
		return &progress{terminal: w}
	}
	return &progress{}
}

// start lets the line appear after a delay. Only its first call counts.
func (p *progress) start() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.terminal != nil && p.timer == nil {
		p.began, p.timer = time.Now(), time.AfterFunc(progressDelay, p.draw)
	}
}

func (p *progress) atStep(round int, steps check.Steps) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.round, p.steps = round, steps
}

func (p *progress) atProgram(done, programs int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.done, p.programs = done, programs
}

func (p *progress) draw() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.isStopped {
		return
	}
	line := "checking"
	if p.programs > 1 {
		line += fmt.Sprintf(": %d of %d programs done", p.done, p.programs)
	} else if p.round > 0 {
		line += fmt.Sprintf(": round %d, %.1f million steps", p.round, float64(p.steps)/1e6)
	}
	fmt.Fprintf(p.terminal, "%s%s (%.0f s)", clearLine, line, time.Since(p.began).Seconds())
	p.isShown = true
	p.timer.Reset(progressInterval)
}

// stop erases the line for good.
func (p *progress) stop() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.isShown {
		fmt.Fprint(p.terminal, clearLine)
	}
	p.isShown, p.isStopped = false, true
}
