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
)

// A proof pairs the modes of two specs, starting with their Main modes. If in
// each pair, after every kind, every text before every rest of the input has the
// same effect on both sides and enters paired modes, then the scanners agree
// token by token. Where that fails it leaves leads for the search.
type proof struct {
	sides     [2]*machine.Machine
	maxStates int

	roots  []*modePair // Main, and the external modes
	pairs  []*modePair
	values []*valuePair

	// origins is set, by side, if the machines are those of replacements.
	origins [2]map[*spec.Rule]*spec.Replacement

	// partners pairs, by side, each rule outside the automata with its like on the other side.
	partners [2]map[*spec.Rule]*spec.Rule
	shapes   shapes
	checked  map[[2]nfa.Tag][]verdict

	doubt string   // why the proof has failed; empty while it holds
	words []string // a text for each pair of outcomes, as material for the search
}

// A modePair is a mode of each side that the scanners can be in at the same time.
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
}

const (
	// maxLeads bounds the faults kept for a pair of modes.
	maxLeads = 12
	// wordsPerOutcome is how many texts are judged for each pair of outcomes.
	// One decides; a few more give the search a choice.
	wordsPerOutcome = 3
)

func newProof(a, b *machine.Machine, maxStates int) *proof {
	return &proof{
		sides:     [2]*machine.Machine{a, b},
		maxStates: maxStates,
		partners:  [2]map[*spec.Rule]*spec.Rule{{}, {}},
		shapes:    newShapes(),
		checked:   map[[2]nfa.Tag][]verdict{},
	}
}

// run tries the proof. If that fails, it sets doubt.
func (p *proof) run() error {
	p.doubt = differingSettings(p.sides[0].Spec, p.sides[1].Spec)
	p.pairRoots()
	err := p.checkPairs()
	if err != nil {
		return err
	}
	return p.checkValues()
}

