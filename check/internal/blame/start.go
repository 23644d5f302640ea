package blame

import (
	"fmt"

	"example.com/grips/internal/core"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

// start says how a value comes to be.
func (t Teller) start(m move) string {
	fact := t.Fact(m.fact)
	head := t.ValueOf(m.fact).Head
	var note string
	switch t.Site(m.site).Role {
	case machine.Remarked:
		return t.Program.Remarks[m.site].Note
	case machine.ImplicitSkip:
		note = "has nothing after it, so it ends in an implicit `skip`"
	case machine.Computed:
		if note = "gives " + t.words.Head(head); head == machine.AnyInt || head == machine.AnyStr {
			note += ", which may be any"
		} else if known, ok := describe.Known(t.Store, t.ValueOf(m.fact)); ok {
			note = "gives " + known
		}
	case machine.Sent:
		note = "makes the future"
	case machine.Result, machine.Asked:
		return "leaves the empty process, since a constructor answers only once"
	case machine.Probed:
		return "gets an unknown message, since nothing calls it"
	default:
		note = "is built here"
		switch {
		case head == machine.Closure:
			lambda := t.LambdaOf(t.ValueOf(m.fact))
			if note = t.startOfFunction(lambda); lambda.Function != nil { // It is defined whatever branch names it.
				return note
			}
		case head == machine.Empty:
			note = "is the empty process"
		case head == machine.HeadOf(core.Nil) && t.Site(m.site).Form == machine.InBrackets:
			note = "ends in `[]`"
		}
	}
	return note + t.condition(fact.Guard)
}

func (t Teller) startOfFunction(lambda *machine.Lambda) string {
	switch {
	case lambda.IsReturn:
		return "is a process that awaits a future"
	case lambda.ParamName != "":
		return "is a function that awaits " + describe.Code(lambda.ParamName)
	default:
		return "is a function that awaits a message"
	}
}

// condition names the nearest branch around a guard, if it tests a whole subject.
func (t Teller) condition(guard sets.FactID) string {
	for range 8 {
		if guard == 0 || t.Fact(guard).Link != 0 {
			break
		}
		fact := t.Fact(guard)
		if site := t.Site(fact.Site); site.Role == machine.Joined || site.Role == machine.Matched {
			break
		} else if site.Role == machine.Subject && fact.Set == 0 && t.words.IsUsers(site.At) {
			return t.test(site, t.ValueOf(fact.From).Head)
		}
		guard = fact.Guard
	}
	return ""
}

func (t Teller) test(subject *machine.Site, head machine.Head) string {
	switch constructor := t.Program.Heads.Constructor(head); {
	case constructor == nil || constructor.IsHidden:
		return ""
	case head == machine.True || head == machine.False:
		return fmt.Sprintf(", when %s is %s", t.words.Quote(subject.At), constructor.Name)
	case !t.Site(subject.Whole).At.Contains(subject.At): // A parameter of equations, which has no name to speak of.
		return ", in the equation for " + t.words.Head(head)
	default:
		return fmt.Sprintf(", when %s is %s", t.words.Quote(subject.At), t.words.Head(head))
	}
}

// outOfPrelude is the first step of a value that is built where the user cannot see.
func (t Teller) outOfPrelude(first shown, origin move) string {
	value := t.words.Head(t.ValueOf(origin.fact).Head)
	switch {
	case first.depth > 0:
		value = "something that holds " + value
	case first.kind == remarked:
		return t.note(first)
	}
	if first.kind == returned {
		return "can give " + value
	}
	if built := t.ValueOf(origin.fact); first.kind == passed && first.depth == 0 && built.Head == machine.Closure {
		return "passes on " + t.name(built, t.Site(origin.site))
	}
	if owner := t.words.Owner(t.Site(origin.site).At); first.kind == passed && owner != "" {
		return fmt.Sprintf("can get %s from %s", value, describe.Code(owner))
	}
	return "can be " + value
}
