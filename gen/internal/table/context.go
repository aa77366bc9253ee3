package table

import (
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// A context is the part of the scanner's context that a fused table follows.
type context struct {
	mode     spec.ModeID
	previous int
	hint     int // 1 + the mode that a pop will go back to, or 0 for the mode's usual one
}

// A need is a part of the context that some token's end does not set anew.
type need uint8

const (
	needsMode need = 1 << iota
	needsPrevious
)

// afterCR is the side behind a \r that ends a line unless \n follows.
const afterCR machine.Context = machine.Contexts

// contexts is what a builder knows about the context before and after tokens.
type contexts struct {
	classOf   []int         // by kind
	samples   []spec.KindID // a kind of each class
	needs     []need        // by state of the minimal DFA
	usualPops []spec.ModeID // by mode
	hasHints  bool
	alike     map[[2]spec.ModeID]bool

	anchored   bool
	sameClass  [machine.Contexts]machine.Context // the last side that nothing tells from each
	classAfter []machine.Context                 // by class
}

func (b *builder) findContexts() {
	for kind := range spec.KindID(len(b.Spec.Kinds)) {
		if b.classOf = append(b.classOf, b.PreviousClass(kind)); b.classOf[kind] == len(b.samples) {
			b.samples = append(b.samples, kind)
		}
	}
	b.alike = map[[2]spec.ModeID]bool{}
	b.findUsualPops()
	if b.needs = make([]need, b.Minimal.Len()); b.fused && (len(b.samples) > 1 || len(b.Spec.Modes) > 1) {
		b.findNeeds()
	}
}

// findUsualPops guesses that a mode goes back to the first one that pushes it,
// or else to where a mode that switches to it goes back.
func (b *builder) findUsualPops() {
	b.usualPops = make([]spec.ModeID, len(b.Spec.Modes))
	found := make([]bool, len(b.Spec.Modes))
	var order []spec.ModeID
	for id, mode := range b.Spec.Modes {
		for _, rule := range mode.Rules {
			if rule.Move == spec.Push && !found[rule.Target] {
				b.usualPops[rule.Target], found[rule.Target], order = savedMode(rule, spec.ModeID(id)), true, append(order, rule.Target)
			}
		}
	}
	for i := 0; i < len(order); i++ {
		for _, rule := range b.Spec.Modes[order[i]].Rules {
			if rule.Move == spec.Switch && !found[rule.Target] {
				b.usualPops[rule.Target], found[rule.Target], order = b.usualPops[order[i]], true, append(order, rule.Target)
			}
		}
	}
}

// savedMode returns the mode that a rule saves when it pushes in a mode.
func savedMode(rule *spec.Rule, mode spec.ModeID) spec.ModeID {
	if rule.SwitchesFirst {
		return rule.SwitchTarget
	}
	return mode
}

// findNeeds passes the needs of the rules back to the states that lead to them.
// A state without a need is shared by the contexts that differ only in that.
func (b *builder) findNeeds() {
	sources := make([][]dfa.State, b.Minimal.Len())
	var pending []dfa.State
	for s := dfa.Dead + 1; int(s) < b.Minimal.Len(); s++ {
		for _, to := range b.Minimal.Row(s) {
			if known := sources[to]; to != dfa.Dead && (len(known) == 0 || known[len(known)-1] != s) {
				sources[to] = append(known, s)
			}
		}
		for _, candidate := range b.Outcome(b.Minimal.Tag(s)) {
			if rule := candidate.Rule; rule.Move != spec.Switch && !rule.SwitchesFirst {
				b.needs[s] |= needsMode
			}
			if candidate.Rule.Skip || candidate.Rule.More {
				b.needs[s] |= needsPrevious
			}
		}
		pending = append(pending, s)
	}
	for len(pending) > 0 {
		s := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, source := range sources[s] {
			if b.needs[s]&^b.needs[source] != 0 {
				b.needs[source], pending = b.needs[source]|b.needs[s], append(pending, source)
			}
		}
	}
}

// relevant returns the parts of a context that can still matter in a state.
func (b *builder) relevant(c context, s dfa.State) context {
	if b.needs[s]&needsMode == 0 {
		c.mode = spec.Main
	}
	if b.needs[s]&needsPrevious == 0 {
		c.previous = 0
	}
	return c
}

// after returns the context after a rule's match. After a pop or no match, which
// are events, it is only a guess. What a token really does is the driver's follow.
func (b *builder) after(c context, rule *spec.Rule) context {
	if rule == nil {
		c.previous = b.classOf[spec.Illegal]
		return c
	}
	if rule.Move == spec.Pop || rule.PopsFirst {
		if c.mode = b.usualPops[c.mode]; c.hint != 0 {
			c.mode, c.hint = spec.ModeID(c.hint-1), 0
		}
	}
	if saved := savedMode(rule, c.mode); rule.Move == spec.Push {
		if c.hint = 0; b.hinted && !b.areAlike(saved, b.usualPops[rule.Target]) {
			c.hint, b.hasHints = int(saved)+1, true
		}
	}
	if rule.Move == spec.Push || rule.Move == spec.Switch {
		c.mode = rule.Target
	}
	if !rule.Skip && !rule.More {
		c.previous = b.classOf[rule.Kind]
	}
	return c
}

// areAlike reports whether two modes share most rules. A lane that takes one for the other is soon right again.
func (b *builder) areAlike(x, y spec.ModeID) bool {
	alike, known := b.alike[[2]spec.ModeID{x, y}]
	if !known {
		first, second := b.Spec.Modes[x].Rules, b.Spec.Modes[y].Rules
		all := map[*spec.Rule]bool{}
		for _, rule := range slices.Concat(first, second) {
			all[rule] = true
		}
		alike = 2*(len(first)+len(second)-len(all)) > min(len(first), len(second))
		b.alike[[2]spec.ModeID{x, y}] = alike
	}
	return alike
}

// refers reports whether a rule with \k competes in a context. The kernels know nothing of those.
func (b *builder) refers(c context) bool {
	return len(b.Entry(c.mode, b.samples[c.previous], machine.OtherChar).Referring) > 0
}

// findCharClasses groups the sides before a position that make no difference, so that states need not tell them apart.
func (b *builder) findCharClasses() {
	for side := range machine.Context(machine.Contexts) {
		for b.sameClass[side] = machine.OtherChar; b.tellsApart(side, b.sameClass[side]); {
			b.sameClass[side]--
		}
		b.anchored = b.anchored || b.sameClass[side] != machine.OtherChar
	}
	for _, c := range b.classes {
		side := b.sameClass[b.After(c.first)]
		if c.first == '\r' && side != machine.OtherChar {
			side = afterCR
		}
		b.classAfter = append(b.classAfter, side)
	}
}

func (b *builder) tellsApart(x, y machine.Context) bool {
	for mode := range spec.ModeID(len(b.Spec.Modes)) {
		for _, previous := range b.samples {
			if first, second := b.Entry(mode, previous, x), b.Entry(mode, previous, y); first.State != second.State || !slices.Equal(first.Empty, second.Empty) {
				return true
			}
		}
	}
	return slices.ContainsFunc(b.decisions, func(d decision) bool { return d.Starts[x] != d.Starts[y] })
}

// charClasses lists those that the driver indexes by.
func (b *builder) charClasses() []machine.Context {
	if b.anchored {
		return b.sameClass[:]
	}
	return []machine.Context{machine.OtherChar}
}

// between returns the side before a character of a class, given that of the character before it.
func (b *builder) between(behind machine.Context, c int) machine.Context {
	switch {
	case behind != afterCR:
		return behind
	case b.classes[c].first == '\n':
		return machine.OtherChar
	}
	return b.sameClass[machine.LineEdge]
}
