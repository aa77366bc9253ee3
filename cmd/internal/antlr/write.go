package antlr

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/draft"
	"github.com/kleene-lex/kleene/spec"
)

// A writer writes the spec.
type writer struct {
	draft.Writer
	*importer
	speller
	foldAll   bool            // the spec has ignore_case
	folded    map[*entry]bool // the entries that ignore case
	commented map[*rule]bool
	endKind   string // of the rules that let the input end in any mode
}

func (im *importer) write() string {
	w := &writer{importer: im, folded: map[*entry]bool{}, commented: map[*rule]bool{}}
	w.speller = speller{byName: map[string][]*fragment{}, taken: map[string]bool{}, sets: map[setKey]string{}}
	w.endKind = im.kinds.claim("End")
	w.chooseCase()
	w.gatherFragments()
	w.writeHead()
	w.writeFragments()
	w.WriteString("\ntokens:\n")
	w.writeMode("  ", im.modes[0])
	if len(im.modes) > 1 {
		w.WriteString("\nmodes:\n")
	}
	for _, m := range im.modes[1:] {
		w.Comment("  ", m.purpose)
		w.Printf("  %s:\n", draft.Word(m.name))
		w.writeMode("    ", m)
	}
	return w.String()
}

// entries returns all that have a pattern.
func (im *importer) entries() []*entry {
	var all []*entry
	for _, m := range im.modes {
		all = append(all, m.entries...)
	}
	return slices.DeleteFunc(all, func(e *entry) bool { return e.pattern == nil })
}

// patterns returns all that e has, as one.
func (e *entry) patterns() *expr {
	if e.until == nil {
		return e.pattern
	}
	return sequence(e.pattern, e.until)
}

// chooseCase gives ignore_case to the whole spec if more rules gain from it than need an exception.
func (w *writer) chooseCase() {
	gain := 0
	for _, e := range w.entries() {
		if e.patterns().heedsCase() {
			gain--
		} else if e.patterns().hasFoldedWord() {
			gain++
		}
	}
	w.foldAll = gain > 0
	for _, e := range w.entries() {
		w.folded[e] = !e.patterns().heedsCase() && (w.foldAll || e.patterns().hasFoldedWord())
	}
}

// gatherFragments notes the fragments that the entries use.
func (w *writer) gatherFragments() {
	for _, e := range w.entries() {
		if _, isLiteral := w.literal(e); !isLiteral {
			w.use(e.patterns(), w.folded[e])
		}
	}
	// A token that other rules use is a fragment already, and need not be spelled twice.
	for _, e := range w.entries() {
		_, isLiteral := w.literal(e)
		if isLiteral || e.token == nil {
			continue
		}
		whole := named(e.token.text, e.pattern)
		if w.find(whole) != nil {
			e.pattern = whole
			w.use(whole, w.folded[e])
		}
	}
}

// literal returns the one text that e matches, if it has one.
func (w *writer) literal(e *entry) (string, bool) {
	if e.pattern == nil || e.until != nil {
		return "", false
	}
	return e.pattern.text(w.folded[e])
}

// caseKey returns the value of ignore_case that e needs beside the spec's, or "".
func (w *writer) caseKey(e *entry) string {
	switch {
	case w.folded[e] == w.foldAll:
		return ""
	case w.foldAll:
		return "false"
	}
	return "ascii"
}

func (w *writer) writeHead() {
	root := w.grammars[0]
	w.Comment("", "Imported from "+filepath.Base(root.at.file.Name)+".")
	for _, g := range w.grammars {
		for _, text := range g.comments {
			w.WriteString("#\n")
			w.Comment("", text)
		}
	}
	w.Comment("", strings.Join(w.notes, "\n"))
	if w.foldAll {
		w.WriteString("\nignore_case: ascii\n")
	}

	declared := slices.Clone(w.declared)
	for _, t := range w.tokens {
		if !t.more {
			declared = append(declared, t.kind)
		}
	}
	api := &spec.Spec{}
	for _, m := range w.modes {
		api.Modes = append(api.Modes, spec.Mode{Name: upperFirst(m.name)})
	}
	if i := slices.IndexFunc(declared, api.Declares); i >= 0 {
		w.Printf("\n# The scanner has its own %s, so the kinds' constants get a prefix.\nkind_prefix: Tok\n", declared[i])
	}
	w.writeExternal(declared)
}

// writeExternal declares the modes that no entry leads to, and those of the declared kinds that none gives.
func (w *writer) writeExternal(declared []string) {
	var modes, kinds []string
	for _, m := range w.external {
		modes = append(modes, m.name)
	}
	used := map[string]bool{}
	for _, e := range w.entries() {
		used[e.kind] = used[e.kind] || !e.more
	}
	for _, kind := range declared {
		if !used[kind] {
			used[kind] = true
			kinds = append(kinds, kind)
		}
	}
	w.External(modes, kinds)
}

// writeFragments keeps the order of the grammar.
func (w *writer) writeFragments() {
	if len(w.fragments) > 0 {
		w.WriteString("\ndefine:\n")
	}
	for _, r := range w.rules {
		for _, f := range w.byName[r.text] {
			if r.fragment {
				w.writeComments("  ", r)
			}
			w.Printf("  %s: %s\n", draft.Word(f.name), draft.Quote(w.spell(f.expr.subs[0], bindsChoice, !f.exact)))
		}
	}
}

// writeComments writes the comments of r, unless that has been done, and its marks.
func (w *writer) writeComments(indent string, r *rule) {
	if !w.commented[r] {
		w.commented[r] = true
		for _, text := range r.comments {
			w.Comment(indent, text)
		}
	}
	w.Comment(indent, strings.Join(r.notes, "\n"))
}

func (w *writer) writeMode(indent string, m *mode) {
	var previous *token
	for rest := m.entries; len(rest) > 0; {
		e := rest[0]
		if e.token != nil && e.token != previous {
			w.writeComments(indent, e.token.rule)
		}
		w.Comment(indent, e.remark)
		length := max(1, w.listLength(rest))
		if length > 1 {
			w.writeList(indent, rest[:length])
		} else if e.pattern != nil {
			w.Rule(indent, w.specRule(e))
		}
		previous = e.token
		rest = rest[length:]
	}
	if !slices.ContainsFunc(m.entries, func(e *entry) bool { return e.pattern != nil }) {
		w.Rule(indent, draft.Rule{Pattern: `[\s\S]`, Error: "no rule matches in " + m.name})
	}
	if m.written != "" && len(m.saved) > 0 && m.afterToken {
		w.Comment(indent, "As in ANTLR, the input may end here. Without this rule, that is an error.")
		w.Rule(indent, draft.QuietEnd(w.endKind, m.name))
	}
}

func (w *writer) specRule(e *entry) draft.Rule {
	r := draft.Rule{IgnoreCase: w.caseKey(e), Skip: e.skip, More: e.more, Pop: e.pop}
	if !e.more {
		r.Name = e.kind
	}
	if text, isLiteral := w.literal(e); isLiteral {
		r.Literal = text
	} else {
		r.Pattern = w.spell(e.pattern, bindsChoice, w.folded[e])
	}
	if e.until != nil {
		r.Until = w.spell(e.until, bindsChoice, w.folded[e])
	}
	switch e.place {
	case nowhere:
		r.Except = []string{"()"}
	case beforeEnd:
		r.FollowedBy = `[\s\S]`
	case inEmptyInput:
		r.Pattern = `\A\z`
	}
	if e.switchTo != nil {
		r.Switch = e.switchTo.name
	}
	if e.push != nil {
		r.Push = e.push.name
	}
	return r
}
