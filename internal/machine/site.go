package machine

import (
	"sort"
	"sync"

	"example.com/grips/internal/source"
)

// A SiteID names a place in an automaton, the same in every frame and every round. The zero SiteID is none.
// Automata are built side by side, so the order of IDs means nothing.
type SiteID int32

// A Site says what happens to a value at a place in the source.
type Site struct {
	At source.Span
	// Whole is the site that this is a part of: for a Field, where the constructor is built; for a Param, its Received;
	// for an Answer or a Remainder, its Sent; for a Pass, the application; for a Result, the receiver or the Sent;
	// for a Bound, its statement; for a PatternName, the pattern around it; for a Subject or a Part, its Matched;
	// for a Computed, its Operator, or if it is Decided the other Computed.
	Whole SiteID
	Role  Role
	Form  Form
}

// A Form says how a site is written, where its role does not tell.
type Form uint8

// The forms.
const (
	WithArrow  Form = iota + 1 // a Sent that is written `r <- e`
	Tight                      // an Operator with no space after it
	Decided                    // a Computed whose answer is no choice
	Decidable                  // a Computed that has a Decided
	Bounded                    // a Computed that has a Modulus
	Untaught                   // a Matched whose subjects are plain names, so that it has no lessons
	InBrackets                 // a Built that is a cell, or the end, of a list such as `[1, 2]`
	Promised                   // a Built or a Computed: any integer or string that a summary allows
	Required                   // an Operator: what a stub takes
	Ensured                    // an Operator: what a function with a summary must give
)

// IsOfSummary reports whether a site stands for a summary, and for nothing that is written.
func (s *Site) IsOfSummary() bool { return s.Form >= Promised }

// A Role is the kind of a Site.
type Role uint8

// Where values start.
const (
	Built        Role = iota + 1 // a constructor, a literal, a lambda, `skip` or `end`
	ImplicitSkip                 // At is what it follows
	Computed
	Sent   // a new future; also the place of a split by reply
	Probed // the unknown message to a global that nothing calls
)

// How they move, and where they are used.
const (
	Use Role = iota + Probed + 1
	Pass
	Result
	Bound
	Waited
	Asked     // as the subject of a match
	Answer    // from a send's future to the sender; also a place to split
	Remainder // from the receiver of a send to the sender
	Joined    // into what follows a match
	Remarked
	Operator
	Matched // the place of a match's `no-match`, and of the choice of its whole tree
	Copied  // the place of a group's copies
)

// Where they are held. The plan can split each of these.
const (
	Local Role = iota + Copied + 1
	Global
	Param
	Received // a parameter within the body, after all the messages that the function takes at once
	PatternName
	Narrowed // a matched name, within a branch
	Field
	Subject // a position at the top of a match; At is the subject
	Part    // a position inside a pattern; At is the pattern around it
)

const sitePageSize = 1024

type sitePage [sitePageSize]Site

// Sites is the table of a program's sites.
type Sites struct {
	mutex sync.Mutex
	pages []*sitePage
}

// At returns a site. It must not be called while a SiteWriter is at work.
func (s *Sites) At(id SiteID) *Site { return &s.pages[id/sitePageSize][id%sitePageSize] }

// Limit returns a number above every ID.
func (s *Sites) Limit() SiteID { return SiteID(len(s.pages) * sitePageSize) }

// Count returns the number of sites, which unlike Limit is the same on every machine.
func (s *Sites) Count() int {
	count := 0
	for _, page := range s.pages {
		count += sort.Search(sitePageSize, func(i int) bool { return i > 0 && page[i].Role == 0 })
	}
	return count
}

// A SiteWriter adds to a table. Each goroutine has its own.
type SiteWriter struct {
	Table *Sites
	page  *sitePage
	next  SiteID
}

// Add returns the ID of a new site.
func (w *SiteWriter) Add(role Role, at source.Span, whole SiteID) SiteID {
	if w.next%sitePageSize == 0 {
		w.page = new(sitePage)
		w.Table.mutex.Lock()
		w.next = max(w.Table.Limit(), 1)
		w.Table.pages = append(w.Table.pages, w.page)
		w.Table.mutex.Unlock()
	}
	w.page[w.next%sitePageSize] = Site{At: at, Whole: whole, Role: role}
	w.next++
	return w.next - 1
}

// AddAs is Add for a site with a form.
func (w *SiteWriter) AddAs(form Form, role Role, at source.Span, whole SiteID) SiteID {
	id := w.Add(role, at, whole)
	w.page[id%sitePageSize].Form = form
	return id
}

// SetForm says how a site that this writer has added is written.
func (w *SiteWriter) SetForm(id SiteID, form Form) {
	w.Table.mutex.Lock()
	defer w.Table.mutex.Unlock()
	w.Table.At(id).Form = form
}
