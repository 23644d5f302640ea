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
	client   audience
	takes    clientCapabilities
	work     *sync.WaitGroup

	spellings spellings
	outlines  outlines

	mutex     sync.Mutex // is held while publishing too, so that no edit comes between the test for the newest and the write
	documents map[string]*document
	programs  map[programKey]*program
	folders   []string
	shown     map[fileID][]documentURI // where the client has been sent problems that still stand
}

// An audience is what a workspace needs of the client.
type audience interface {
	publish(publishParams)
	ask(name method, params any)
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

func newWorkspace(lifetime context.Context, options Options, client audience, takes clientCapabilities, work *sync.WaitGroup) *workspace {
	return &workspace{
		lifetime: lifetime, options: options, client: client, takes: takes, work: work,
		documents: map[string]*document{}, programs: map[programKey]*program{}, shown: map[fileID][]documentURI{},
	}
}

func (w *workspace) open(params documentParams) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	d := newDocument(params)
	w.spellings.learn(d.uri)
	w.documents[d.name] = d
	w.refresh(dependsOn(d))
}

func (w *workspace) change(params documentParams) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if old := w.documents[params.Document.URI.name()]; old != nil {
		d := old.edited(params.Document.Version, params.Changes...)
		w.documents[d.name] = d
		w.refresh(dependsOn(d))
	}
}

func (w *workspace) close(params documentParams) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if d := w.documents[params.Document.URI.name()]; d != nil {
		delete(w.documents, d.name)
		w.refresh(dependsOn(d))
	}
}

// diskChanged looks again for roots, and checks again whatever may have read a file.
func (w *workspace) diskChanged() {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	for name, d := range w.documents {
		w.documents[name] = d.edited(d.version)
	}
	w.refresh(func(key programKey, p *program) bool { return key.root != "" || p.newest.language == inspect.MPL })
}

// changeFolders notes those in which the client has its project.
func (w *workspace) changeFolders(added, removed []folder) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.folders = slices.DeleteFunc(slices.Clone(w.folders), func(name string) bool {
		return slices.ContainsFunc(removed, func(f folder) bool { return f.URI.name() == name })
	})
	for _, f := range added {
		if _, isFile := thisSystem.path(f.URI); isFile {
			w.spellings.learn(f.URI)
			w.folders = append(w.folders, f.URI.name())
		}
	}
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
			w.publish(p.problems)
		}
	}
}

func (w *workspace) snapshot(documents map[string]*document, member *document) *snapshot {
	files := newInputs(documents, member.language, &w.spellings)
	if member.language == inspect.MPL {
		return newSnapshot(files, func() (inspect.Draft, error) { return readMPL(files, member.name, w.options) })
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
	if err == nil {
		s.published.Store(&report)
	}
	problems := s.problems(key, report, err, w.takes.TextDocument.Problems)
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
	w.publish(stale, problems)
	if len(problems) > 1 && w.takes.Workspace.InlayHint.Refresh { // The client asks anew only for the file that was edited.
		w.client.ask(refreshHintsMethod, nil)
	}
}

// queryOf reports false for a document that is not open.
func (w *workspace) queryOf(params documentParams) (query, bool) {
	project := w.project()
	w.mutex.Lock()
	defer w.mutex.Unlock()
	d := w.documents[params.Document.URI.name()]
	if d == nil {
		return query{}, false
	}
	return query{w.programs[d.program].newest, d, params, w.takes, project}, true
}
