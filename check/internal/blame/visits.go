package blame

import (
	"cmp"
	"slices"
	"strings"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/source"
)

// mostVisits is as much of a conversation as a picture can show, and mostHops bounds the search for each.
const mostVisits, mostHops = 12, 2000

// visits returns the states that a client has led a server through, if the fault is that the last takes no such message.
func (f fault) visits() (visits []diag.Visit) {
	var receiver sets.FactID
	switch f.demand.Need {
	case sets.AsLeftOver:
		entered := f.LeftOvers[f.id].Turns[0].Guard
		for entered != 0 && f.Fact(entered).Link == 0 {
			entered = f.Fact(entered).Guard
		}
		if entered == 0 {
			return nil
		}
		link := f.Fact(entered).Link
		if receiver = f.receiverOf(link); !f.isReturned(receiver) || f.stateOf(link) == "" {
			return nil
		}
		visits = []diag.Visit{{State: f.stateOf(link), Message: f.words.Pattern(f.messageAt(link), nil), At: f.Site(f.Links.At(link).Pass).At}}
	case sets.AsReceiver, sets.AsQuestion:
		if receiver = f.fact; !f.isReturned(receiver) {
			return nil
		}
		visits = []diag.Visit{{Message: f.messageEndingAt(f.Site(f.demand.Site).At), At: f.Site(f.demand.Site).At}}
	}
	for hops := 0; receiver != 0 && len(visits) < mostVisits && hops < mostHops; hops++ {
		why := f.Fact(receiver).Reason
		if receiver = why.From; why.Link != 0 && why.Site == f.Links.At(why.Link).Result {
			if state := f.stateOf(why.Link); state != "" {
				visits = append(visits, diag.Visit{State: state, Message: f.words.Pattern(f.messageAt(why.Link), nil), At: f.Site(f.Links.At(why.Link).Pass).At})
				receiver = f.receiverOf(why.Link)
			} else if lambda := f.Frames.At(f.Links.At(why.Link).Frame).Lambda; lambda.BindsOnce && f.receiverOf(why.Link) != 0 {
				receiver = f.receiverOf(why.Link) // It has only answered, on the way from one state to the next.
			}
		}
	}
	if slices.Reverse(visits); len(visits) < 2 {
		return nil
	}
	return visits
}

// isReturned reports whether a value has come out of a call. Most faults end here, without a search for the servers.
func (f fault) isReturned(fact sets.FactID) bool {
	for hops := 0; fact != 0 && hops < mostHops; hops++ {
		why := f.Fact(fact).Reason
		if fact = why.From; why.Link != 0 && why.Site == f.Links.At(why.Link).Result && f.Frames.At(f.Links.At(why.Link).Frame).Inner == 0 {
			return true
		}
	}
	return false
}

func (f fault) stateOf(link sets.LinkID) string {
	name, _ := f.Program.Servers().StateAt(f.Site(f.Frames.At(f.Links.At(link).Frame).Lambda.Site).At)
	return name
}

// receiverOf returns the function that a link has first been entered by, or none if its call names that.
func (f fault) receiverOf(link sets.LinkID) sets.FactID {
	frame := f.Frames.At(f.Links.At(link).Frame)
	if frame.Entered == 0 || f.Fact(frame.Entered).Guard == 0 {
		return 0
	}
	receiver := f.Fact(f.Fact(frame.Entered).Guard).From
	if receiver == 0 || f.Fact(receiver).Set == 0 || f.ValueOf(receiver).Head != machine.Closure || f.LambdaOf(f.ValueOf(receiver)) != frame.Lambda {
		return 0
	}
	return receiver
}

// messageAt returns the head of a link's message, or Unknown if it has several.
func (f fault) messageAt(link sets.LinkID) (head machine.Head) {
	for fact := range f.Members(f.Links.At(link).Message) {
		if head != 0 && head != f.ValueOf(fact).Head {
			return machine.Unknown
		}
		head = f.ValueOf(fact).Head
	}
	return cmp.Or(head, machine.Unknown)
}

// messageEndingAt quotes the last message of a call.
func (f fault) messageEndingAt(call source.Span) string {
	text := "a further message"
	if global := f.words.Global(call); global != nil && !global.IsBuiltin {
		core.Walk(global.Value, func(e core.Expr) {
			if e, ok := e.(*core.Apply); ok && e.At.Start == call.Start {
				if i := slices.IndexFunc(e.Messages, func(m core.Message) bool { return m.End == call.End }); i >= 0 {
					text = strings.Trim(f.words.Quote(e.Messages[i].Value.Span()), "`")
				}
			}
		})
	}
	return text
}
