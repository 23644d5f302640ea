package mplinfo

import "strings"

// A Payload is the type of what a service reads and writes.
type Payload uint8

// The payloads.
const (
	TextPayload Payload = iota
	IntPayload
	CharPayload
)

// A Deed is what a service does when it is sent a handle.
type Deed uint8

// The deeds.
const (
	Print Deed = iota
	Read
	Finish
	OpenTerminal
	StartTimer
)

// A ServiceHandle is one that a run knows by its name.
type ServiceHandle struct {
	// Service is the name that its type has by custom.
	Service string
	Deed    Deed
	Payload Payload
	// IsOfTerminal says that it is of a protocol, on an output of `run`. The others are of coprotocols, on its inputs.
	IsOfTerminal bool
}

// ServiceHandles has them all, by name.
var ServiceHandles = func() map[string]ServiceHandle {
	all := map[string]ServiceHandle{
		"ConsoleStringTerminal": {Service: "Console", Deed: OpenTerminal},
		"Timer":                 {Service: "Timer", Deed: StartTimer},
		"TimerClose":            {Service: "Timer", Deed: Finish},
	}
	for service, payload := range map[string]Payload{
		"Console": TextPayload, "IntConsole": IntPayload, "CharConsole": CharPayload,
		"StringTerminal": TextPayload, "IntTerminal": IntPayload, "CharTerminal": CharPayload,
	} {
		for ending, deed := range map[string]Deed{"Put": Print, "Get": Read, "Close": Finish} {
			all[service+ending] = ServiceHandle{service, deed, payload, strings.HasSuffix(service, "Terminal")}
		}
	}
	return all
}()

// IsServiceHandle reports whether a run knows a handle by its name.
func IsServiceHandle(name string) bool { return ServiceHandles[name].Service != "" }
