package reach

import (
	"encoding/binary"
	"slices"

	"example.com/grips/check/internal/typeprint"
	"example.com/grips/internal/describe"
	"example.com/grips/internal/machine"
	"example.com/grips/internal/sets"
	"example.com/grips/internal/source"
)

// mostSets bounds the sets that one node of a collected type unites.
const mostSets = 200

// A union is some sets as one node of a type: their IDs, in order, as bytes, so that it can be compared.
type union string

func unionOf(ids []sets.SetID) union {
	ids = slices.Compact(slices.Sorted(slices.Values(ids)))
	var bytes []byte
	for _, id := range ids[:min(len(ids), mostSets)] {
		bytes = binary.LittleEndian.AppendUint32(bytes, uint32(id))
	}
	return union(bytes)
}

func (u union) sets() []sets.SetID {
	ids := make([]sets.SetID, len(u)/4)
	for i := range ids {
		ids[i] = sets.SetID(binary.LittleEndian.Uint32([]byte(u[4*i : 4*i+4])))
	}
	return ids
}

// A node is a union, or else all the frames of a lambda.
type node struct {
	union  union
	lambda *machine.Lambda
}

func (x *Index) framesByLambda() map[*machine.Lambda][]sets.FrameID {
	frames := map[*machine.Lambda][]sets.FrameID{}
	for id := sets.FrameID(1); id <= x.store.Frames.Last(); id++ {
		lambda := x.store.Frames.At(id).Lambda
		frames[lambda] = append(frames[lambda], id)
	}
	return frames
}

// Collected returns the type of a global, by its index, from the sets that really arrive in this program.
func (x *Index) Collected(global int) string {
	automaton := x.store.Program.Automata[global]
	if automaton.Function != nil {
		return typeprint.String(node{lambda: automaton.Function.Lambda}, x.members)
	}
	return typeprint.String(node{union: unionOf(x.ofGlobal()[automaton.Value.Place])}, x.members)
}

func (x *Index) setsByGlobal() map[machine.SiteID][]sets.SetID {
	all := map[machine.SiteID][]sets.SetID{}
	for id := sets.SetID(1); id <= x.store.Sets.Last(); id++ {
		if x.store.PlaceOf(id).Role == machine.Global {
			place := x.store.Sets.At(id).Place
			all[place] = append(all[place], id)
		}
	}
	return all
}

func (x *Index) members(n node) []typeprint.Member[node] {
	if n.lambda != nil {
		return []typeprint.Member[node]{x.arrows(n.lambda)}
	}
	type kind struct {
		head   machine.Head
		lambda *machine.Lambda
	}
	var kinds []kind
	fields := map[kind][]sets.SetID{}
	for _, set := range n.union.sets() {
		for fact := range x.store.Members(set) {
			value := x.store.ValueOf(fact)
			k := kind{head: value.Head}
			if value.Closure != 0 {
				k.lambda = x.store.LambdaOf(value)
			}
			if len(fields[k]) == 0 {
				kinds = append(kinds, k)
			}
			fields[k] = append(fields[k], value.Fields)
		}
	}
	members := make([]typeprint.Member[node], len(kinds))
	for i, k := range kinds {
		if k.lambda != nil {
			members[i] = x.arrows(k.lambda)
		} else {
			members[i] = x.data(k.head, fields[k])
		}
	}
	return members
}

// data unites the values of one head, each given by its first field.
func (x *Index) data(head machine.Head, firsts []sets.SetID) typeprint.Member[node] {
	heads := &x.store.Program.Heads
	if literal, ok := heads.Literal(head); ok {
		return typeprint.Member[node]{Kind: typeprint.Literal, Name: source.Printable(describe.Scalar(literal))}
	}
	switch heads.Kind(head) {
	case machine.IsInt:
		return typeprint.Member[node]{Name: "Int"}
	case machine.IsStr:
		return typeprint.Member[node]{Name: "Str"}
	case machine.IsEmpty:
		return typeprint.Member[node]{Name: "skip"}
	case machine.IsUnknown:
		return typeprint.Member[node]{Kind: typeprint.Anything}
	case machine.IsFuture:
		return typeprint.Member[node]{Kind: typeprint.Future, Parts: []node{{union: unionOf(firsts)}}}
	}
	member := typeprint.Member[node]{Name: heads.Constructor(head).Name}
	for range heads.Arity(head) {
		member.Parts = append(member.Parts, node{union: unionOf(firsts)})
		for i := range firsts {
			firsts[i]++
		}
	}
	return member
}

// arrows gives a lambda one arrow over all its frames, or one for each head of message where the plan has split it so.
func (x *Index) arrows(lambda *machine.Lambda) typeprint.Member[node] {
	type arrow struct{ messages, results []sets.SetID }
	var (
		heads  []machine.Head
		arrows = map[machine.Head]*arrow{}
		frames = x.frames()[lambda]
	)
	isSplit := !slices.ContainsFunc(frames, func(id sets.FrameID) bool {
		param := x.store.Sets.At(x.store.Frames.At(id).Param)
		return x.store.Plan.Level(param.Place, param.Use) == 0 || x.store.Frames.At(id).Inner != 0
	})
	for _, id := range frames {
		frame, head := x.store.Frames.At(id), machine.Head(0)
		for fact := range x.store.Members(frame.Param) {
			if isSplit {
				head = x.store.Program.Heads.General(x.store.ValueOf(fact).Head)
			}
			break
		}
		if arrows[head] == nil {
			arrows[head], heads = &arrow{}, append(heads, head)
		}
		arrows[head].messages = append(arrows[head].messages, frame.Param)
		if frame.Result != 0 {
			arrows[head].results = append(arrows[head].results, frame.Result)
		}
	}
	if len(heads) == 0 {
		arrows[0], heads = &arrow{}, append(heads, 0)
	}
	member := typeprint.Member[node]{Kind: typeprint.Function}
	for _, head := range heads {
		result := node{union: unionOf(arrows[head].results)}
		if inner, ok := lambda.Body.(*machine.Lambda); ok {
			result = node{lambda: inner}
		}
		member.Parts = append(member.Parts, node{union: unionOf(arrows[head].messages)}, result)
	}
	return member
}
