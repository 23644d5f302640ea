package digest

import (
	"slices"
	"sort"

	"example.com/grips/internal/core"
	"example.com/grips/internal/source"
)

// A Recall works out which parts of a program a check has to read, given digests of earlier ones.
//
// A definition is dirty if what was proved of it may no longer hold: it names one that has changed, or one that is
// dirty. A summary stops that spread, as long as the check proves it again. What is read is the new text, the dirty
// definitions, and all that these name short of the summaries of clean ones.
//
// What the new text defines and uses is known for sure only once it is read. So a Recall only ever widens, and a check
// may have to start again.
type Recall struct {
	sources   *source.Set
	digests   []*Digest
	stretches []stretch
	known     map[string]*stretch
	users     map[string][]*stretch
	// mustStart are the places of the neighbours after changes. If a definition still starts there, the text that
	// follows it reads as it did.
	mustStart []source.Pos

	changed    map[string]bool
	isDefined  map[string]bool         // by the new text
	used       map[string]bool         // by the new text
	earlier    map[string]core.Summary // of the definitions that the new text replaces
	distrusted map[string]bool         // whose summaries are of no use
	relied     map[string]core.Summary // on which clean definitions rest
	trustsNone bool
}

// NewRecall compares the sources with the digests.
func NewRecall(sources *source.Set, digests ...*Digest) *Recall {
	r := &Recall{
		sources: sources, digests: digests, changed: map[string]bool{}, isDefined: map[string]bool{}, used: map[string]bool{},
		earlier: map[string]core.Summary{}, distrusted: map[string]bool{},
	}
	unmatched, count := map[string][]*File{}, 0
	for _, digest := range digests {
		for i := range digest.Files {
			file := &digest.Files[i]
			unmatched[file.Name], count = append(unmatched[file.Name], file), count+len(file.Definitions)
		}
		for _, name := range digest.Uncut {
			r.changed[name] = true
		}
	}
	r.stretches = make([]stretch, 0, count+2*len(sources.Files()))
	for _, file := range sources.Files() {
		if earlier := unmatched[file.Name]; len(earlier) > 0 && !file.Builtin {
			r.align(file, earlier[0])
			unmatched[file.Name] = earlier[1:]
		} else if !file.Builtin {
			r.align(file, &File{})
		}
	}
	for _, files := range unmatched {
		for _, file := range files {
			for i := range file.Definitions {
				r.forget(&file.Definitions[i])
			}
		}
	}
	r.index(count)
	return r
}

func (r *Recall) forget(gone *Definition) {
	r.changed[gone.Name], r.earlier[gone.Name] = true, gone.Summary
}

func (r *Recall) index(count int) {
	r.known, r.users = make(map[string]*stretch, count), make(map[string][]*stretch, count)
	for i := range r.stretches {
		s := &r.stretches[i]
		if s.Definition == nil {
			for word, startsLine := range wordsOf(r.sources.Text(s.at)) {
				if r.used[word] = true; startsLine {
					r.changed[word] = true
				}
			}
			continue
		}
		r.known[s.Name] = s
		for _, name := range s.Uses {
			r.users[name] = append(r.users[name], s)
		}
	}
	for _, digest := range r.digests { // One unit may define a name of the prelude that another has used.
		for _, name := range digest.Builtins {
			if r.known[name] != nil {
				r.changed[name], r.distrusted[name] = true, true
			}
		}
	}
}

// Parts returns what to read and what to leave out. It returns none if that would be over half of the text.
func (r *Recall) Parts() (parts []Part) {
	r.spreadDirt()
	r.markNeeded()
	var read, all source.Pos
	for i := range r.stretches {
		s := &r.stretches[i]
		if all += s.at.End - s.at.Start; s.isRead {
			read += s.at.End - s.at.Start
		}
		if i == 0 || s.file != r.stretches[i-1].file || s.isRead != r.stretches[i-1].isRead {
			parts = append(parts, Part{File: s.file, At: s.at})
		}
		part := &parts[len(parts)-1]
		if part.At.End = s.at.End; !s.isRead {
			part.Outlines = append(part.Outlines, s.Placed)
		}
	}
	if 2*int64(read) > int64(all) {
		return nil
	}
	return parts
}

func (r *Recall) isTrusted(name string, summary core.Summary) bool {
	return summary.Parameters > 0 && !r.trustsNone && !r.distrusted[name]
}

func (r *Recall) spreadDirt() {
	var pending []string
	r.relied = map[string]core.Summary{}
	spread := func(name string, summary core.Summary) {
		if !r.isTrusted(name, summary) {
			pending = append(pending, name)
		} else if len(r.users[name]) > 0 {
			r.relied[name] = summary
		}
	}
	for name := range r.changed {
		spread(name, r.earlier[name])
	}
	for i := range r.stretches {
		if s := &r.stretches[i]; s.Definition != nil && (s.isDirty || s.IsOpen) {
			s.isDirty = true
			spread(s.Name, s.Summary)
		}
	}
	for len(pending) > 0 {
		name := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, user := range r.users[name] {
			if !user.isDirty {
				user.isDirty = true
				spread(user.Name, user.Summary)
			}
		}
	}
}

func (r *Recall) markNeeded() {
	var pending []*stretch
	need := func(name string) {
		if s := r.known[name]; s != nil && !s.isRead && !r.isTrusted(name, s.Summary) {
			s.isRead, pending = true, append(pending, s)
		}
	}
	for i := range r.stretches {
		s := &r.stretches[i]
		if s.isRead = s.isRead || s.Definition == nil || s.isDirty || s.HasWarnings; s.isRead && s.Definition != nil {
			pending = append(pending, s)
		}
	}
	for name := range r.used {
		need(name)
	}
	for i := 0; i < len(pending); i++ {
		for _, name := range pending[i].Uses {
			need(name)
		}
	}
}

// stretchAt returns nil for a place in the prelude.
func (r *Recall) stretchAt(pos source.Pos) *stretch {
	if i := sort.Search(len(r.stretches), func(i int) bool { return r.stretches[i].at.End > pos }); i < len(r.stretches) && r.stretches[i].at.Start <= pos {
		return &r.stretches[i]
	}
	return nil
}

// cleanAt returns the clean definition at a place, or nil. The nil Recall has none.
func (r *Recall) cleanAt(pos source.Pos) *Definition {
	if r != nil {
		if s := r.stretchAt(pos); s != nil && !s.isDirty {
			return s.Definition
		}
	}
	return nil
}

// HasFutures reports whether any of the earlier programs made a future.
func (r *Recall) HasFutures() bool {
	return slices.ContainsFunc(r.digests, func(d *Digest) bool { return d.HasFutures })
}
