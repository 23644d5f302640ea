package signature

import "slices"

// isListLike reports whether a symbol is only ever taken apart as a list.
func isListLike(y *symbol) bool {
	return y.isOnlyData() && !y.isComparable &&
		!slices.ContainsFunc(y.cases, func(c shapeCase) bool { return c.head != nilHead && c.head != consHead })
}

// isEndlessList reports whether a symbol is followed from Cons to Cons without end, so that what else it may be is
// meant to be Nil, as in `zip _ _ = []`.
func isEndlessList(y *symbol) bool {
	var seen []*symbol
	for ; len(seen) < maxTidyPasses && isListLike(y) && y.find(consHead) != nil; y = y.find(consHead).fields[1].root() {
		if slices.Contains(seen, y) {
			return true
		}
		seen = append(seen, y)
	}
	return false
}

// listAround returns all the links of the lists that are built among some values, or nil if there is no such list.
// Read as its own tail, that is a list of any length with all their items. A variable that ends one becomes a list.
func (r *reader) listAround(values []*value) []*value {
	isBuilt := func(v *value) bool { return v.head == consHead || v.head == nilHead }
	if !slices.ContainsFunc(values, isBuilt) {
		return nil
	}
	var links []*value
	for _, v := range values {
		if isBuilt(v) || v.symbol != nil && v.symbol.cases != nil && v.symbol.other == nil && isListLike(v.symbol) {
			links = append(links, v)
		} else if v.symbol != nil && v.symbol.find(consHead) != nil {
			return nil // Its tail need be no list.
		}
	}
	var ends []*symbol
	hasNil, hasCons, loops := false, false, false
	for next := 0; next < len(links); next++ {
		var tails []*value
		switch v := links[next]; {
		case v.head == consHead:
			tails, hasCons = canonical(v.fields[1].values), true
		case v.head == nilHead:
			hasNil = true
		case v.symbol == nil || v.symbol.other != nil || !isListLike(v.symbol):
			return nil
		case v.symbol.isVariable() && v.symbol.isRest:
			return nil // It holds whatever else its whole is said to be.
		case v.symbol.isVariable():
			ends = append(ends, v.symbol)
		default:
			hasNil = hasNil || v.symbol.find(nilHead) != nil
			if cons := v.symbol.find(consHead); cons != nil {
				tails, hasCons = []*value{&cons.fields[1].root().unsure}, true
			}
		}
		loops = loops || slices.ContainsFunc(tails, func(tail *value) bool { return slices.Contains(links[:next+1], tail) && tail.head == consHead })
		if links = appendSome(links, tails, maxValues); len(links) == maxValues {
			return nil
		}
	}
	if !hasCons || !hasNil && (!loops || ends == nil) {
		return nil
	}
	for _, y := range ends {
		y.cases = []shapeCase{{head: nilHead}, {head: consHead, fields: []*symbol{r.newSymbol(), y}}}
		r.isStale = true
	}
	return append(links, r.data(nilHead))
}
