package machine

import (
	"slices"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
)

// A Step is one character that the search for a token has read.
type Step struct {
	Start, End int        // the character's offsets
	From, To   dfa.State  // of Minimal
	First      bool       // the search starts with this character
	StartIndex int        // which of the automata's Starts the search took
	Accepts    *spec.Rule // the rule that wins if the token ends here, or nil
}

// A matcher finds longest matches in one input.
type matcher struct {
	*Input
	trace             func(Step)
	start, startIndex int // of the search under way

	known        memo[stateKey]
	knownThreads memo[threadKey]
}

type stateKey struct {
	automaton *dfa.DFA
	state     dfa.State
}

// choose returns the rule that wins at start and where its match ends, or nil.
// Of the rules that match only the empty string, it passes over those that are spent.
func (m *matcher) choose(startIndex int, stack *modeStack, start int, spent func(*spec.Rule) bool) (rule *spec.Rule, end int) {
	m.start, m.startIndex = start, startIndex
	entry := &m.machine.entries[startIndex]
	rule, end = m.longest(entry.State, start)
	for _, c := range entry.Empty {
		if rule == nil && !spent(c.Rule) && m.holds(c.Condition, start) {
			rule = c.Rule
		}
	}
	for _, c := range entry.Referring {
		to := m.longestReferring(m.machine.plans[c.Rule].pattern, c.Condition, stack.captures(), start)
		mayBeEmpty := c.Rule.Move != spec.Stay || c.Rule.Pattern.MatchesEmpty() && start == len(m.Text)
		if to < end || to == start && (!mayBeEmpty || spent(c.Rule)) {
			continue
		}
		if rules := m.machine.Spec.Modes[stack.mode].Rules; rule == nil || to > end || slices.Index(rules, c.Rule) < slices.Index(rules, rule) {
			rule, end = c.Rule, to
		}
	}
	return rule, end
}

// longest returns the automaton's longest match that is not empty, or nil and start.
func (m *matcher) longest(state dfa.State, start int) (rule *spec.Rule, end int) {
	d := m.machine.Minimal
	end = start
	var sinceAccept []visit[stateKey]
	for text, offset := m.Text, start; offset < len(text) && state != dfa.Dead; {
		c, width := rune(text[offset]), 1
		if c >= utf8.RuneSelf {
			c, width = m.charAt(offset)
		}
		from := state
		state, offset = d.Next(state, c), offset+width
		var accepts *spec.Rule
		for _, candidate := range m.machine.Outcome(d.Tag(state)) {
			if candidate.Condition == nil || m.holds(candidate.Condition, offset) {
				accepts = candidate.Rule
				break
			}
		}
		if m.trace != nil {
			m.trace(Step{Start: offset - width, End: offset, From: from, To: state, First: offset-width == start, StartIndex: m.startIndex, Accepts: accepts})
		}
		if accepts != nil {
			rule, end, sinceAccept = accepts, offset, sinceAccept[:0]
		} else if state != dfa.Dead && crossesMemo(offset-width, offset) {
			v := visit[stateKey]{stateKey{d, state}, offset}
			if _, failed := m.known.results[v]; failed {
				break
			}
			if worthKeeping(offset, end) {
				sinceAccept = append(sinceAccept, v)
			}
		}
	}
	if sinceAccept != nil {
		m.known.remember(sinceAccept, false, start, start)
	}
	return rule, end
}

// holds reports whether condition, if there is one, accepts the input from origin on.
func (m *matcher) holds(condition *dfa.DFA, origin int) bool {
	if condition == nil {
		return true
	}
	state := condition.Starts[m.behind(origin)]
	var path []visit[stateKey]
	result, known := false, false
	for offset := origin; offset < len(m.Text) && !known && !Settled(condition, state); {
		c, width := m.charAt(offset)
		state, offset = condition.Next(state, c), offset+width
		if crossesMemo(offset-width, offset) {
			v := visit[stateKey]{stateKey{condition, state}, offset}
			if result, known = m.known.results[v]; !known && worthKeeping(offset, origin) {
				path = append(path, v)
			}
		}
	}
	if !known {
		result = condition.Tag(state) != 0
	}
	m.known.remember(path, result, m.start, origin)
	return result
}
