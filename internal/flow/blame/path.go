package blame

import (
	"fmt"
	"slices"
	"strings"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/flow/describe"
	"example.com/grips/internal/flow/machine"
	"example.com/grips/internal/flow/sets"
	"example.com/grips/internal/source"
)

// A Teller tells of the values of one round.
type Teller struct {
	*sets.Store
	words *describe.Words
}

// NewTeller returns a teller for a round of the program that words describes.
func NewTeller(store *sets.Store, words *describe.Words) Teller { return Teller{store, words} }

// Path returns the steps by which the value of a fact has come there.
func (t Teller) Path(fact sets.FactID) []diag.Step { return t.steps(follow(t.Store, fact)) }

// Origin names the value of a fact, and says where it is built. It is far cheaper than Path.
func (t Teller) Origin(fact sets.FactID) (string, source.Span) {
	const patience = 10_000
	value := t.ValueOf(fact)
	for value.Original != 0 {
		value = t.ValueOf(value.Original)
	}
	site := value.Site
	for steps := 0; site == 0 && fact != 0 && steps < patience; steps++ {
		reason := t.Facts.At(fact).Reason
		if fact = reason.From; fact == 0 {
			site = reason.Site
		}
	}
	return t.name(value, t.Site(site)), t.Site(site).At
}

// name names a value, with its own spelling where it is a literal.
func (t Teller) name(value *sets.Value, origin *machine.Site) string {
	switch value.Head {
	case machine.OtherInt, machine.OtherStr:
		if origin.Role == machine.Built && origin.At.IsValid() {
			return t.words.Quote(origin.At)
		}
	case machine.Closure:
		if lambda := t.Closures.At(value.Closure).Lambda; lambda.Function != nil {
			return "the function " + t.words.Lambda(lambda)
		}
	}
	return t.words.Head(value.Head)
}

// A shown is a move that the user can see.
type shown struct {
	move
	at source.Span
	by string // the function whose call is folded into it
}

func (t Teller) steps(way *trace) []diag.Step {
	visible := t.shorten(t.fold(t.visible(way.moves)))
	steps := make([]diag.Step, 0, len(visible)+1)
	for i, m := range visible {
		note := t.note(m)
		if i == 0 && m.kind != starts {
			note = t.outOfPrelude(m, way.moves[0])
		} else if m.depth > 0 && m.kind != remarked {
			note = "holds it, and " + note
		}
		step := diag.Step{At: m.at, Note: note, Owner: t.words.Owner(m.at)}
		if recent := steps[max(0, len(steps)-8):]; !slices.Contains(recent, step) { // A recursion is told once.
			steps = append(steps, step)
		}
	}
	return steps
}

func (t Teller) lambdaOf(link sets.LinkID) *machine.Lambda {
	return t.Frames.At(t.Links.At(link).Frame).Lambda
}

func (t Teller) isUsers(site machine.SiteID) bool { return t.words.IsUsers(t.Site(site).At) }

// visible places each move in the user's source, and drops those that have no place there.
func (t Teller) visible(moves []move) []shown {
	var all []shown
	for _, m := range moves {
		site := t.Site(m.site)
		s := shown{move: m, at: site.At}
		switch {
		case (m.kind == stored || m.kind == taken) && t.isHidden(m.outer):
			continue
		case m.kind == stored && site.At.IsValid():
			if whole := t.Site(site.Whole).At; m.outer != machine.HeadOf(core.Cons) || whole.Start == site.At.Start || t.words.Sources.Text(whole)[:1] != "[" {
				s.at = whole
			}
		case m.kind == starts && t.ValueOf(m.fact).Head == machine.Closure && site.Role == machine.Built:
			// A function that has some of its arguments is not written anywhere, but its definition is.
			if lambda := t.Closures.At(t.ValueOf(m.fact).Closure).Lambda; lambda.Function != nil && t.Site(lambda.Param).At.Start == site.At.Start {
				s.at = t.Site(lambda.Function.Lambda.Site).At
			}
		case m.kind == bound || site.Role == machine.Result && t.Site(site.Whole).Role == machine.Sent:
			s.at = t.Site(site.Whole).At
		case m.kind == passed && site.Role == machine.Pass && t.isUsers(site.Whole):
			s.at = t.Site(site.Whole).At
		case m.kind == passed && !t.isUsers(m.site):
			if lambda := t.lambdaOf(m.link); lambda.ParamName != "" || lambda.Function == nil {
				s.at = t.Site(lambda.Param).At
			} else {
				s.at = t.Site(lambda.Function.Lambda.Site).At
			}
		}
		if t.words.IsUsers(s.at) {
			all = append(all, s)
		}
	}
	return all
}

