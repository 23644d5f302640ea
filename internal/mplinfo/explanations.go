package mplinfo

// Explanations has an entry for every code that MPL gives, `syntax` included, in the order of the stages.
var Explanations = []Explanation{}
