package machine

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/lower"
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

// StartIndex returns which of an automaton's starts a token begins in, if no token came before.
func StartIndex(mode spec.ModeID, behind Context) int { return int(mode)*Contexts + int(behind) }

// StartIndex returns which of an automaton's starts a token begins in, after a token of the previous kind.
func (m *Machine) StartIndex(mode spec.ModeID, previous spec.KindID, behind Context) int {
	return m.startIndex(mode, m.previousClass[previous], behind)
}

func (m *Machine) startIndex(mode spec.ModeID, class int, behind Context) int {
	return class*len(m.Spec.Modes)*Contexts + StartIndex(mode, behind)
}

// classifyKinds fills in previousClass, and returns one kind of each class.
func (m *Machine) classifyKinds() (samples []spec.KindID) {
	// All kinds start in one group, and each list splits the groups that it meets.
	groupOf := make([]int, len(m.Spec.Kinds))
	groups := 1
	split := func(list []spec.KindID) {
		firstNew := groups
		inList := map[int]int{} // by old group: the new one for its kinds in list
		for _, kind := range list {
			old := groupOf[kind]
			if old >= firstNew {
				continue // it is listed twice
			}
			if inList[old] == 0 {
				inList[old] = groups
				groups++
			}
			groupOf[kind] = inList[old]
		}
	}
	for _, rule := range m.Spec.Rules {
		split(rule.After)
		split(rule.NotAfter)
	}

	classOf := map[int]int{}
	for kind, group := range groupOf {
		if _, known := classOf[group]; !known {
			classOf[group] = len(samples)
			samples = append(samples, spec.KindID(kind))
		}
		m.previousClass = append(m.previousClass, classOf[group])
	}
	return samples
}

func looksBack(rule *spec.Rule) bool { return rule.After != nil || rule.NotAfter != nil }

// allows reports whether rule competes after a token of the kind previous.
func allows(rule *spec.Rule, previous spec.KindID) bool {
	return (rule.After == nil || slices.Contains(rule.After, previous)) && !slices.Contains(rule.NotAfter, previous)
}

// ruleStarts is where a rule's copy starts in the union: at one state, or at one for each Context behind.
type ruleStarts []nfa.StateID

func (r ruleStarts) after(behind Context) nfa.StateID {
	if len(r) == 1 {
		return r[0]
	}
	return r[behind]
}

// splitStart gives union a start for each mode, class of previous kind and context, and begins the
// entries. starts is indexed by mode and then like the mode's rules, of which union has parts in all.
func (m *Machine) splitStart(lowerer *lower.Lowerer, union *nfa.NFA, starts [][]ruleStarts, parts int) error {
	s := m.Spec
	samples := m.classifyKinds()
	if err := checkStarts(s, len(samples), max(parts, 1)); err != nil {
		return err
	}
	union.Starts = make([]nfa.StateID, len(samples)*len(s.Modes)*Contexts)
	m.entries = make([]Entry, len(union.Starts))
	maker := startMaker{union: union, made: map[string]nfa.StateID{}}
	for mode := range spec.ModeID(len(s.Modes)) {
		rules := s.Modes[mode].Rules
		if err := m.payForStarts(rules, len(samples)); err != nil {
			return err
		}
		for class, previous := range samples {
			referring, err := m.referringAfter(lowerer, rules, previous)
			if err != nil {
				return err
			}
			for behind, links := range linksAfter(rules, starts[mode], previous) {
				index := m.startIndex(mode, class, Context(behind))
				union.Starts[index] = maker.linkedTo(links)
				m.entries[index].Referring = referring
			}
		}
	}
	return nil
}

// payForStarts pays for testing and linking each of a mode's rules, once for each of classes.
func (m *Machine) payForStarts(rules []*spec.Rule, classes int) error {
	const linkWork, kindsPerWork = 4 * Contexts, 4
	for _, rule := range rules {
		work := int64(linkWork + (len(rule.After)+len(rule.NotAfter))/kindsPerWork)
		cells := int64(Contexts)
		if refers(rule) || rule.Pattern.MatchesEmpty() {
			cells += candidateCells
		}
		err := m.forRule(rule, func() error { return m.budget.Spend(int64(classes)*work, int64(classes)*cells) })
		if err != nil {
			return err
		}
	}
	return nil
}

// linksAfter returns, for each Context behind, the starts of the rules that compete after previous.
func linksAfter(rules []*spec.Rule, starts []ruleStarts, previous spec.KindID) [Contexts][]nfa.StateID {
	var links [Contexts][]nfa.StateID
	for i, rule := range rules {
		if refers(rule) || !allows(rule, previous) {
			continue
		}
		for behind := range Context(Contexts) {
			links[behind] = append(links[behind], starts[i].after(behind))
		}
	}
	return links
}

// referringAfter returns those of rules that have \k, and compete after previous.
func (m *Machine) referringAfter(lowerer *lower.Lowerer, rules []*spec.Rule, previous spec.KindID) ([]Candidate, error) {
	var referring []Candidate
	for _, rule := range rules {
		if !refers(rule) || !allows(rule, previous) {
			continue
		}
		condition, err := m.condition(lowerer, rule, lower.AnyEnding)
		if err != nil {
			return nil, err
		}
		referring = append(referring, Candidate{rule, condition})
	}
	return referring, nil
}

// A startMaker adds start states to the union. Those that lead to the same rules are one state.
type startMaker struct {
	union *nfa.NFA
	made  map[string]nfa.StateID // by links
}

// linkedTo returns the state with ε-edges to just links. The first that it returns is the union's old start.
func (k startMaker) linkedTo(links []nfa.StateID) nfa.StateID {
	var key []byte
	for _, link := range links {
		key = binary.AppendUvarint(key, uint64(link))
	}
	start, known := k.made[string(key)]
	if known {
		return start
	}
	if len(k.made) > 0 {
		start = nfa.StateID(len(k.union.States))
		k.union.States = append(k.union.States, nfa.State{})
	}
	k.made[string(key)] = start
	k.union.States[start].Epsilon = links
	return start
}

// checkStarts refuses s if its classes of previous kind, times its modes or its rules, are too many.
func checkStarts(s *spec.Spec, classes, rules int) error {
	if classes == 1 || classes <= maxStarts/Contexts/len(s.Modes) && classes <= maxLinks/Contexts/rules {
		return nil
	}
	message := fmt.Sprintf("after and not_after tell %d classes of previous token apart, "+
		"which is past the limit of %d starts and %d links to rules", classes, maxStarts, maxLinks)
	hint := fmt.Sprintf("each class needs %d starts in each mode; let the rules share their lists of kinds", Contexts)
	first := s.Rules[slices.IndexFunc(s.Rules, looksBack)]
	return spec.Diagnostics{s.Diagnose(first.Pos, message, hint)}
}

// completeEntries adds what needs the finished automata.
func (m *Machine) completeEntries() {
	emptyAt := map[dfa.State][]Candidate{}
	for index, start := range m.Subsets.Starts {
		empty, known := emptyAt[start]
		if !known {
			empty = slices.DeleteFunc(m.Contenders(start), func(c Candidate) bool {
				return !c.Rule.Pattern.MatchesEmpty() || c.neverHolds()
			})
			emptyAt[start] = empty
		}
		m.entries[index].State = m.Minimal.Starts[index]
		m.entries[index].Empty = empty
	}
}
