package refine

import (
	"slices"

	"example.com/grips/internal/machine"
	"example.com/grips/internal/plan"
	"example.com/grips/internal/sets"
)

// noteTest notes a fact that a comparison, a call or a remainder gives.
func (r *Reader) noteTest(fact *sets.Fact, site *machine.Site) {
	if site.Role != machine.Computed && site.Role != machine.Result {
		return
	}
	used := siteUse{fact.Site, r.depth}
	if site.Form == machine.Decidable && r.store.Plan.IsRough() {
		r.widenings = append(r.widenings, siteUse{r.store.Program.Widening, r.depth})
	}
	if site.Form == machine.Decided {
		used.site = site.Whole
	}
	switch head := machine.Head(fact.Value); {
	case head == machine.True:
		r.trues = append(r.trues, used)
	case head == machine.False:
		r.falses = append(r.falses, used)
	case site.Form == machine.Bounded:
		r.bounded = append(r.bounded, used)
	}
}

// noteBlindTest notes a branch that takes an unknown for True or for False.
func (r *Reader) noteBlindTest(guard *sets.Fact) {
	if guard.From == 0 || r.store.ValueOf(guard.From).Head != machine.Unknown {
		return
	}
	if used := (siteUse{guard.Site, r.depth}); machine.Head(guard.Value) == machine.True {
		r.trues = append(r.trues, used)
	} else if machine.Head(guard.Value) == machine.False {
		r.falses = append(r.falses, used)
	}
}

func (p *proposer) teach(place machine.SiteID, at distance, isNew bool) {
	if !p.store.Plan.Teaches(place) {
		split := plan.Split{Where: plan.Where{Place: place}, Teaches: true}
		p.candidates = append(p.candidates, Candidate{Split: split, price: cheap, distance: at, isShortcut: !isNew, isLesson: p.store.Site(place).Role == machine.Matched})
	}
}

// byLesson is for a proof that takes a branch, and uses a value of a name that could not have led to such a branch.
func (p *proposer) byLesson() {
	for _, used := range p.bounded {
		p.teach(used.site, used.distance, true)
	}
	var byPlace map[machine.SiteID][]use
	isRead := map[machine.SiteID]bool{}
	for _, branch := range p.branches {
		if isRead[branch.site] || p.store.Plan.Teaches(branch.site) || p.store.Plan.Teaches(plan.AllLessons.Place) {
			continue
		}
		isRead[branch.site] = true
		for _, lesson := range p.teacher.Lessons(branch.site) {
			if byPlace == nil {
				byPlace = p.usesByPlace()
			}
			if p.takesRow(lesson) && slices.ContainsFunc(byPlace[lesson.Place], func(u use) bool { return p.breaks(u.fact, lesson.Filter, map[sifted]bool{}) }) {
				p.teach(branch.site, branch.distance, lesson.IsNew)
				break
			}
		}
	}
}

func (p *proposer) usesByPlace() map[machine.SiteID][]use {
	byPlace := map[machine.SiteID][]use{}
	for _, used := range p.places {
		place := p.store.Sets.At(used.set).Place
		byPlace[place] = append(byPlace[place], used.uses...)
	}
	return byPlace
}

// takesRow reports whether the proof may be in the row of a lesson.
func (p *proposer) takesRow(lesson machine.Lesson) bool {
	return len(lesson.Row.Checks) == 0 || p.tested[tested{lesson.Subject, lesson.Row.Checks[0].Head}] || lesson.Row.Checks[0].Position != 0
}

type tested struct {
	place machine.SiteID
	head  machine.Head
}

type sifted struct {
	value  sets.ValueID
	filter machine.Filter
}

// breaks reports whether a filter would take away a value, or a part of it that the proof uses.
func (p *proposer) breaks(fact sets.FactID, filter machine.Filter, seen map[sifted]bool) bool {
	value, key := p.store.ValueOf(fact), sifted{p.store.Fact(fact).Value, filter}
	if p.Work++; filter == nil || seen[key] || p.store.Program.Heads.Kind(value.Head)&machine.IsData == 0 {
		return false
	}
	seen[key] = true
	for _, way := range filter.Passing(value.Head) {
		isBroken := false
		for i := 0; i < len(way) && !isBroken; i++ {
			for member := range p.store.Members(value.Fields + sets.SetID(i)) {
				isBroken = isBroken || p.inProof.Has(member) && p.breaks(member, way[i], seen)
			}
		}
		if isBroken {
			return true
		}
	}
	return len(filter.Passing(value.Head)) == 0
}

// byAgreement is for a proof in which two tests of the same operands, or one alone, answer as no values would.
func (p *proposer) byAgreement() {
	type answer struct {
		site   machine.SiteID
		worlds machine.Worlds
	}
	if len(p.trues)+len(p.falses) < 2 && len(p.candidates) > 0 { // A range alone can wait.
		return
	}
	answers := map[*machine.Agreement][]answer{}
	for i, used := range slices.Concat(p.trues, p.falses) {
		agreement := p.teacher.Agreement(used.site)
		if agreement == nil {
			continue
		}
		if a := (answer{used.site, agreement.Where(used.site, i < len(p.trues))}); !slices.Contains(answers[agreement], a) {
			// Both answers of one test are those of two calls, which no world keeps apart.
			answers[agreement] = append(answers[agreement], a)
			clash := a.worlds
			for _, other := range answers[agreement] {
				if other.site != a.site {
					clash &= other.worlds
				}
			}
			if clash == 0 {
				p.teach(agreement.Site, used.distance, p.store.Site(used.site).Role == machine.Computed)
			}
		}
	}
}
