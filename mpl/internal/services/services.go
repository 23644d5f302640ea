package services

import (
	"fmt"
	"maps"
	"slices"

	"example.com/grips/internal/mplinfo"
	"example.com/grips/internal/support/prose"
	"example.com/grips/internal/support/spelling"
	"example.com/grips/mpl/internal/kinds"
	"example.com/grips/mpl/internal/syntax"
	"example.com/grips/mpl/internal/types"
)

// Advice says how to come by a service.
const Advice = "each use of a service starts with a handle, as in `hput ConsolePut`; `grips explain no-service` shows how to declare one"

// Of returns what a service does with a handle, if any has it.
func Of(handle *syntax.Member, table *kinds.Table) (mplinfo.ServiceHandle, bool) {
	known, ok := mplinfo.ServiceHandles[handle.Name.Text]
	if !ok || known.IsOfTerminal != (handle.Kind() == syntax.Protocol) {
		return known, false
	}
	return known, shapeOf(known, table.Selves[handle.Of.ID])(table.Store, table.Members[handle.ID].Closed[0])
}

// A shape tests a type.
type shape func(*types.Store, types.ID) bool

func form(kind types.Kind, args ...shape) shape {
	return func(store *types.Store, t types.ID) bool {
		return store.Kind(t) == kind && slices.EqualFunc(args, store.Args(t), func(arg shape, part types.ID) bool { return arg(store, part) })
	}
}

var payloads = [...]struct {
	shape shape
	text  string
}{
	mplinfo.TextPayload: {form(types.List, form(types.Char)), "[Char]"},
	mplinfo.IntPayload:  {form(types.Int), "Int"},
	mplinfo.CharPayload: {form(types.Char), "Char"},
}

// firstStep returns the former of a handle that prints or reads. A type is read from the output end, which the
// program holds only of a terminal.
func firstStep(known mplinfo.ServiceHandle) (types.Kind, string) {
	if known.IsOfTerminal == (known.Deed == mplinfo.Print) {
		return types.Put, "Put"
	}
	return types.Get, "Get"
}

func shapeOf(known mplinfo.ServiceHandle, own types.ID) shape {
	state := func(_ *types.Store, t types.ID) bool { return t == own }
	switch known.Deed {
	case mplinfo.Finish:
		return form(types.TopBot)
	case mplinfo.OpenTerminal:
		return form(types.Tensor, state, form(types.Neg, func(store *types.Store, t types.ID) bool { return store.Kind(t) == types.Protocol }))
	case mplinfo.StartTimer:
		return form(types.Get, form(types.Int), form(types.Tensor, state, form(types.Put, form(types.Tuple), form(types.TopBot))))
	}
	kind, _ := firstStep(known)
	return form(kind, payloads[known.Payload].shape, state)
}

// declaration spells a handle as a service has it.
func declaration(name string) string {
	known := mplinfo.ServiceHandles[name]
	_, step := firstStep(known)
	side := fmt.Sprintf("%s(%s | S)", step, payloads[known.Payload].text)
	switch known.Deed {
	case mplinfo.Finish:
		side = "TopBot"
	case mplinfo.OpenTerminal:
		side = "S (*) Neg(StringTerminal)"
	case mplinfo.StartTimer:
		side = "Get(Int | S (*) Put(() | TopBot))"
	}
	if known.IsOfTerminal {
		return fmt.Sprintf("`%s :: %s => S`, in a protocol on an output of `run`", name, side)
	}
	return fmt.Sprintf("`%s :: S => %s`, in a coprotocol on an input of `run`", name, side)
}

// Lacking words a handle that no service has.
func Lacking(handle *syntax.Member) (message, hint string) {
	name := handle.Name.Text
	if mplinfo.IsServiceHandle(name) {
		return fmt.Sprintf("no service has `%s` with this type", name), "declare it as " + declaration(name)
	}
	message = fmt.Sprintf("no service has the handle `%s`", name)
	names := slices.Sorted(maps.Keys(mplinfo.ServiceHandles))
	if near, ok := spelling.Nearest(name, slices.Values(names)); ok {
		return message, "did you mean " + declaration(near) + "?"
	}
	own := slices.DeleteFunc(names, func(other string) bool { return mplinfo.ServiceHandles[other].Service != handle.Of.Name.Text })
	if len(own) == 0 {
		return message, Advice
	}
	for i := range own {
		own[i] = "`" + own[i] + "`"
	}
	return message, fmt.Sprintf("the handles of `%s` are %s", handle.Of.Name.Text, prose.List(own, "and"))
}
