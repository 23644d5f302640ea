package refine

import (
	"iter"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/verdict"
)

// Trials yields the splits that the plan under way is trying, each with the first alarm that asked for it.
func (p *Planner) Trials() iter.Seq2[plan.Split, verdict.Alarm] {
	return func(yield func(plan.Split, verdict.Alarm) bool) {
		seen := map[plan.Split]bool{}
		for _, a := range p.alarms {
			for _, split := range a.trial {
				if a.isActive && !seen[split] && !yield(split, a.Alarm) {
					return
				}
				seen[split] = seen[split] || a.isActive
			}
		}
	}
}

var classNames = [...]string{plan.Coarse: "constructor", plan.Finer: "place that builds a value", plan.Finest: "frame that builds a value"}

// Explain says what a split keeps apart, and what a proof uses if it asks for that.
func Explain(sites *machine.Sites, split plan.Split) (what, why string) {
	class := classNames[min(split.Level, plan.Finest)]
	switch role := sites.At(split.Place).Role; {
	case split == plan.Choices:
		return "every implication is noted", "choices that may exclude each other"
	case split == plan.EveryCall:
		return "a frame for every call", "two calls of one frame"
	case split == plan.AllLessons:
		return "what each condition teaches about its names", "a value that could not have led to its branch"
	case split.Teaches && role == machine.Matched:
		return "what the condition teaches about its names", "a value that could not have led to the branch"
	case split.Teaches && sites.At(split.Place).Form == machine.Bounded:
		return "the range of the remainder", "it as any integer"
	case split.Teaches:
		return "the function's body, once for each way in which its tests of these operands can answer", "answers that exclude each other"
	case !split.Path.IsEmpty():
		return "the name's scope, once for each answer to a test of a part", "that part with two constructors"
	case role == machine.Copied:
		return "a copy of the function for each use", "two uses of it"
	case role == machine.Sent:
		return "what follows the send, once for each reply", "both its answer and its remainder"
	case role == machine.Matched:
		return "the match's whole decision tree", "a shortcut through it"
	case role == machine.Use:
		return "later widening", "a widened value"
	case role == machine.Built && split.Level == plan.Coarse:
		return "a frame for each call site", "two calls of one frame"
	case role == machine.Built:
		return "a frame for each calling frame", "two calls of one frame"
	case role == machine.Param || role == machine.Result:
		return "a frame for each " + class, "two calls of one frame, with different messages"
	case role == machine.Subject || role == machine.Part:
		return "the rest of the match, once for each " + class, "two values that pass one test"
	case role == machine.Field:
		return "a value for each " + class + " in this field", "two values of the field"
	default:
		return "the name's scope, once for each " + class, "two values of the name"
	}
}
