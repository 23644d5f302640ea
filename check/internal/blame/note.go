package blame

import (
	"example.com/grips/internal/core"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
)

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
	case picked:
		return "is chosen" + t.condition(t.Fact(m.fact).Guard)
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
	if t.words.Language.Spell != nil {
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
