// Package compare decides whether two specs tokenize every input alike.
//
// [Specs] first tries to prove that they do, on their automata (proof.go). If the proof fails,
// it searches for an input that shows the difference (search.go), starting from the texts that
// the proof stumbled over. If both fail, the answer is [Undecided].
package compare

import (
	"slices"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// A Verdict is the answer for two specs.
type Verdict int

// The verdicts.
const (
	Equivalent Verdict = iota // proved on the automata
	Different                 // shown by an input that was run through both
	Undecided
)

// A Result is a verdict with its evidence.
type Result struct {
	Verdict Verdict
	Input   string     // if Different: the shortest found
	Mode    string     // if Different: the external mode that Input starts in; empty for Main
	Tokens  [2][]Token // if Different: what each spec makes of it
	Doubt   string     // if Undecided: why the proof failed
	Unused  []string   // if Equivalent: modes that no rule enters, and so were not compared
	Tags    []string   // if Equivalent: the tags that differ, which change no token
}

// A Token is a token in a form that two specs can share.
type Token struct {
	Kind, Text string
	Start      int
	Skipped    bool
	Value      string // the text, unless its rule has replace
	Error      Error
	Groups     []machine.Group
	Pos        machine.Position

	mayNameMode bool // the scanner has worded the error, for a mode that is left open
}

// maxSearches bounds the modes that a search starts from, at about a second each.
const maxSearches = 8

// Specs compares the specs of a and b: kinds by name, skips, values, errors, groups, positions, and the
// effect of modes and conditions. Only the names of external modes count. It gives up on an automaton
// of more than maxStates states.
func Specs(a, b *machine.Machine, maxStates int) (Result, error) {
	p := newProof(a, b, maxStates)
	err := p.run()
	if err != nil {
		return Result{}, err
	}
	if p.doubt == "" {
		return Result{Verdict: Equivalent, Unused: p.unusedModes(), Tags: differingTags(a.Spec, b.Spec)}, nil
	}
	material, err := gatherMaterial(p)
	if err != nil {
		return Result{}, err
	}
	for i, root := range p.roots[:min(len(p.roots), maxSearches)] {
		s := &search{material: material, root: root}
		if !s.run() {
			continue
		}
		result := Result{Verdict: Different, Input: s.best, Tokens: s.tokens(s.best)}
		if i > 0 {
			result.Mode = a.Spec.Modes[root.modes[0]].Name
		}
		return result, nil
	}
	return Result{Verdict: Undecided, Doubt: p.doubt}, nil
}

// tokens returns what m makes of input, starting in mode.
func tokens(m *machine.Machine, mode spec.ModeID, input string) []Token {
	var list []Token
	in := m.NewInput([]byte(input))
	for t := range in.Scan(mode) {
		token := Token{
			Kind:    m.Spec.Kinds[t.Kind].Name,
			Text:    string(in.Text[t.Start:t.End]),
			Start:   t.Start,
			Skipped: t.Skipped,
			Groups:  in.Groups(t),
			Pos:     in.Position(t.Start),
		}
		token.Value, token.Error = valueOf(in, t)
		if t.Kind == spec.Illegal && t.Start == t.End && in.Rule(t) == nil {
			saysIt := func(rule *spec.Rule) bool { return rule.Unclosed == t.Error }
			token.mayNameMode = !slices.ContainsFunc(m.Spec.Rules, saysIt)
		}
		list = append(list, token)
	}
	return list
}

// sameText compares all of a and b but their lines and columns.
func sameText(a, b Token) bool {
	if a.Kind != b.Kind || a.Text != b.Text || a.Start != b.Start || a.Skipped != b.Skipped {
		return false
	}
	if a.Value != b.Value || a.Error.Name != b.Error.Name || a.Error.Offset != b.Error.Offset {
		return false
	}
	// The names of modes do not count.
	sameMessage := a.Error.Message == b.Error.Message || a.mayNameMode && b.mayNameMode
	return sameMessage && sameGroups(a.Groups, b.Groups)
}

// sameGroups reports whether a and b hold the same groups, in any order.
func sameGroups(a, b []machine.Group) bool {
	for _, group := range a {
		if !slices.Contains(b, group) {
			return false
		}
	}
	return len(a) == len(b)
}

func sameToken(a, b Token) bool {
	return sameText(a, b) && a.Pos == b.Pos && a.Error.Pos == b.Error.Pos
}

// OnlyPositionsDiffer reports whether the tokens are the same but for their lines and columns.
func (r Result) OnlyPositionsDiffer() bool {
	return slices.EqualFunc(r.Tokens[0], r.Tokens[1], sameText)
}

// OnlySkipsDiffer reports whether the tokens that a parser would see are the same.
func (r Result) OnlySkipsDiffer() bool {
	returned := func(list []Token) []Token {
		return slices.DeleteFunc(slices.Clone(list), func(t Token) bool { return t.Skipped })
	}
	return slices.EqualFunc(returned(r.Tokens[0]), returned(r.Tokens[1]), sameToken)
}
