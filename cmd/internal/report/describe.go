package report

import (
	"strings"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// Action names what a match does, such as "Space, skip" or "Quote, push String".
func Action(s *spec.Spec, action spec.Action) string {
	name := s.Kinds[action.Kind].Name
	switch {
	case action.More:
		name = "more"
	case action.Error != "":
		name += " " + Quote(action.Error)
	case action.Skip:
		name += ", skip"
	}
	switch action.Move {
	case spec.Push:
		name += ", push " + s.Modes[action.Target].Name
	case spec.Switch:
		name += ", switch " + s.Modes[action.Target].Name
	case spec.Pop:
		name += ", pop"
	}
	return name
}

// Outcome names the candidates that can win, in order. A question mark follows one with a condition.
func Outcome(s *spec.Spec, candidates []machine.Candidate) string {
	var names []string
	for _, candidate := range candidates {
		name := Action(s, candidate.Rule.Action)
		if candidate.Condition == nil {
			return strings.Join(append(names, name), " else ")
		}
		names = append(names, name+"?")
	}
	return strings.Join(names, " else ")
}

// contextNames say what stands before a token.
var contextNames = [machine.Contexts]string{
	machine.TextEdge:  "at the start of the input",
	machine.LineEdge:  "after a newline",
	machine.WordChar:  "after a word character",
	machine.OtherChar: "after another character",
}

// An Entry is a start state of a mode, and when it applies.
type Entry[State comparable] struct {
	State State
	When  string // empty if the spec has just this one
}

// Entries returns the different starts of a mode, given all starts of an automaton.
func Entries[State comparable](s *spec.Spec, starts []State, mode spec.ModeID) []Entry[State] {
	var order []State
	contexts := map[State][]string{}
	for behind, name := range contextNames {
		start := starts[machine.StartIndex(mode, machine.Context(behind))]
		if contexts[start] == nil {
			order = append(order, start)
		}
		contexts[start] = append(contexts[start], name)
	}
	entries := make([]Entry[State], len(order))
	for i, start := range order {
		var when []string
		if len(s.Modes) > 1 {
			when = append(when, "in "+s.Modes[mode].Name)
		}
		if len(order) > 1 {
			when = append(when, strings.Join(contexts[start], " or "))
		}
		entries[i] = Entry[State]{start, strings.Join(when, " ")}
	}
	return entries
}
