package picture

import (
	"slices"

	"example.com/grips/internal/machine"
)

const (
	fewTrees    = 24
	lookupSteps = 1000 // beyond those along the row itself
)

// A rowIndex spares a match that has a tree for each row from trying them all for each. Rows that start with the same
// checks share them, as in a trie.
type rowIndex struct {
	root  indexNode
	edges map[indexEdge]indexTarget
	steps int // left for this lookup
}

type indexNode struct {
	row       *machine.Row         // the first whose checks end here
	positions []machine.PositionID // that the other rows check next
}

type indexEdge struct {
	from     *indexNode
	position machine.PositionID
	head     machine.Head
}

type indexTarget struct {
	node   *indexNode
	fields machine.PositionID
}

func (k *knowledge) indexOf(match *machine.Match) *rowIndex {
	if k.indexes[match] == nil {
		if k.indexes == nil {
			k.indexes = map[*machine.Match]*rowIndex{}
		}
		index := &rowIndex{edges: make(map[indexEdge]indexTarget, len(match.Rows))}
		for i := range match.Rows {
			if !match.Rows[i].IsImpossible {
				index.add(&match.Rows[i])
			}
		}
		k.indexes[match] = index
	}
	return k.indexes[match]
}

func (x *rowIndex) add(row *machine.Row) {
	node := &x.root
	for _, check := range row.Checks {
		edge := indexEdge{node, check.Position, check.Head}
		target, ok := x.edges[edge]
		if !ok {
			target = indexTarget{new(indexNode), check.Fields}
			x.edges[edge] = target
			if len(node.positions) < lookupSteps && !slices.Contains(node.positions, check.Position) {
				node.positions = append(node.positions, check.Position)
			}
		}
		node = target.node
	}
	if node.row == nil {
		node.row = row
	}
}

// find returns a row before this one that surely takes the values in k.at. Past its bound it finds none.
func (x *rowIndex) find(k *knowledge, row *machine.Row) *machine.Row {
	x.steps = lookupSteps + len(row.Checks)
	return x.findFrom(&x.root, k, row)
}

func (x *rowIndex) findFrom(node *indexNode, k *knowledge, row *machine.Row) *machine.Row {
	if node.row != nil && node.row.Index < row.Index {
		return node.row
	}
	for _, position := range node.positions {
		if x.steps--; x.steps < 0 {
			return nil
		}
		v := k.at[position]
		if v.head == 0 {
			continue
		}
		for _, head := range slices.Compact([]machine.Head{v.head, k.heads.General(v.head)}) {
			if target, ok := x.edges[indexEdge{node, position, head}]; ok {
				k.open(v, head, target.fields)
				if taker := x.findFrom(target.node, k, row); taker != nil {
					return taker
				}
			}
		}
	}
	return nil
}
