package report

import (
	"cmp"
	"context"
	"fmt"

	"example.com/grips/internal/diag"
	"example.com/grips/internal/inspect"
	"example.com/grips/internal/reach"
	"example.com/grips/internal/source"
)

// Each place lists its share of the bound on values, but within these.
const leastValues, mostValues = 3, 50

// flow is what reaches each place. Paths that start alike share their beginning, as links of a tree.
type flow struct {
	Places []place             `json:"places"` // by their start, an outer one first
	Links  table[linkID, link] `json:"links"`
}

type linkID int32

// A link is a step of a path with all the steps before it.
type link struct {
	previous linkID
	at       stretch
	note     phraseID
}

func (l link) MarshalJSON() ([]byte, error) {
	return tuple(int32(l.previous), int32(l.at[0]), int32(l.at[1]-l.at[0]), int32(l.note))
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

func (p place) MarshalJSON() ([]byte, error) {
	fields := []int32{int32(p.at[0]), int32(p.at[1] - p.at[0]), 0}
	if p.hasMore {
		fields[2] = 1
	}
	for _, a := range p.arrivals {
		fields = append(fields, int32(a.value), int32(a.link), int32(a.lastNote))
	}
	return tuple(fields...)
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
	spans := index.Places()
	g.Flow = &flow{Places: make([]place, len(spans))}
	valuesLeft, walk := g.bounds.values, walker{gatherer: g, index: index, stepsLeft: stepsWalkedPerLink * g.bounds.steps}
	for i, span := range spans {
		if err := ctx.Err(); err != nil {
			return err
		}
		arrivals, hasMore := index.Arrivals(span, min(max(valuesLeft/(len(spans)-i), leastValues), mostValues))
		g.Flow.Places[i], valuesLeft = place{at: g.stretch(span), hasMore: hasMore}, valuesLeft-len(arrivals)
		for _, a := range arrivals {
			g.Flow.Places[i].arrivals = append(g.Flow.Places[i].arrivals, walk.arrival(a))
		}
	}
	return nil
}

// stepsWalkedPerLink bounds time too: the paths along a chain share their links, but each is walked from its start.
const stepsWalkedPerLink = 20

// A walker stores paths until there are too many steps.
type walker struct {
	gatherer
	index     *reach.Index
	stepsLeft int
}

func (w *walker) arrival(a reach.Arrival) arrival {
	stored := arrival{value: w.phrase(a.Value)}
	if w.stepsLeft <= 0 || len(w.Flow.Links.rows) >= w.bounds.steps {
		stored.link = w.link(0, diag.Step{At: a.Origin, Note: "is built here"})
		return stored
	}
	path := w.index.Path(a)
	for _, step := range path[:len(path)-1] {
		stored.link = w.link(stored.link, step)
	}
	stored.lastNote = w.phrase(cmp.Or(path[len(path)-1].Note, "is here"))
	w.stepsLeft -= len(path)
	return stored
}

func (w *walker) link(previous linkID, step diag.Step) linkID {
	return w.Flow.Links.id(link{previous, w.stretch(step.At), w.phrase(step.Note)})
}
