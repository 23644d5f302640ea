// Package bisim finds the nodes of a small graph that unfold to the same tree.
package bisim

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// A Block is a class of nodes that unfold alike. Blocks are numbered from 0, in the order of their first nodes.
type Block int32

// Blocks returns the block of each of count nodes. describe appends to key all that tells a node from others,
// naming its successors by [AppendBlock] with the blocks found so far. At worst it is called count times for each node.
func Blocks(count int, describe func(key []byte, node int, blocks []Block) []byte) []Block {
	blocks, next := make([]Block, count), make([]Block, count)
	seen := make(map[string]Block, count)
	var key []byte
	for known := 1; ; known = len(seen) {
		clear(seen)
		for node := range count {
			key = describe(AppendBlock(key[:0], blocks[node]), node, blocks)
			block, ok := seen[string(key)]
			if !ok {
				block = Block(len(seen))
				seen[string(key)] = block
			}
			next[node] = block
		}
		blocks, next = next, blocks
		if len(seen) == known || len(seen) == count {
			return blocks
		}
	}
}

// AppendBlock adds a block to a key.
func AppendBlock(key []byte, block Block) []byte { return binary.AppendUvarint(key, uint64(block)) }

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

// separator is in no number that AppendBlock writes, and in no UTF-8 text.
var separator = []byte{0xFF, 0xFF, 0xFF, 0xFF, 0xFF}
