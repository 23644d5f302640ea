package lsp

import (
	"context"
	"maps"
	"slices"
	"sync"

	"example.com/grips/check"
	"example.com/grips/cmd/grips/internal/inspect"
	"example.com/grips/internal/diag"
)

// A workspace is the open documents and their programs. It keeps the client's diagnostics up to date.
type workspace struct {
	lifetime context.Context
	options  Options
	send     func(publishParams)
	work     *sync.WaitGroup

	mutex     sync.Mutex // is held while publishing too, so that no edit comes between the test for the newest and the write
	documents map[documentURI]*document
	programs  map[programKey]*program
}

// A program lives while one of its documents is open.
type program struct {
	newest     *snapshot
	cancel     context.CancelFunc // ends the check of newest
	idle       chan struct{}      // is closed when that check has ended
	isChecked  bool               // problems are those of newest
	problems   problemsByFile
	lastLoaded *stages
	memory     check.Memory
}

func newWorkspace(lifetime context.Context, options Options, send func(publishParams), work *sync.WaitGroup) *workspace {
	return &workspace{
		lifetime: lifetime, options: options, send: send, work: work,
		documents: map[documentURI]*document{}, programs: map[programKey]*program{},
	}
}

func (w *workspace) open(params documentParams) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	d := newDocument(params)
	w.documents[d.uri] = d
	w.refresh(dependsOn(d))
}

func (w *workspace) change(params documentParams) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if old := w.documents[params.Document.URI]; old != nil {
		d := old.edited(params.Document.Version, params.Changes...)
		w.documents[d.uri] = d
		w.refresh(dependsOn(d))
	}
}

func (w *workspace) close(params documentParams) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if d := w.documents[params.Document.URI]; d != nil {
		delete(w.documents, d.uri)
		w.refresh(dependsOn(d))
	}
}

// diskChanged looks again for roots, and checks again whatever may have read a file.
func (w *workspace) diskChanged() {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	for uri, d := range w.documents {
		w.documents[uri] = d.edited(d.version)
	}
	w.refresh(func(key programKey, p *program) bool { return key.root != "" || p.newest.language == inspect.MPL })
}

// dependsOn tells the programs that a change to d outdates. What an MPL program includes is known once it is checked.
func dependsOn(d *document) func(programKey, *program) bool {
	return func(key programKey, p *program) bool {
		return key == d.program || p.newest.hasRead(d.id) || !p.isChecked && p.newest.language == inspect.MPL && d.language == inspect.MPL
	}
}

// refresh starts a check of each program that is new or outdated, and drops those with no open document.
func (w *workspace) refresh(isOutdated func(programKey, *program) bool) {
	members := map[programKey]*document{}
	for _, d := range w.documents {
		members[d.program] = d
	}
	documents := maps.Clone(w.documents)
	for key, member := range members {
		if p := w.programs[key]; p == nil || isOutdated(key, p) {
			w.restart(key, w.snapshot(documents, member))
		}
	}
	for key, p := range w.programs {
		if members[key] == nil {
			p.cancel()
			delete(w.programs, key)
			w.publish(slices.Collect(maps.Keys(p.problems)))
		}
	}
}

func (w *workspace) snapshot(documents map[documentURI]*document, member *document) *snapshot {
	files := newInputs(documents, member.language)
	if member.language == inspect.MPL {
		return newSnapshot(files, func() (draft, error) { return loadMPL(files, member, w.options) })
	}
	return gripsSnapshot(files, member.program, w.options)
}

// restart waits for no pause in the typing. A check waits only for the one that it has cancelled, so a burst of edits
// costs one core and is checked once more at its end.
func (w *workspace) restart(key programKey, s *snapshot) {
	p := w.programs[key]
	if p == nil {
		p = &program{cancel: func() {}, idle: make(chan struct{})}
		close(p.idle)
		w.programs[key] = p
	}
	p.cancel()
	ctx, cancel := context.WithCancel(w.lifetime)
	previous, idle := p.idle, make(chan struct{})
	s.lastLoaded = p.lastLoaded
	p.newest, p.cancel, p.idle, p.isChecked = s, cancel, idle, false
	w.work.Go(func() {
		defer close(idle)
		if <-previous; ctx.Err() == nil {
			w.check(ctx, key, p, s)
			p.memory.Prepare()
		}
	})
}

func (w *workspace) check(ctx context.Context, key programKey, p *program, s *snapshot) {
	report, err := s.diagnose(ctx, &p.memory)
	problems := s.problems(key, report, err)
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if ctx.Err() != nil {
		return
	}
	isOfText := func(d diag.Diagnostic) bool {
		return d.Code == diag.Syntax || d.Code == diag.UnboundName || d.Code == diag.DuplicateDefinition || d.Code == diag.Arity
	}
	if err == nil && s.language == inspect.Grips && !slices.ContainsFunc(report.Diagnostics, isOfText) {
		p.lastLoaded = s.stages
	}
	stale := p.problems
	p.problems, p.isChecked = problems, true
	w.publish(slices.AppendSeq(slices.Collect(maps.Keys(stale)), maps.Keys(problems)))
}

// publish sends what now stands for each file: an included one may have problems in several programs. An open file
// waits for its own program, and gets nothing that was found in an older version of it.
func (w *workspace) publish(uris []documentURI) {
	slices.Sort(uris)
	for _, uri := range slices.Compact(uris) {
		params, d := publishParams{URI: uri, Diagnostics: []problem{}}, w.documents[uri]
		if d != nil {
			if !w.programs[d.program].isChecked {
				continue
			}
			params.Version = &d.version
		}
		for _, p := range w.programs {
			if p.isChecked || d == nil {
				params.Diagnostics = append(params.Diagnostics, p.problems[uri]...)
			}
		}
		params.Diagnostics = distinct(params.Diagnostics)
		w.send(params)
	}
}

// snapshotOf returns nil for a document that is not open.
func (w *workspace) snapshotOf(uri documentURI) (*snapshot, *document) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	d := w.documents[uri]
	if d == nil {
		return nil, nil
	}
	return w.programs[d.program].newest, d
}
