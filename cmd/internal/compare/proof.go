package compare

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A proof pairs the modes of two specs, starting with their Main modes. If in
// each pair, after every kind, every text before every rest of the input has the
// same effect on both sides and enters paired modes, then the scanners agree
// token by token. Where that fails it leaves leads for the search.
type proof struct {
	sides     [2]*machine.Machine
	maxStates int

	roots    []*modePair // Main, and the external modes
	pairs    []*modePair
	partners [2]map[*spec.Rule]*spec.Rule // by side: the rules outside the automata, and their likes on the other side
	shapes   shapes
	checked  map[[2]nfa.Tag][]verdict
	doubt    string   // empty while the proof holds
	words    []string // a text for each pair of outcomes, as material for the search
}

type modePair struct {
	modes  [2]spec.ModeID
	from   *modePair // nil for a root
	entry  string    // the token that leads here from there
	faults []string  // texts that the sides disagree on, each with what must follow it
}

// A situation is where both sides start the search for one token.
type situation struct {
	*modePair
	entries [2]machine.Entry
	behind  machine.Context
}

// maxLeads bounds the faults kept for a pair of modes.
const maxLeads = 12

func newProof(a, b *machine.Machine, maxStates int) *proof {
	return &proof{
		sides: [2]*machine.Machine{a, b}, maxStates: maxStates, checked: map[[2]nfa.Tag][]verdict{},
		partners: [2]map[*spec.Rule]*spec.Rule{{}, {}}, shapes: shapes{map[*pattern.Node]shape{}, map[string]shape{}},
	}
}

