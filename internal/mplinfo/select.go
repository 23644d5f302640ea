package mplinfo

import "slices"

// Select returns the graphs that a protocol or a definition owns, or all of them if the name is empty.
func Select(graphs []Graph, owner string) []Graph {
	return slices.DeleteFunc(slices.Clone(graphs), func(g Graph) bool { return owner != "" && g.Owner != owner })
}
