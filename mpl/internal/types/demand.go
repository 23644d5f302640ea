package types

// A Demand is what a `race` asks of a channel whose type is still a variable: that the racing end receives next.
type Demand uint8

// The demands. No type meets both of the last two.
const (
	NoDemand Demand = iota
	RacedAtInput
	RacedAtOutput
)

func (d Demand) String() string { return [...]string{"", "raced at an input", "raced at an output"}[d] }

// Former stands for a variable with the demand, in messages.
func (d Demand) Former() Former { return [...]Kind{Variable, ReadyAtInput, ReadyAtOutput}[d].Former() }

// Meets reports whether a type with this head can take the place of a variable with a demand.
func (s Shape) Meets(d Demand) bool {
	switch d {
	case RacedAtInput:
		return s.Kind == Put || s.Kind == Tensor || s.Kind == Protocol && !s.IsCoprotocol
	case RacedAtOutput:
		return s.Kind == Get || s.Kind == Par || s.Kind == Protocol && s.IsCoprotocol
	}
	return true
}

// Add gives a scheme one more variable.
func (s *Scheme) Add(demand Demand) {
	if demand != NoDemand {
		if s.Demands == nil {
			s.Demands = map[int]Demand{}
		}
		s.Demands[s.Variables] = demand
	}
	s.Variables++
}
