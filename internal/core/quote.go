package core

import "strings"

var escapes = strings.NewReplacer("\n", `\n`, "\t", `\t`, `"`, `\"`, `\`, `\\`)

// Quote spells a string as a literal of Grips.
func Quote(text string) string { return `"` + escapes.Replace(text) + `"` }
