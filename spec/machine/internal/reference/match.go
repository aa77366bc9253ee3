package reference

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

// A search is how far the minimal automaton has read, and its longest match so far.
type search struct {
	state  dfa.State
	offset int
	rule   *spec.Rule // nil while there is no match
	end    int
}

// choose returns the rule that wins at start and where its match ends, or nil.
// Of the rules that match only the empty string, it passes over those that are spent.
func (m *matcher) choose(startIndex int, stack *modeStack, start int, spent func(*spec.Rule) bool) (*spec.Rule, int) {
	m.start = start
	m.startIndex = startIndex
	rule, end := m.longest()
	for _, c := range m.scanner.Empty[startIndex] {
		if rule == nil && !spent(c.Rule) && m.holds(c.Condition, start) {
			rule = c.Rule
		}
	}

	byPriority := m.scanner.Spec.Modes[stack.mode].Rules
	for _, c := range m.scanner.Referring[startIndex] {
		to := m.longestReferring(c, stack.captures(), start)
		if to < end {
			continue
		}
		mayBeEmpty := c.Rule.Move != spec.Stay || c.Rule.Pattern.MatchesEmpty() && start == len(m.Text)
		if to == start && (!mayBeEmpty || spent(c.Rule)) {
			continue
		}
		if rule == nil || to > end || slices.Index(byPriority, c.Rule) < slices.Index(byPriority, rule) {
			rule = c.Rule
			end = to
		}
	}
	return rule, end
}

// longest returns the automaton's longest match that is not empty, or nil and the search's start.
func (m *matcher) longest() (rule *spec.Rule, end int) {
	d := m.scanner.Minimal
	s := search{state: d.Starts[m.startIndex], offset: m.start, end: m.start}
	m.sinceAccept = m.sinceAccept[:0]
	for {
		if m.trace == nil {
			s = m.scanner.skimmer.skim(m.Text, s)
		}
		if s.state == dfa.Dead || s.offset == len(m.Text) {
			break
		}
		c, width := m.charAt(s.offset)
		step := Step{
			Start:      s.offset,
			End:        s.offset + width,
			From:       s.state,
			To:         d.Next(s.state, c),
			First:      s.offset == m.start,
			StartIndex: m.startIndex,
		}
		step.Accepts = m.winner(step.To, step.End)
		if m.trace != nil {
			m.trace(step)
		}
		s.state = step.To
		s.offset = step.End
		if step.Accepts != nil {
			s.rule = step.Accepts
			s.end = step.End
		} else if s.state != dfa.Dead && crossesMemo(step.Start, step.End) && m.knownToFail(s) {
			break
		}
	}
	// What the search passed after its last match leads to none.
	if len(m.sinceAccept) > 0 && m.sinceAccept[0].offset > s.end {
		m.known.remember(m.sinceAccept, false, m.start, m.start)
	}
	return s.rule, s.end
}

// winner returns the rule that wins if the token ends at offset in state, or nil.
func (m *matcher) winner(state dfa.State, offset int) *spec.Rule {
	tag := m.scanner.Minimal.Tag(state)
	return m.firstThatHolds(m.scanner.Outcomes[tag], offset)
}

// firstThatHolds returns the first rule among candidates whose match may end at offset, or nil.
func (m *matcher) firstThatHolds(candidates []Candidate, offset int) *spec.Rule {
	for _, candidate := range candidates {
		if m.holds(candidate.Condition, offset) {
			return candidate.Rule
		}
	}
	return nil
}

// knownToFail reports whether an earlier search found no match beyond where s is. If not, it notes the visit.
func (m *matcher) knownToFail(s search) bool {
	v := visit[stateKey]{stateKey{m.scanner.Minimal, s.state}, s.offset}
	if _, failed := m.known.results[v]; failed {
		return true
	}
	if len(m.sinceAccept) > 0 && m.sinceAccept[0].offset <= s.end {
		m.sinceAccept = m.sinceAccept[:0]
	}
	if worthKeeping(s.offset, s.end) {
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
	for offset := origin; offset < len(m.Text) && !condition.Settled(state); {
		c, width := m.charAt(offset)
		state = condition.Next(state, c)
		offset += width
		if !crossesMemo(offset-width, offset) {
			continue
		}
		v := visit[stateKey]{stateKey{condition, state}, offset}
		if result, known := m.known.results[v]; known {
			m.known.remember(path, result, m.start, origin)
			return result
		}
		if worthKeeping(offset, origin) {
			path = append(path, v)
		}
	}
	result := condition.Tag(state) != 0
	m.known.remember(path, result, m.start, origin)
	return result
}
