// Package bisim finds the nodes of a small graph that unfold to the same tree.
package bisim

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// A Block is a class of nodes that unfold alike. Blocks are numbered from 0, in the order of their first nodes.
type Block int32

// A Describer appends to key all that tells a node from others. It appends each successor by calling successor.
type Describer[Node ~int32] func(key []byte, node Node, successor func(key []byte, node Node) []byte) []byte

// Blocks returns the block of each of count nodes. A node that reaches no cycle is described once, and any other at
// worst count times.
func Blocks[Node ~int32](count int, describe Describer[Node]) []Block {
	p := partition[Node]{describe: describe, blocks: make([]Block, count), states: make([]state, count), known: map[string]Block{}}
	for node := range Node(count) {
		p.classify(nil, node)
	}
	p.refine()

	numbers, last := make([]Block, count+1), Block(0)
	for node, block := range p.blocks {
		if numbers[block] == 0 {
			last++
			numbers[block] = last
		}
		p.blocks[node] = numbers[block] - 1
	}
	return p.blocks
}

// A partition numbers the blocks of finite trees from 1, and then those of the endless ones, which start as block 0.
type partition[Node ~int32] struct {
	describe Describer[Node]
	blocks   []Block
	states   []state
	known    map[string]Block
	endless  []Node
}

type state uint8

const (
	unseen  state = iota
	endless       // or still being classified, which it can only be met as from within a cycle
	finite
)

// classify gives a node its block if it unfolds to a finite tree. It may use the room after the end of scratch.
func (p *partition[Node]) classify(scratch []byte, node Node) {
	if p.states[node] != unseen {
		return
	}
	p.states[node] = endless
	isFinite := true
	key := p.describe(scratch[len(scratch):], node, func(key []byte, next Node) []byte {
		p.classify(key, next)
		isFinite = isFinite && p.states[next] == finite
		return p.appendBlock(key, next)
	})
	if isFinite {
		p.states[node], p.blocks[node] = finite, p.blockOf(key, 1)
	} else {
		p.endless = append(p.endless, node)
	}
}

// refine splits the blocks of the endless nodes until none splits.
func (p *partition[Node]) refine() {
	first, next := Block(len(p.known)+1), make([]Block, len(p.endless))
	var key []byte
	for before := 0; before < len(p.endless); before = len(p.known) {
		clear(p.known)
		for i, node := range p.endless {
			key = p.describe(p.appendBlock(key[:0], node), node, p.appendBlock)
			next[i] = p.blockOf(key, first)
		}
		for i, node := range p.endless {
			p.blocks[node] = next[i]
		}
		if len(p.known) == before {
			return
		}
	}
}

func (p *partition[Node]) appendBlock(key []byte, node Node) []byte {
	return binary.AppendUvarint(key, uint64(p.blocks[node]))
}

func (p *partition[Node]) blockOf(key []byte, first Block) Block {
	block, ok := p.known[string(key)]
	if !ok {
		block = first + Block(len(p.known))
		p.known[string(key)] = block
	}
	return block
}

// AppendUnordered adds count items to a key, such that neither their order nor their repetition matters.
func AppendUnordered(key []byte, count int, describe func(key []byte, item int) []byte) []byte {
	if count == 1 {
		return describe(key, 0)
	}
	start := len(key)
	items := make([][]byte, count)
	for item := range items {
		from := len(key)
		key = describe(key, item)
		items[item] = key[from:]
	}
	slices.SortFunc(items, bytes.Compare)
	return append(key[:start], bytes.Join(slices.CompactFunc(items, bytes.Equal), separator)...)
}

// separator is in no successor's number, and in no UTF-8 text.
var separator = []byte{0xFF, 0xFF, 0xFF, 0xFF, 0xFF}
