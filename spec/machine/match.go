package machine

import (
	"slices"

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
	sinceAccept  []visit[stateKey] // the visits of the search under way; void once it accepts beyond them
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
		to := m.longestReferring(m.machine.plans[c.Rule], c.Condition, stack.captures(), start)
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
	d, offset := m.machine.Minimal, start
	end, m.sinceAccept = start, m.sinceAccept[:0]
	for offset < len(m.Text) && state != dfa.Dead {
		if m.trace == nil {
			if state, offset, rule, end = m.machine.skimmer.skim(m.Text, state, offset, rule, end); state == dfa.Dead || offset == len(m.Text) {
				break
			}
		}
		c, width := m.charAt(offset)
		step := Step{Start: offset, End: offset + width, From: state, To: d.Next(state, c), First: offset == start, StartIndex: m.startIndex}
		state, offset = step.To, step.End
		if step.Accepts = m.winner(state, offset); step.Accepts != nil {
			rule, end = step.Accepts, offset
		}
		if m.trace != nil {
			m.trace(step)
		}
		if step.Accepts == nil && state != dfa.Dead && crossesMemo(step.Start, offset) && m.knownToFail(state, offset, end) {
			break
		}
	}
	if len(m.sinceAccept) > 0 && m.sinceAccept[0].offset > end {
		m.known.remember(m.sinceAccept, false, start, start)
	}
	return rule, end
}

// winner returns the rule that wins if the token ends at offset in state, or nil.
func (m *matcher) winner(state dfa.State, offset int) *spec.Rule {
	for _, candidate := range m.machine.Outcome(m.machine.Minimal.Tag(state)) {
		if m.holds(candidate.Condition, offset) {
			return candidate.Rule
		}
	}
	return nil
}

// knownToFail reports whether an earlier search found no match beyond this visit. If not, it notes the visit.
func (m *matcher) knownToFail(state dfa.State, offset, lastAccept int) bool {
	v := visit[stateKey]{stateKey{m.machine.Minimal, state}, offset}
	if _, failed := m.known.results[v]; failed {
		return true
	}
	if len(m.sinceAccept) > 0 && m.sinceAccept[0].offset <= lastAccept {
		m.sinceAccept = m.sinceAccept[:0]
	}
	if worthKeeping(offset, lastAccept) {
		m.sinceAccept = append(m.sinceAccept, v)
	}
	return false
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
