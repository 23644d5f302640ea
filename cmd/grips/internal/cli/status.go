package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"syscall"

	"example.com/grips/internal/source"
)

// A Status is the exit status of the command.
type Status int

// The exit statuses.
const (
	OK          Status = 0   // accepted, or the run gave a result, or the view was written
	Rejected    Status = 1   // the program has an error, or the run ended in a fault
	Refused     Status = 2   // wrong usage, an unreadable file, nothing to run, or past a limit
	Interrupted Status = 130 // by a signal
	PipeClosed  Status = 141 // nobody reads the output any more
)

// These end a command that has already said why.
var (
	errRejected = errors.New("the program has errors")
	errRefused  = errors.New("some input was refused")
)

// A usageError is a wrong command line.
type usageError struct {
	command string // whose help would help; may be empty
	problem string
}

func (e usageError) Error() string { return e.problem }

func (c *call) misuse(problem string) error { return usageError{c.command.name, problem} }

func (v *invocation) conclude(err error) Status {
	v.progress.stop()
	switch {
	case err == nil:
		return OK
	case errors.Is(err, errRejected):
		return Rejected
	case errors.Is(err, syscall.EPIPE):
		return PipeClosed
	case !errors.Is(err, errRefused):
		v.complain(err)
	}
	return Refused
}

func (v *invocation) complain(err error) {
	fmt.Fprintf(v.Err, "grips: %s\n", source.Printable(err.Error()))
	if usage, ok := errors.AsType[usageError](err); ok {
		if usage.command != "" {
			usage.command += " "
		}
		fmt.Fprintf(v.Err, "See `grips %s--help`.\n", usage.command)
	}
}

// cannot words a failure of the file system, without the name of the system call.
func cannot(verb, path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, err)
}