func (p *proof) run() error {
	p.doubt = differingSettings(p.sides[0].Spec, p.sides[1].Spec)
	p.pairRoots()
	previous, staysAtStart := p.previousKinds(), canBeEmpty(p.sides[0].Spec) || canBeEmpty(p.sides[1].Spec)
	for i := 0; i < len(p.pairs); i++ {
		done := map[[2]dfa.State]bool{}
		for _, kinds := range previous {
			for behind := range machine.Context(machine.Contexts) {
				// Only an empty match can change the mode or the previous kind before the first character.
				if behind == machine.TextEdge && !staysAtStart && (i >= len(p.roots) || kinds != previous[0]) {
					continue
				}
				at := situation{modePair: p.pairs[i], behind: behind}
				for side, m := range p.sides {
					at.entries[side] = m.Entry(at.modes[side], kinds[side], behind)
				}
				if err := p.check(at, done); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func canBeEmpty(s *spec.Spec) bool {
	return slices.ContainsFunc(s.Rules, func(rule *spec.Rule) bool { return rule.Pattern.MatchesEmpty() || rule.Pattern.HasReference() })
}

// pairRoots pairs the modes where scanning can start. Go code knows the external ones by name.
func (p *proof) pairRoots() {
	p.addPair(&modePair{})
	for side, m := range p.sides {
		for _, id := range m.Spec.External.Modes {
			name := m.Spec.Modes[id].Name
			other := slices.IndexFunc(p.sides[1-side].Spec.Modes, func(mode spec.Mode) bool { return mode.Name == name })
			if other < 0 {
				p.doubt = cmp.Or(p.doubt, "only one has the external mode "+name)
				continue
			}
			root := &modePair{}
			root.modes[side], root.modes[1-side] = id, spec.ModeID(other)
			p.addPair(root)
		}
	}
	p.roots = slices.Clone(p.pairs)
}

func (p *proof) addPair(pair *modePair) {
	if !slices.ContainsFunc(p.pairs, func(known *modePair) bool { return known.modes == pair.modes }) {
		p.pairs = append(p.pairs, pair)
	}
}

// previousKinds returns a kind that both sides have for each pair of their classes. The first stands for no token.
func (p *proof) previousKinds() (pairs [][2]spec.KindID) {
	a, b := p.sides[0], p.sides[1]
	inB, seen := map[string]spec.KindID{}, map[[2]int]bool{}
	for id, kind := range b.Spec.Kinds {
		if _, taken := inB[kind.Name]; !taken {
			inB[kind.Name] = spec.KindID(id)
		}
	}
	for id, kind := range a.Spec.Kinds {
		other, shared := inB[kind.Name]
		if classes := [2]int{a.PreviousClass(spec.KindID(id)), b.PreviousClass(other)}; shared && !seen[classes] {
			seen[classes], pairs = true, append(pairs, [2]spec.KindID{spec.KindID(id), other})
		}
	}
	return pairs
}

func (p *proof) check(at situation, done map[[2]dfa.State]bool) error {
	if err := p.checkOutsiders(at); err != nil {
		return err
	}
	// With \k the same states must be looked at again, since they rank against other rules.
	starts := [2]dfa.State{at.entries[0].State, at.entries[1].State}
	if done[starts] && at.entries[0].Referring == nil {
		return nil
	}
	done[starts] = true
	product, outcomes, err := p.sideBySide(p.sides[0].Minimal.From(starts[0]), p.sides[1].Minimal.From(starts[1]))
	if err != nil {
		return err
	}
	seen := map[nfa.Tag]int{}
	for state, spell := range product.Reach() {
		// One text for each pair of outcomes decides; a few more give the search a choice.
		tag := product.Tag(state)
		if seen[tag]++; tag == 0 || seen[tag] > 3 {
			continue
		}
		verdicts, err := p.verdicts(outcomes[tag])
		if err != nil {
			return err
		}
		word := spell()
		p.words = append(p.words, word)
		for _, v := range verdicts {
			p.judge(at, word, v)
		}
	}
	return nil
}

// checkOutsiders compares the rules that compete outside the automata: those that match the empty
// string, and those with \k. The scanner keeps track of their empty matches rule by rule, so they must pair up one to one.
func (p *proof) checkOutsiders(at situation) error {
	a, b := at.entries[0], at.entries[1]
	where := " in mode " + p.sides[0].Spec.Modes[at.modes[0]].Name
	if len(a.Empty) != len(b.Empty) {
		p.fault(at, "their rules that match the empty string differ"+where, "")
		return nil
	}
	if len(a.Referring) != len(b.Referring) {
		p.fault(at, `their rules with \k differ`+where, "")
		return nil
	}
	others := slices.Concat(b.Empty, b.Referring)
	for i, own := range slices.Concat(a.Empty, a.Referring) {
		rules := [2]*spec.Rule{own.Rule, others[i].Rule}
		same, rest, err := sameCondition(own.Condition, others[i].Condition)
		if err != nil {
			return err
		}
		for side, partners := range p.partners {
			partners[rules[side]] = cmp.Or(partners[rules[side]], rules[1-side])
			same = same && partners[rules[side]] == rules[1-side]
		}
		// With no move, it is the pattern's form that allows an empty match of \k.
		if !same || own.Rule.Pattern.HasReference() && (rules[0].Move == spec.Stay) != (rules[1].Move == spec.Stay) {
			p.fault(at, fmt.Sprintf("the rules on lines %d and %d do not match alike", rules[0].Pos.Line, rules[1].Pos.Line), rest)
		}
		p.judge(at, "", verdict{rules: rules})
	}
	return nil
}

// sameCondition compares two conditions, of which either may be nil, and gives a rest of the input that they disagree on.
func sameCondition(a, b *dfa.DFA) (same bool, rest string, err error) {
	if a == nil || b == nil {
		return a == b, "", nil
	}
	for behind := range machine.Contexts {
		if same, rest, err = dfa.Equivalent(a.From(a.Starts[behind]), b.From(b.Starts[behind])); !same {
			break
		}
	}
	return same, rest, err
}

func (p *proof) fault(at situation, doubt, lead string) {
	if p.doubt = cmp.Or(p.doubt, doubt); len(at.faults) < maxLeads && !slices.Contains(at.faults, lead) {
		at.faults = append(at.faults, lead)
	}
}

// rank counts the rules with \k that win a tie against rule.
func (p *proof) rank(at situation, side int, rule *spec.Rule) (rank int) {
	rules := p.sides[side].Spec.Modes[at.modes[side]].Rules
	for _, c := range at.entries[side].Referring {
		if slices.Index(rules, c.Rule) < slices.Index(rules, rule) {
			rank++
		}
	}
	return rank
}

func (p *proof) judge(at situation, word string, v verdict) {
	s := p.sides[0].Spec
	a, b := p.effectOf(0, v.rules[0]), p.effectOf(1, v.rules[1])
	if a != b || p.rank(at, 0, v.rules[0]) != p.rank(at, 1, v.rules[1]) {
		doubt := fmt.Sprintf("their rules act differently on %s in mode %s", report.QuoteWord(word, s.Bytes), s.Modes[at.modes[0]].Name)
		if a.matches && b.matches && (a.pattern != b.pattern || a.until != b.until) {
			doubt = fmt.Sprintf(`the rules on lines %d and %d have groups, \k or until, and are not written alike`, v.rules[0].Pos.Line, v.rules[1].Pos.Line)
		}
		p.fault(at, doubt, word+v.rest)
		return
	}
	if !a.matches {
		return
	}
	switched, pushed := at.modes, at.modes
	for side, rule := range v.rules {
		if pushed[side] = rule.Target; rule.Move == spec.Switch {
			switched[side] = rule.Target
		} else if rule.SwitchesFirst {
			switched[side] = rule.SwitchTarget
		}
	}
	p.addPair(&modePair{modes: switched, from: at.modePair, entry: word})
	if a.pushes {
		p.addPair(&modePair{modes: pushed, from: at.modePair, entry: word})
	}
}

func (p *proof) unusedModes() (names []string) {
	for side, m := range p.sides {
		for id, mode := range m.Spec.Modes {
			compared := slices.ContainsFunc(p.pairs, func(pair *modePair) bool { return pair.modes[side] == spec.ModeID(id) })
			if !compared && !mode.Included && !slices.Contains(names, mode.Name) {
				names = append(names, mode.Name)
			}
		}
	}
	return names
}
