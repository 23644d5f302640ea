// Package lsp is the language server for Grips and MPL. It analyses nothing itself.
//
// Messages are read in order on one goroutine, which does no more than apply edits. Each edit makes a new snapshot of
// the programs that it touches: the open texts of that moment, and whatever is worked out from them. A snapshot is
// checked in the background, and its diagnostics are published only if it is still the newest. A request is answered,
// also in the background, from the snapshot that was the newest when it was read, so its positions are never stale.
package lsp
