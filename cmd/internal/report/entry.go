package report

import (
	"strings"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// contextNames say which character stands before a token.
var contextNames = [machine.Contexts]string{
	machine.TextEdge:  "at the start of the input",
	machine.LineEdge:  "after a newline",
	machine.WordChar:  "after a word character",
	machine.OtherChar: "after another character",
}

// shownKinds keeps the name of a start short.
const shownKinds = 6

// An Entry is a start state of a mode, and when it applies.
type Entry[State comparable] struct {
	State State
	When  string // empty if the spec has just this one
}

// Entries returns the different starts of a mode, given all starts of one of m's automata.
func Entries[State comparable](m *machine.Machine, starts []State, mode spec.ModeID) (entries []Entry[State]) {
	rows := groups[[machine.Contexts]State, spec.KindID]{}
	for kind := range spec.KindID(len(m.Spec.Kinds)) {
		rows.add([machine.Contexts]State(starts[m.StartIndex(mode, kind, 0):]), kind)
		if len(starts) == len(m.Spec.Modes)*machine.Contexts {
			break // the previous kind makes no difference
		}
	}
	for i, row := range rows.keys {
		var when []string
		if len(m.Spec.Modes) > 1 {
			when = append(when, "in "+m.Spec.Modes[mode].Name)
		}
		if i > 0 {
			when = append(when, "after "+Kinds(m.Spec, rows.members[row], shownKinds))
		} else if len(rows.keys) > 1 {
			when = append(when, "after no token or any other kind")
		}
		contexts := groups[State, string]{}
		for behind, start := range row {
			contexts.add(start, contextNames[behind])
		}
		for _, start := range contexts.keys {
			entry := Entry[State]{start, strings.Join(when, " ")}
			if len(contexts.keys) > 1 {
				entry.When = strings.TrimSpace(entry.When + " " + strings.Join(contexts.members[start], " or "))
			}
			entries = append(entries, entry)
		}
	}
	return entries
}

// groups collects members under keys, and keeps the keys in order of first use.
type groups[Key comparable, Member any] struct {
	keys    []Key
	members map[Key][]Member
}

func (g *groups[Key, Member]) add(key Key, member Member) {
	if g.members == nil {
		g.members = map[Key][]Member{}
	}
	if g.members[key] == nil {
		g.keys = append(g.keys, key)
	}
	g.members[key] = append(g.members[key], member)
}
