package digest

import (
	"cmp"
	"slices"
	"strings"

	"example.com/grips/internal/core"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

// A Proof is what a check has shown of a program that it accepts.
type Proof struct {
	Program *core.Program
	// Summaries and IsReached are indexed like its globals. There are no summaries if it was collected whole.
	Summaries  []core.Summary
	IsReached  []bool
	Warnings   []diag.Diagnostic // about the text of single globals
	HasFutures bool
	// Recall is set if the check has left definitions out.
	Recall *Recall
}

// Digest returns what later checks can lean on.
func (p Proof) Digest() *Digest {
	m := maker{Proof: p, builtins: map[string]bool{}, hasWarnings: map[int]bool{}, words: map[string]string{}}
	for _, warning := range p.Warnings {
		if global, ok := p.Program.GlobalAt(warning.At); ok {
			m.hasWarnings[global] = true
		}
	}
	byFile := map[*source.File][]Definition{}
	for i, global := range p.Program.Globals {
		if file := p.Program.Sources.File(global.At.Start); !file.Builtin {
			byFile[file] = append(byFile[file], m.definition(i, file))
		}
	}
	digest := &Digest{HasFutures: p.HasFutures}
	for _, file := range p.Program.Sources.Files() {
		definitions := byFile[file]
		if slices.ContainsFunc(definitions, func(d Definition) bool { return d.Start > 0 && file.Text[d.Start-1] != '\n' }) {
			digest.Uncut = append(digest.Uncut, names(definitions)...)
			definitions = nil
		}
		if !file.Builtin {
			digest.Files = append(digest.Files, File{file.Name, file.Text, definitions})
		}
	}
	if p.Recall != nil {
		for _, earlier := range p.Recall.digests {
			for _, name := range earlier.Builtins {
				m.builtins[name] = m.builtins[name] || !p.Recall.isDefined[name]
			}
		}
	}
	for name, isUsed := range m.builtins {
		if isUsed {
			digest.Builtins = append(digest.Builtins, name)
		}
	}
	slices.Sort(digest.Builtins)
	return digest
}

func names(definitions []Definition) (all []string) {
	for i := range definitions {
		all = append(all, definitions[i].Name)
	}
	return all
}

type maker struct {
	Proof
	builtins    map[string]bool
	hasWarnings map[int]bool
	words       map[string]string
}

// own copies a word out of its source. A definition may outlive many versions of the text, and must not keep one.
func (m *maker) own(word string) string {
	if _, ok := m.words[word]; !ok {
		m.words[word] = strings.Clone(word)
	}
	return m.words[word]
}

func (m *maker) definition(index int, file *source.File) (d Definition) {
	global := m.Program.Globals[index]
	if earlier := m.Recall.cleanAt(global.At.Start); earlier != nil {
		d = *earlier
	} else {
		d = m.survey(global)
		if d.HasWarnings = m.hasWarnings[index]; m.Summaries != nil {
			d.Summary = m.Summaries[index]
		}
	}
	// Whoever uses a future that a global holds can bind it, and so change what the other users get.
	if _, isFunction := global.Value.(*core.Lambda); m.HasFutures && !isFunction && !global.Earlier.IsLeftOut {
		d.IsOpen = true
	}
	d.ForAnyCaller = d.ForAnyCaller || !m.IsReached[index]
	d.Start, d.NameAt, d.End = Offset(global.At.Start-file.Base), Offset(global.Name.At.Start-file.Base), Offset(global.At.End-file.Base)
	return d
}

func (m *maker) survey(global *core.Global) Definition {
	d := Definition{Name: m.own(global.Name.Text), IsOpen: global.IsProcess}
	core.Walk(global.Value, func(e core.Expr) {
		switch e := e.(type) {
		case *core.Var:
			if e.Name.IsGlobal {
				if d.Uses = append(d.Uses, m.own(e.Name.Text)); m.Program.Globals[e.Name.Index].IsBuiltin {
					m.builtins[e.Name.Text] = true
				}
			}
		case *core.Construct:
			d.Builds = append(d.Builds, Constructor{m.own(e.Constructor.Name), e.Constructor.Arity})
		case *core.List:
			d.Builds = append(d.Builds, Constructor{"Cons", 2}, Constructor{"Nil", 0})
		case *core.Match:
			e.EachConstructor(func(p *core.Pattern) {
				d.Tests = append(d.Tests, Constructor{m.own(p.Constructor.Name), p.Constructor.Arity})
			})
		case *core.Unknown:
			d.IsOpen = true
		}
	})
	slices.Sort(d.Uses)
	d.Uses, d.Builds, d.Tests = slices.Compact(d.Uses), distinct(d.Builds), distinct(d.Tests)
	return d
}

func distinct(all []Constructor) []Constructor {
	slices.SortFunc(all, func(a, b Constructor) int { return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Arity, b.Arity)) })
	return slices.Compact(all)
}