func (t Teller) isHidden(head machine.Head) bool {
	constructor := t.Program.Heads.Constructor(head)
	return constructor == nil || constructor.IsHidden
}

// callee names what a call enters: by its definition, or else as the call spells it.
func (t Teller) callee(link sets.LinkID) string {
	lambda := t.lambdaOf(link)
	if receiver := t.Site(t.Site(t.Links.At(link).Result).Whole); t.words.IsUsers(receiver.At) && receiver.Role == machine.Use &&
		(lambda.Function == nil || !t.isUsers(lambda.Site)) {
		return t.words.Quote(receiver.At)
	}
	if owner := t.words.Owner(t.Site(lambda.Site).At); lambda.Function == nil && owner != "" && !lambda.IsReturn {
		return "a function in " + describe.Code(owner)
	}
	return t.words.Lambda(lambda)
}

func (t Teller) note(m shown) string {
	by := ""
	if m.by != "" {
		by = " by " + m.by
	}
	switch m.kind {
	case starts:
		return t.start(m.move)
	case named:
		return "is given this name"
	case passed:
		return t.pass(m)
	case returned:
		if m.by != "" {
			return "goes through " + m.by
		}
		if t.Site(t.Site(m.site).Whole).Role == machine.Sent {
			return "gets it as what the receiver goes on as"
		}
		return "is returned from " + t.callee(m.link)
	case stored:
		return "is stored in " + t.container(m.outer) + by
	case taken:
		if m.by != "" {
			return "is taken out again" + by
		}
		return "is taken out of " + t.container(m.outer)
	case bound:
		return "is bound to the future"
	case answered:
		return "is sent a future, and binds it to itself"
	case read:
		return "is read from the future"
	default:
		return t.Program.Remarks[m.site].Note
	}
}

func (t Teller) container(head machine.Head) string {
	if head == machine.HeadOf(core.Cons) {
		return "a list"
	}
	if t.words.Wording != nil {
		return t.words.Head(head)
	}
	return describe.Code(t.Program.Heads.Constructor(head).Name)
}

func (t Teller) pass(m shown) string {
	lambda, as := t.lambdaOf(m.link), ""
	if lambda.ParamName != "" && t.isUsers(lambda.Param) {
		as = " as " + describe.Code(lambda.ParamName)
	}
	switch site := t.Site(m.site); {
	case !t.words.IsUsers(site.At):
		to := "this parameter"
		if lambda.ParamName == "" && lambda.Function != nil {
			to = t.words.Lambda(lambda)
		}
		if owner := t.words.Owner(site.At); owner != "" {
			to += " by " + describe.Code(owner)
		}
		return "is passed to " + to
	case site.Role == machine.Sent:
		return "is sent to " + t.callee(m.link) + as
	default:
		return "is passed to " + t.callee(m.link) + as
	}
}

// start says how a value comes to be.
func (t Teller) start(m move) string {
	fact := t.Facts.At(m.fact)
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
		}
	case machine.Sent:
		note = "makes the future"
	case machine.Result, machine.Asked:
		return "leaves the empty process, since a constructor answers only once"
	case machine.Probed:
		return "gets an unknown message, since nothing calls it"
	default:
		note = "is built here"
		switch text := t.words.Sources.Excerpt(t.Site(m.site).At, 8); {
		case head == machine.Closure:
			note = t.startOfFunction(t.Closures.At(t.ValueOf(m.fact).Closure).Lambda)
		case head == machine.Empty:
			note = "is the empty process"
		case head == machine.HeadOf(core.Nil) && strings.HasPrefix(text, "[") && text != "[]":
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
		if guard == 0 || t.Facts.At(guard).Link != 0 {
			break
		}
		fact := t.Facts.At(guard)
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
