package report

import (
	"fmt"
	"slices"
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
	if action.PopsFirst {
		name += ", pop"
	}
	if action.SwitchesFirst {
		name += ", switch " + s.Modes[action.SwitchTarget].Name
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
		if candidate.Rule.Until != nil {
			name += ", until"
		}
		if candidate.Condition == nil {
			return strings.Join(append(names, name), " else ")
		}
		names = append(names, name+"?")
	}
	return strings.Join(names, " else ")
}

// Kinds names up to most of kinds as alternatives, such as "Name, Number or RParen".
func Kinds(s *spec.Spec, kinds []spec.KindID, most int) string {
	var names []string
	for _, kind := range kinds[:min(len(kinds), most)] {
		names = append(names, s.Kinds[kind].Name)
	}
	if len(kinds) > most {
		names = append(names, fmt.Sprintf("%d more", len(kinds)-most))
	}
	return List(names, "or")
}

// List joins items as in "a, b or c".
func List(items []string, conjunction string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	last := len(items) - 1
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// Capitalize makes a sentence's start of phrase, which must begin with an ASCII letter.
func Capitalize(phrase string) string { return strings.ToUpper(phrase[:1]) + phrase[1:] }

// Maker says who makes the tokens of kind, which no rule gives.
func Maker(s *spec.Spec, kind spec.KindID) string {
	if slices.Contains(s.External.Kinds, kind) {
		return "it is external, so your Go code makes these tokens"
	}
	return "the scanner makes these tokens itself"
}
