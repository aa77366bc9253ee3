package machine

import (
	"iter"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/reference"
)

// This file is the public face of package reference, which does the scanning.
// Its plain structs convert to those of that package, so the compiler keeps them alike.

// An Input is a text made ready for one machine to scan. It is for one goroutine at a time.
type Input struct {
	// Text is what all offsets refer to: the bytes as given, or their UTF-8 form if the spec decodes them from UTF-16.
	Text []byte

	inner *reference.Input
}

// A Token is a piece of the input, with more detail than a generated scanner gives.
type Token struct {
	Kind       spec.KindID
	Start, End int
	Skipped    bool   // only returned to those who keep skipped tokens
	Error      string // for Illegal: what is wrong
	ErrorAt    int    // for Illegal: the offset that Error is about
}

// A Match is a token with how it came about; see [Input.Rule] and [Input.Groups].
type Match struct {
	Token
	Mode spec.ModeID // the mode that it matched in; for a token of several pieces, the last piece's
	// ErrorName is the name that the spec gives the error of an Illegal token, if any.
	ErrorName string

	origin reference.Origin
}

func (t Match) inner() reference.Match {
	return reference.Match{Token: reference.Token(t.Token), Mode: t.Mode, Origin: t.origin}
}

// A Group is the part of a token that a named group matched.
type Group struct {
	Name       string
	Start, End int
}

// A Problem is what is wrong with a token's value.
type Problem struct {
	Message string
	Offset  int
	Name    string // the one that the spec gives the error, if any
}

// A Position is a place in the input, counted as the spec's key input says. Both numbers start at 1.
type Position struct{ Line, Column int }

// A Step is one character that the search for a token has read.
type Step struct {
	Start, End int        // the character's offsets
	From, To   dfa.State  // of Minimal
	First      bool       // the search starts with this character
	StartIndex int        // which of the automata's Starts the search took
	Accepts    *spec.Rule // the rule that wins if the token ends here, or nil
}

// Scan yields all tokens of src, the skipped ones too, and no EOF.
// [Machine.NewInput] also gives positions, groups and the text decoded from UTF-16.
func (m *Machine) Scan(src []byte) iter.Seq[Token] { return m.Trace(src, nil) }

// Trace is [Machine.Scan] that also tells step of each character read, before
// the token that the search leads to.
func (m *Machine) Trace(src []byte, step func(Step)) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for t := range m.NewInput(src).Trace(spec.Main, step) {
			if !yield(t.Token) {
				return
			}
		}
	}
}

// NewInput prepares src as the spec's key input says. It does not copy src.
func (m *Machine) NewInput(src []byte) *Input {
	inner := m.scanner().NewInput(src)
	return &Input{Text: inner.Text, inner: inner}
}

// Scan yields all tokens, the skipped ones too, and no EOF. It starts in mode, with no mode saved.
func (in *Input) Scan(mode spec.ModeID) iter.Seq[Match] { return in.Trace(mode, nil) }

// Trace is [Input.Scan] that also tells step of each character that the
// automaton reads, before the token that the search leads to.
func (in *Input) Trace(mode spec.ModeID, step func(Step)) iter.Seq[Match] {
	var trace func(reference.Step)
	if step != nil {
		trace = func(s reference.Step) { step(Step(s)) }
	}
	return func(yield func(Match) bool) {
		for t := range in.inner.Scan(mode, trace) {
			if !yield(Match{Token: Token(t.Token), Mode: t.Mode, ErrorName: t.ErrorName, origin: t.Origin}) {
				return
			}
		}
	}
}

// Position returns the line and column of an offset into Text. A byte-order mark takes no column.
func (in *Input) Position(offset int) Position { return Position(in.inner.Position(offset)) }

// Rule returns the rule that won t. That is nil for a character that no rule
// matches, and for the tokens that indent and the end of the input make.
func (in *Input) Rule(t Match) *spec.Rule { return in.inner.Rule(t.inner()) }

// Groups returns the groups that took part in t, in the order of the pattern, and
// then the body of a rule with until. An Illegal token has none, and nor has one
// that more rules began.
func (in *Input) Groups(t Match) []Group {
	var groups []Group
	for _, group := range in.inner.Groups(t.inner()) {
		groups = append(groups, Group(group))
	}
	return groups
}

// HasValue reports whether t comes from a rule with replace. An Illegal token never does.
func (t Match) HasValue() bool { return t.inner().HasValue() }

// Value returns the text of t after its rule's replacements, or else what is wrong with it.
func (in *Input) Value(t Match) (string, *Problem) {
	value, problem := in.inner.Value(t.inner())
	return value, (*Problem)(problem)
}

// newScanner gives the reference scanner what it needs of m.
func (m *Machine) newScanner() *reference.Scanner {
	a := reference.Automata{
		Spec:       m.Spec,
		Subsets:    m.Subsets,
		Minimal:    m.Minimal,
		Program:    m.Program,
		Anchored:   m.anchored,
		StartIndex: m.StartIndex,
		Contenders: func(s dfa.State) []reference.Candidate { return innerCandidates(m.Contenders(s)) },
	}
	if r := m.Replacements; r != nil {
		a.Replacements = &reference.Replacements{Scanner: r.Machine.scanner(), Modes: r.Modes, Origins: r.Origins}
	}
	for _, outcome := range m.outcomes {
		a.Outcomes = append(a.Outcomes, innerCandidates(outcome))
	}
	// Thousands of entries may share one long list.
	converted := map[*Candidate][]reference.Candidate{}
	convertOnce := func(list []Candidate) []reference.Candidate {
		if len(list) == 0 {
			return nil
		}
		if converted[&list[0]] == nil {
			converted[&list[0]] = innerCandidates(list)
		}
		return converted[&list[0]]
	}
	for _, entry := range m.entries {
		a.Empty = append(a.Empty, convertOnce(entry.Empty))
		a.Referring = append(a.Referring, convertOnce(entry.Referring))
	}
	return reference.New(a)
}

func innerCandidates(list []Candidate) []reference.Candidate {
	inner := make([]reference.Candidate, len(list))
	for i, candidate := range list {
		inner[i] = reference.Candidate(candidate)
	}
	return inner
}
