package machine

import (
	"unicode/utf8"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
)

// A Step is one character that the search for a token has read.
type Step struct {
	Start, End int        // the character's offsets
	From, To   dfa.State  // of Minimal
	First      bool       // the search starts with this character
	Accepts    *spec.Rule // the rule that wins if the token ends here, or nil
}

// A matcher finds longest matches in one input.
type matcher struct {
	*Machine
	src   []byte
	first int // where the text starts, after any byte-order mark
	trace func(Step)

	// known keeps time linear (Reps, "Maximal-munch tokenization in linear time",
	// 1998): it holds whether going on from a visit succeeds. To save memory, only
	// visits near a multiple of memoSpacing are kept.
	known map[visit]bool
}

type visit struct {
	automaton *dfa.DFA
	state     dfa.State
	offset    int
}

const memoSpacing = 16

func crossesMemo(from, to int) bool { return from/memoSpacing != to/memoSpacing }

func (m *matcher) charAt(offset int) (c rune, width int) {
	if m.Spec.Bytes {
		return rune(m.src[offset]), 1
	}
	return utf8.DecodeRune(m.src[offset:])
}

func (m *matcher) behind(offset int) Context {
	if offset == m.first {
		return TextEdge
	}
	return After(rune(m.src[offset-1]))
}

// longest returns the rule that wins at start and where its match ends, or nil.
func (m *matcher) longest(mode spec.ModeID, start int) (rule *spec.Rule, end int) {
	d := m.Minimal
	state := d.Starts[StartIndex(mode, m.behind(start))]
	var sinceAccept []visit
	for offset := start; offset < len(m.src) && state != dfa.Dead; {
		c, width := m.charAt(offset)
		step := Step{Start: offset, End: offset + width, From: state, To: d.Next(state, c), First: offset == start}
		state, offset = step.To, step.End
		if step.Accepts = m.winner(state, offset); step.Accepts != nil {
			rule, end, sinceAccept = step.Accepts, offset, sinceAccept[:0]
		}
		if m.trace != nil {
			m.trace(step)
		}
		if step.Accepts == nil && state != dfa.Dead && crossesMemo(step.Start, offset) {
			if _, failed := m.known[visit{d, state, offset}]; failed {
				break
			}
			sinceAccept = append(sinceAccept, visit{d, state, offset})
		}
	}
	m.remember(sinceAccept, false)
	return rule, end
}

func (m *matcher) winner(state dfa.State, offset int) *spec.Rule {
	for _, candidate := range m.Outcome(m.Minimal.Tag(state)) {
		if candidate.Condition == nil || m.holds(candidate.Condition, offset) {
			return candidate.Rule
		}
	}
	return nil
}

// holds reports whether condition accepts the input from offset on.
func (m *matcher) holds(condition *dfa.DFA, offset int) bool {
	state := condition.Starts[m.behind(offset)]
	var path []visit
	for offset < len(m.src) && !Settled(condition, state) {
		c, width := m.charAt(offset)
		state, offset = condition.Next(state, c), offset+width
		if crossesMemo(offset-width, offset) {
			if result, seen := m.known[visit{condition, state, offset}]; seen {
				return m.remember(path, result)
			}
			path = append(path, visit{condition, state, offset})
		}
	}
	return m.remember(path, condition.Tag(state) != 0)
}

func (m *matcher) remember(path []visit, result bool) bool {
	// One visit is a short way, which costs less to walk again than to keep.
	if len(path) > 1 {
		for _, v := range path {
			m.known[v] = result
		}
	}
	return result
}