// checkPairs checks each situation that the scanners can get into from the roots.
func (p *proof) checkPairs() error {
	previous := p.previousKinds()
	// Only an empty match can change the mode or the previous kind before the first character.
	movesAtStart := canBeEmpty(p.sides[0].Spec) || canBeEmpty(p.sides[1].Spec)

	// Checking a pair may add more.
	for i := 0; i < len(p.pairs); i++ {
		done := map[[2]dfa.State]bool{}
		for _, kinds := range previous {
			startsInput := movesAtStart || i < len(p.roots) && kinds == previous[0]
			for behind := range machine.Context(machine.Contexts) {
				if behind == machine.TextEdge && !startsInput {
					continue
				}
				err := p.check(p.situation(p.pairs[i], kinds, behind), done)
				if err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (p *proof) situation(pair *modePair, previous [2]spec.KindID, behind machine.Context) situation {
	at := situation{modePair: pair}
	for side, m := range p.sides {
		at.entries[side] = m.Entry(pair.modes[side], previous[side], behind)
	}
	return at
}

// canBeEmpty reports whether some rule of s may match the empty string.
func canBeEmpty(s *spec.Spec) bool {
	return slices.ContainsFunc(s.Rules, func(rule *spec.Rule) bool {
		return rule.Pattern.MatchesEmpty() || rule.Pattern.HasReference()
	})
}

// pairRoots pairs the modes where scanning can start. Go code knows the external ones by name.
func (p *proof) pairRoots() {
	p.addPair(&modePair{})
	for side, m := range p.sides {
		other := 1 - side
		for _, id := range m.Spec.External.Modes {
			name := m.Spec.Modes[id].Name
			namesake := slices.IndexFunc(p.sides[other].Spec.Modes, func(mode spec.Mode) bool { return mode.Name == name })
			if namesake < 0 {
				p.doubt = cmp.Or(p.doubt, "only one has the external mode "+name)
				continue
			}
			root := &modePair{}
			root.modes[side] = id
			root.modes[other] = spec.ModeID(namesake)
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
func (p *proof) previousKinds() [][2]spec.KindID {
	a, b := p.sides[0], p.sides[1]
	inB := map[string]spec.KindID{}
	for id, kind := range b.Spec.Kinds {
		if _, taken := inB[kind.Name]; !taken {
			inB[kind.Name] = spec.KindID(id)
		}
	}
	var pairs [][2]spec.KindID
	seen := map[[2]int]bool{}
	for id, kind := range a.Spec.Kinds {
		other, shared := inB[kind.Name]
		classes := [2]int{a.PreviousClass(spec.KindID(id)), b.PreviousClass(other)}
		if !shared || seen[classes] {
			continue
		}
		seen[classes] = true
		pairs = append(pairs, [2]spec.KindID{spec.KindID(id), other})
	}
	return pairs
}

// check judges every text that can be matched in the situation at.
// done holds the start states that have been checked in its modes.
func (p *proof) check(at situation, done map[[2]dfa.State]bool) error {
	err := p.checkOutsiders(at)
	if err != nil {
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
		tag := product.Tag(state)
		seen[tag]++
		if tag == 0 || seen[tag] > wordsPerOutcome {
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

// checkOutsiders compares the rules that compete outside the automata: those that match the empty string,
// and those with \k. The scanner keeps track of their empty matches rule by rule, so they must pair up one to one.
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
		same, rest, err := p.sameCondition(own.Condition, others[i].Condition)
		if err != nil {
			return err
		}
		paired := p.makePartners(rules)
		// Unless the rule changes the mode, it is the pattern's form that allows an empty match of \k.
		justOneStays := (rules[0].Move == spec.Stay) != (rules[1].Move == spec.Stay)
		if !same || !paired || own.Rule.Pattern.HasReference() && justOneStays {
			doubt := fmt.Sprintf("the rules on lines %d and %d do not match alike", rules[0].Pos.Line, rules[1].Pos.Line)
			p.fault(at, doubt, rest)
		}
		p.judge(at, "", verdict{rules: rules})
	}
	return nil
}

// makePartners pairs the two rules, and reports whether neither had another partner.
func (p *proof) makePartners(rules [2]*spec.Rule) bool {
	paired := true
	for side, partners := range p.partners {
		own, other := rules[side], rules[1-side]
		if partners[own] == nil {
			partners[own] = other
		}
		if partners[own] != other {
			paired = false
		}
	}
	return paired
}

// sameCondition compares the conditions a and b, of which either may be nil.
// If they differ, rest is a rest of the input that they disagree on.
func (p *proof) sameCondition(a, b *dfa.DFA) (same bool, rest string, err error) {
	if a == nil || b == nil {
		return a == b, "", nil
	}
	for behind := range machine.Contexts {
		rest, differ, err := witness(a.From(a.Starts[behind]), b.From(b.Starts[behind]), justOne, p.maxStates)
		if err != nil {
			return false, "", err
		}
		if differ {
			return false, rest, nil
		}
	}
	return true, "", nil
}

// fault records that the proof fails in the situation at, and keeps lead for the search.
func (p *proof) fault(at situation, doubt, lead string) {
	p.doubt = cmp.Or(p.doubt, doubt)
	if len(at.faults) < maxLeads && !slices.Contains(at.faults, lead) {
		at.faults = append(at.faults, lead)
	}
}

// rank counts the rules with \k that win a tie against rule.
func (p *proof) rank(at situation, side int, rule *spec.Rule) int {
	rules := p.sides[side].Spec.Modes[at.modes[side]].Rules
	rank := 0
	for _, c := range at.entries[side].Referring {
		if slices.Index(rules, c.Rule) < slices.Index(rules, rule) {
			rank++
		}
	}
	return rank
}

// judge checks that the rules of v do the same with word, and pairs the modes that they enter.
func (p *proof) judge(at situation, word string, v verdict) {
	a, b := p.effectOf(0, v.rules[0]), p.effectOf(1, v.rules[1])
	if a != b || p.rank(at, 0, v.rules[0]) != p.rank(at, 1, v.rules[1]) {
		s := p.sides[0].Spec
		doubt := fmt.Sprintf("their rules act differently on %s in mode %s",
			report.QuoteWord(word, s.Bytes), s.Modes[at.modes[0]].Name)
		if a.matches && b.matches && (a.pattern != b.pattern || a.until != b.until) {
			doubt = fmt.Sprintf(`the rules on lines %d and %d have groups, \k or until, and are not written alike`,
				v.rules[0].Pos.Line, v.rules[1].Pos.Line)
		}
		p.fault(at, doubt, word+v.rest)
		return
	}
	if !a.matches {
		return
	}
	p.noteValues(at, word, v)
	switched := at.modes
	for side, rule := range v.rules {
		if rule.Move == spec.Switch {
			switched[side] = rule.Target
		} else if rule.SwitchesFirst {
			switched[side] = rule.SwitchTarget
		}
	}
	p.addPair(&modePair{modes: switched, from: at.modePair, entry: word})
	if a.pushes {
		pushed := [2]spec.ModeID{v.rules[0].Target, v.rules[1].Target}
		p.addPair(&modePair{modes: pushed, from: at.modePair, entry: word})
	}
}

// unusedModes names the modes that the proof never came to.
func (p *proof) unusedModes() []string {
	var names []string
	for side, m := range p.sides {
		compared := map[spec.ModeID]bool{}
		for _, pair := range p.pairs {
			compared[pair.modes[side]] = true
		}
		for id, mode := range m.Spec.Modes {
			if !compared[spec.ModeID(id)] && !mode.Included && !slices.Contains(names, mode.Name) {
				names = append(names, mode.Name)
			}
		}
	}
	return names
}
