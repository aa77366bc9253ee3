package antlr

import (
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/draft"
)

// This file gathers literals that stand in a row into the lists keywords and literals.

// lineWidth is where a list is wrapped.
const lineWidth = 116

// listLength returns how many entries at the start can go into lists. They are plain literals with no comment
// between them. No two share a kind or can match the same text, so their order is free.
func (w *writer) listLength(entries []*entry) int {
	texts := map[string]bool{}
	kinds := map[string]bool{}
	for i, e := range entries {
		text, isLiteral := w.literal(e)
		text = strings.ToLower(text)
		if !isLiteral || e.token == nil || e.action != (action{kind: e.kind}) || e.token.notes != nil {
			return i
		}
		if texts[text] || kinds[e.kind] || i > 0 && e.token.comments != nil {
			return i
		}
		texts[text] = true
		kinds[e.kind] = true
	}
	return len(entries)
}

// A list is the entries that can share the keys beside keywords or literals.
type list struct {
	listKeys
	entries []*entry
}

type listKeys struct {
	isKeywords bool
	prefix     string
	ignoreCase string
}

func (w *writer) writeList(indent string, entries []*entry) {
	const fewestKeywords = 3 // fewer read better among the literals
	counts := map[listKeys]int{}
	for _, e := range entries {
		counts[w.keysOf(e)]++
	}
	var lists []*list
	for _, e := range entries {
		keys := w.keysOf(e)
		if counts[keys] < fewestKeywords && counts[keys] < len(entries) {
			keys = listKeys{ignoreCase: keys.ignoreCase}
		}
		i := slices.IndexFunc(lists, func(l *list) bool { return l.listKeys == keys })
		if i < 0 {
			i = len(lists)
			lists = append(lists, &list{listKeys: keys})
		}
		lists[i].entries = append(lists[i].entries, e)
	}
	for _, l := range lists {
		w.writeOneList(indent, l)
	}
}

// keysOf makes e a keyword if some prefix and its text give just its kind.
func (w *writer) keysOf(e *entry) listKeys {
	keys := listKeys{ignoreCase: w.caseKey(e)}
	text, _ := w.literal(e)
	if e.token.commands != nil || !identifier.MatchString(text) || len(text) > len(e.kind) {
		return keys
	}
	split := len(e.kind) - len(text)
	tail := e.kind[split:]
	if tail == upperFirst(text) || w.folded[e] && tail == upperFirst(tail) && strings.ToLower(tail) == text {
		keys.isKeywords = true
		keys.prefix = e.kind[:split]
	}
	return keys
}

func (w *writer) writeOneList(indent string, l *list) {
	var items []string
	for _, e := range l.entries {
		text, _ := w.literal(e)
		switch {
		case !l.isKeywords:
			items = append(items, draft.Word(e.kind)+": "+draft.Quote(text))
		case l.prefix+upperFirst(text) == e.kind:
			items = append(items, draft.Word(text))
		default:
			items = append(items, draft.Word(e.kind[len(l.prefix):]))
		}
	}
	if l.isKeywords {
		w.writeWrapped(indent, "- keywords: [", items, "]")
	} else {
		w.writeWrapped(indent, "- literals: {", items, "}")
	}
	if l.isKeywords && l.prefix != "Kw" {
		w.Printf("%s  prefix: %s\n", indent, draft.Quote(l.prefix))
	}
	if l.ignoreCase != "" {
		w.Printf("%s  ignore_case: %s\n", indent, l.ignoreCase)
	}
}

func (w *writer) writeWrapped(indent, opener string, items []string, closer string) {
	line := indent + opener + items[0]
	for _, item := range items[1:] {
		if len(line)+len(item) > lineWidth {
			w.WriteString(line + ",\n")
			line = indent + "    " + item
		} else {
			line += ", " + item
		}
	}
	w.WriteString(line + closer + "\n")
}
