package sets

// Reasons replaces the first reasons of some facts. The zero Reasons replaces none.
type Reasons map[FactID]*Fact

// A Derivation is a round seen with one reason for each fact. Followed from any fact, these come to an end.
type Derivation struct {
	*Store
	Reasons Reasons
}

// Fact returns a fact with the reason that the derivation has for it.
func (d Derivation) Fact(id FactID) *Fact {
	if d.Reasons != nil {
		if fact, ok := d.Reasons[id]; ok {
			return fact
		}
	}
	return d.Facts.At(id)
}
