package report

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/internal/checked"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

// mostValues is how many values one place lists.
const mostValues = 30

// flow is what reaches each place. Paths that start alike share their beginning, as links of a tree.
type flow struct {
	Places packed[place] `json:"places"` // by their start, an outer one first
	Links  packed[link]  `json:"links"`  // by linkID
}

type linkID int32

// A link is a step of a path with all the steps before it.
type link struct {
	previous linkID
	at       stretch
	note     phraseID
}

func (l link) fields() []int32 {
	return []int32{int32(l.previous), int32(l.at[0]), int32(l.at[1] - l.at[0]), int32(l.note)}
}

type place struct {
	at       stretch
	hasMore  bool
	arrivals []arrival
}

// An arrival's path is its link and then the place itself, which is no link since no other path goes on from it.
type arrival struct {
	value    phraseID
	link     linkID
	lastNote phraseID // none if the path is left out; the link is then the origin
}

func (p place) fields() []int32 {
	fields := []int32{int32(p.at[0]), int32(p.at[1] - p.at[0]), 0}
	if p.hasMore {
		fields[2] = 1
	}
	for _, a := range p.arrivals {
		fields = append(fields, int32(a.value), int32(a.link), int32(a.lastNote))
	}
	return fields
}

func (g gatherer) addFlow(ctx context.Context) error {
	if g.program.Flow == nil {
		g.NoFlow = "What reaches an expression is known once the errors that stop the analysis are mended."
		if g.Language == inspect.MPL {
			g.NoFlow = "To see what reaches an expression, write the report of a well-typed program with `--flow`."
		}
		return nil
	}
	index, err := g.program.Flow.Reach(ctx)
	if err != nil {
		g.NoFlow = source.Printable(fmt.Sprintf("What reaches an expression is not known: %v.", err))
		return ctx.Err()
	}
	w := walker{gatherer: g, index: index, links: newTable[linkID, link](), stepsLeft: g.bounds.walkedSteps}
	places, err := w.places(ctx)
	g.Flow = &flow{places, w.links.rows}
	return err
}

// A walker stores values and their paths, within the bounds.
type walker struct {
	gatherer
	index     checked.Reach
	links     *table[linkID, link]
	stepsLeft int
}

// places gives every place its first value, then every place its second, and so on: a bound then cuts the longest lists,
// and not the end of the program.
func (w *walker) places(ctx context.Context) ([]place, error) {
	spans := slices.DeleteFunc(slices.Clone(w.index.All()), w.program.Names().DefinesFunction)
	places, waiting := make([]place, len(spans)), make([][]describe.Arrival, len(spans))
	for i, span := range spans {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		places[i], waiting[i] = w.start(span)
	}
	valuesLeft := w.bounds.values
	for rank := range mostValues - 1 {
		for i, arrivals := range waiting {
			switch {
			case rank >= len(arrivals):
			case ctx.Err() != nil:
				return nil, ctx.Err()
			case valuesLeft <= 0:
				places[i].hasMore = true
			default:
				places[i].arrivals, valuesLeft = append(places[i].arrivals, w.arrival(arrivals[rank])), valuesLeft-1
			}
		}
	}
	return places, nil
}

// start returns a place with its first value, and the others. Finding a value's origin costs as much as walking its path.
func (w *walker) start(span source.Span) (place, []describe.Arrival) {
	p := place{at: w.stretch(span), hasMore: true}
	if w.stepsLeft <= 0 {
		return p, nil
	}
	var arrivals []describe.Arrival
	if arrivals, p.hasMore = w.index.Arrivals(span, mostValues); len(arrivals) == 0 {
		return p, nil
	}
	p.arrivals = []arrival{w.arrival(arrivals[0])}
	return p, arrivals[1:]
}

func (w *walker) arrival(a describe.Arrival) arrival {
	stored := arrival{value: w.phrase(a.Value)}
	var path []diag.Step
	if w.stepsLeft > 0 {
		path = w.index.Path(a)
		w.stepsLeft -= len(path)
	}
	if path == nil || len(w.links.rows) > w.bounds.links {
		stored.link = w.link(0, diag.Step{At: a.Origin, Note: "is built here"})
		return stored
	}
	for _, step := range path[:len(path)-1] {
		stored.link = w.link(stored.link, step)
	}
	stored.lastNote = w.phrase(cmp.Or(path[len(path)-1].Note, "is here"))
	return stored
}

func (w *walker) link(previous linkID, step diag.Step) linkID {
	return w.links.id(link{previous, w.stretch(step.At), w.phrase(step.Note)})
}
