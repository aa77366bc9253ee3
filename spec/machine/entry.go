package machine

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
)

// Each mode has its starts once for each class of previous kind, and each start
// has a link to each rule. These bound the memory that they take.
const (
	maxStarts = 40_000
	maxLinks  = 20_000_000
)

// An Entry is where the search for a token starts. It has only the rules whose
// after and not_after allow the previous token.
type Entry struct {
	State dfa.State // of Minimal
	// Empty holds all rules that match the empty string here, by priority.
	Empty []Candidate
	// Referring holds the rules whose pattern has \k, by priority. They are not in
	// the automaton, and their Condition covers only followed_by and not_followed_by.
	Referring []Candidate
}

// PreviousClass returns a number that the kinds share which no after or
// not_after tells apart. [spec.EOF] stands for no previous token, and has class 0.
func (m *Machine) PreviousClass(kind spec.KindID) int { return m.previousClass[kind] }

// Entry returns where a search starts in a mode, after a token of the previous
// kind, or after none for [spec.EOF]. The caller must not change its slices.
func (m *Machine) Entry(mode spec.ModeID, previous spec.KindID, behind Context) Entry {
	return m.entries[m.StartIndex(mode, previous, behind)]
}

// StartIndex returns which of an automaton's starts a token begins in, after a token of the previous kind.
func (m *Machine) StartIndex(mode spec.ModeID, previous spec.KindID, behind Context) int {
	return m.startIndex(mode, m.previousClass[previous], behind)
}

func (m *Machine) startIndex(mode spec.ModeID, class int, behind Context) int {
	return class*len(m.Spec.Modes)*Contexts + StartIndex(mode, behind)
}

// classifyKinds fills in previousClass, and returns one kind of each class.
func (m *Machine) classifyKinds() (samples []spec.KindID) {
	groups, count := make([]int, len(m.Spec.Kinds)), 1
	for _, rule := range m.Spec.Rules {
		for _, list := range [][]spec.KindID{rule.After, rule.NotAfter} {
			inside, firstNew := map[int]int{}, count
			for _, kind := range list {
				if groups[kind] >= firstNew {
					continue // it is listed twice
				}
				if inside[groups[kind]] == 0 {
					inside[groups[kind]] = count
					count++
				}
				groups[kind] = inside[groups[kind]]
			}
		}
	}
	classes := map[int]int{}
	for kind, group := range groups {
		if _, known := classes[group]; !known {
			classes[group], samples = len(samples), append(samples, spec.KindID(kind))
		}
		m.previousClass = append(m.previousClass, classes[group])
	}
	return samples
}

func looksBack(rule *spec.Rule) bool { return rule.After != nil || rule.NotAfter != nil }

func allows(rule *spec.Rule, previous spec.KindID) bool {
	return (rule.After == nil || slices.Contains(rule.After, previous)) && !slices.Contains(rule.NotAfter, previous)
}

// splitStart gives the union a start for each mode, class of
// previous kind and context. Within a mode, those that lead to the same rules are one state.
func (m *Machine) splitStart(lower *lowerer, union *nfa.NFA, parts []*nfa.NFA) error {
	s, samples := m.Spec, m.classifyKinds()
	if err := checkStarts(s, len(samples), max(len(parts), 1)); err != nil {
		return err
	}
	union.Starts = make([]nfa.StateID, len(samples)*len(s.Modes)*Contexts)
	m.entries = make([]Entry, len(union.Starts))
	newStart := startMaker(union)
	for id, mode := range s.Modes {
		starts := make([][]nfa.StateID, len(mode.Rules))
		for i, rule := range mode.Rules {
			if !refers(rule) {
				starts[i], parts = parts[0].Starts, parts[1:]
			}
		}
		for class, previous := range samples {
			var links [Contexts][]nfa.StateID
			var referring []Candidate
			for i, rule := range mode.Rules {
				switch {
				case !allows(rule, previous):
				case refers(rule):
					condition, err := lower.condition(rule, anyEnding)
					if err != nil {
						return blame(s, rule, err)
					}
					referring = append(referring, Candidate{rule, condition})
				default:
					for behind := range links {
						links[behind] = append(links[behind], starts[i][behind%len(starts[i])])
					}
				}
			}
			for behind, link := range links {
				index := m.startIndex(spec.ModeID(id), class, Context(behind))
				union.Starts[index], m.entries[index].Referring = newStart(link), referring
			}
		}
	}
	return nil
}

// startMaker returns a function that gives the one state with ε-edges to just these links. The first is state 0.
func startMaker(union *nfa.NFA) func(links []nfa.StateID) nfa.StateID {
	made := map[string]nfa.StateID{}
	return func(links []nfa.StateID) nfa.StateID {
		var key []byte
		for _, link := range links {
			key = binary.AppendUvarint(key, uint64(link))
		}
		start, known := made[string(key)]
		if !known && len(made) > 0 {
			start, union.States = nfa.StateID(len(union.States)), append(union.States, nfa.State{})
		}
		made[string(key)], union.States[start].Epsilon = start, links
		return start
	}
}

func checkStarts(s *spec.Spec, classes, rules int) error {
	if classes == 1 || classes <= maxStarts/Contexts/len(s.Modes) && classes <= maxLinks/Contexts/rules {
		return nil
	}
	msg := fmt.Sprintf("after and not_after tell %d classes of previous token apart, which is past the limit of %d starts and %d links to rules",
		classes, maxStarts, maxLinks)
	hint := fmt.Sprintf("each class needs %d starts in each mode; let the rules share their lists of kinds", Contexts)
	return spec.Diagnostics{s.Diagnose(s.Rules[slices.IndexFunc(s.Rules, looksBack)].Pos, msg, hint)}
}

// completeEntries adds what needs the finished automata.
func (m *Machine) completeEntries() {
	empty := map[dfa.State][]Candidate{}
	for index, start := range m.Subsets.Starts {
		if _, known := empty[start]; !known {
			empty[start] = slices.DeleteFunc(m.Contenders(start), func(c Candidate) bool {
				return !c.Rule.Pattern.MatchesEmpty() || c.neverHolds()
			})
		}
		m.entries[index].State, m.entries[index].Empty = m.Minimal.Starts[index], empty[start]
	}
}
