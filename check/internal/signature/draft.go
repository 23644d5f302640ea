package signature

import "slices"

// A draft is a union whose parts are still values.
type draft struct {
	data      []draftData
	functions []*function
	receivers []*symbol // those that are sent messages
	variables []*symbol
	handedOn  []*symbol
	unchecked []*symbol // those that may be given back although they are none of their cases
	given     []*head   // those that do not only describe what is handed on; asFuture for futures
	content   []*value  // of the futures
	access    access
	spared    []*head // by the variable beside them
	isLoose   bool
	isCut     bool
}

type draftData struct {
	head   *head
	fields [][]*value
}

func (d *draft) fieldsOf(h *head) [][]*value {
	for _, known := range d.data {
		if known.head == h {
			return known.fields
		}
	}
	d.data = append(d.data, draftData{h, make([][]*value, h.arity)})
	return d.data[len(d.data)-1].fields
}

func (d *draft) has(h *head) bool {
	return slices.ContainsFunc(d.data, func(known draftData) bool { return known.head == h })
}

func (d *draft) add(v *value) {
	switch {
	case v.head != nil:
		fields := d.fieldsOf(v.head)
		d.given = append(d.given, v.head)
		for i, field := range v.fields {
			fields[i] = append(fields[i], field.values...)
		}
	case v.function != nil:
		d.functions = append(d.functions, v.function)
	case v.cell != nil:
		d.access, d.content = d.access|accessTo(v), append(d.content, v.cell.values...)
		d.given = append(d.given, asFuture)
	case v.symbol != nil:
		d.addSymbol(v.symbol.root())
	default:
		d.isCut = true
	}
}

// accessTo returns what the outside does to a future that it is given.
func accessTo(future *value) access {
	switch cell := future.cell; {
	case cell.symbol == nil:
		return waits
	case future.exposures > 1 || slices.ContainsFunc(cell.values, func(v *value) bool { return v.symbol != cell.symbol }):
		return binds | waits
	default:
		return binds
	}
}

func (d *draft) addSymbol(y *symbol) {
	if y.isVariable() {
		d.variables = appendSome(d.variables, []*symbol{y}, maxValues)
		return
	}
	if y.isHandedOn() {
		d.handedOn = append(d.handedOn, y)
	} else if y.isFuture() {
		d.given = append(d.given, asFuture)
	}
	d.isLoose = d.isLoose || !y.isExact
	if y.other != nil {
		d.spared = append(d.spared, y.spared...)
	} else if y.cases != nil {
		d.unchecked = append(d.unchecked, y)
	}
	for _, c := range y.accepted() {
		if !y.isHandedOn() {
			d.given = append(d.given, c.head)
		}
		fields := d.fieldsOf(c.head)
		for i, field := range c.fields {
			fields[i] = append(fields[i], &field.unsure)
		}
	}
	if y.other != nil && y.other.root().isVariable() {
		d.addSymbol(y.other.root())
	}
	if y.arrows != nil {
		d.receivers = append(d.receivers, y)
	}
	for _, content := range y.bound {
		d.access, d.content = d.access|binds, append(d.content, content.values...)
	}
	if y.awaited != nil {
		d.access, d.content = d.access|waits, append(d.content, &y.awaited.unsure)
	}
	d.isCut = d.isCut || y.isCut
}
