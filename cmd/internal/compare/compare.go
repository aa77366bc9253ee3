// Package compare decides whether two specs tokenize every input alike.
package compare

import (
	"cmp"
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
	Tokens  [2][]Token // if Different: what each spec makes of it
	Doubt   string     // if Undecided: why the proof failed
	Unused  []string   // if Equivalent: modes that no rule enters, and so were not compared
}

// A Token is a token in a form that two specs can share.
type Token struct {
	Kind       string
	Start, End int
	Skipped    bool
	Error      string
}

// Specs compares two compiled specs: kinds by name, skips, error messages, and
// the effect of modes and conditions. The names of modes do not count.
func Specs(a, b *machine.Machine, maxStates int) (Result, error) {
	p := &proof{sides: [2]*machine.Machine{a, b}, maxStates: maxStates}
	if err := p.run(); err != nil {
		return Result{}, err
	}
	if p.doubt == "" {
		return Result{Verdict: Equivalent, Unused: p.unusedModes()}, nil
	}
	alphabet, err := a.Minimal.Alphabet.Merge(b.Minimal.Alphabet)
	if err != nil {
		return Result{}, err
	}
	s := &search{proof: p, alphabet: alphabet}
	if !s.run() {
		return Result{Verdict: Undecided, Doubt: p.doubt}, nil
	}
	return Result{Verdict: Different, Input: s.best, Tokens: [2][]Token{tokens(a, s.best), tokens(b, s.best)}}, nil
}

func tokens(m *machine.Machine, input string) (list []Token) {
	for t := range m.Scan([]byte(input)) {
		list = append(list, Token{m.Spec.Kinds[t.Kind].Name, t.Start, t.End, t.Skipped, t.Error})
	}
	return list
}

func sameToken(a, b Token) bool {
	if a.Start == a.End {
		// Only the scanner makes empty tokens, and their messages may name a mode.
		a.Error, b.Error = "", ""
	}
	return a == b
}

// OnlySkipsDiffer reports whether the tokens that a parser would see are the same.
func (r Result) OnlySkipsDiffer() bool {
	returned := func(list []Token) []Token {
		return slices.DeleteFunc(slices.Clone(list), func(t Token) bool { return t.Skipped })
	}
	return slices.EqualFunc(returned(r.Tokens[0]), returned(r.Tokens[1]), sameToken)
}

// An effect is an action without the target of its move, which the proof pairs up instead.
type effect struct {
	matches, skip, more bool
	kind, message       string
	move                spec.Move
}

func effectOf(s *spec.Spec, rule *spec.Rule) effect {
	if rule == nil {
		return effect{}
	}
	// To stay is to switch to the same mode.
	return effect{true, rule.Skip, rule.More, s.Kinds[rule.Kind].Name, rule.Error, cmp.Or(rule.Move, spec.Switch)}
}
