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

// Entries returns the different starts of mode, given all starts of one of m's automata.
func Entries[State comparable](m *machine.Machine, starts []State, mode spec.ModeID) (entries []Entry[State]) {
	rows := startRows(m, starts, mode)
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
		var contexts groups[State, string]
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

// A startRow holds a start for each sort of character before a token.
type startRow[State comparable] [machine.Contexts]State

// startRows groups the previous kinds by the starts that they lead to in mode. The first row is that after no token.
func startRows[S comparable](m *machine.Machine, starts []S, mode spec.ModeID) groups[startRow[S], spec.KindID] {
	kinds := len(m.Spec.Kinds)
	if len(starts) == len(m.Spec.Modes)*machine.Contexts {
		kinds = 1 // the previous kind makes no difference
	}
	var rows groups[startRow[S], spec.KindID]
	for kind := range spec.KindID(kinds) {
		first := m.StartIndex(mode, kind, machine.TextEdge)
		rows.add(startRow[S](starts[first:]), kind)
	}
	return rows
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
