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
	hint     popHint
}

// A popHint names the mode that a pop will go back to, where that is not the usual one.
type popHint int

const noHint popHint = 0

func hintFor(mode spec.ModeID) popHint { return popHint(mode) + 1 }
func (h popHint) mode() spec.ModeID    { return spec.ModeID(h - 1) }

// A need is a part of the context that some token's end does not set anew.
type need uint8

const (
	needsMode need = 1 << iota
	needsPrevious
)

// afterCR is the character class of a \r that ends a line unless \n follows.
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
	sameClass  [machine.Contexts]machine.Context // by character class: the last that no rule tells from it
	classAfter []machine.Context                 // by index into classes: the character class that it leaves behind
}

// kindOfEachClass returns the first kind of each class of previous kind.
func kindOfEachClass(m *machine.Machine) (kinds []spec.KindID) {
	for kind := range spec.KindID(len(m.Spec.Kinds)) {
		if m.PreviousClass(kind) == len(kinds) {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

// findContexts finds the classes of previous kind, and where the context matters.
func (b *builder) findContexts() {
	for kind := range spec.KindID(len(b.Spec.Kinds)) {
		b.classOf = append(b.classOf, b.PreviousClass(kind))
	}
	b.samples = kindOfEachClass(b.Machine)
	b.alike = map[[2]spec.ModeID]bool{}
	b.findUsualPops()
	b.needs = make([]need, b.Minimal.Len())
	if b.fused && (len(b.samples) > 1 || len(b.Spec.Modes) > 1) {
		b.findNeeds()
	}
}

// findUsualPops guesses that a mode goes back to the first one that pushes it,
// or else to where a mode that switches to it goes back.
func (b *builder) findUsualPops() {
	b.usualPops = make([]spec.ModeID, len(b.Spec.Modes))
	found := make([]bool, len(b.Spec.Modes))
	var queue []spec.ModeID
	guess := func(mode, goesBackTo spec.ModeID) {
		if !found[mode] {
			found[mode] = true
			b.usualPops[mode] = goesBackTo
			queue = append(queue, mode)
		}
	}
	for id, mode := range b.Spec.Modes {
		for _, rule := range mode.Rules {
			if rule.Move == spec.Push {
				guess(rule.Target, savedMode(rule, spec.ModeID(id)))
			}
		}
	}
	for len(queue) > 0 {
		mode := queue[0]
		queue = queue[1:]
		for _, rule := range b.Spec.Modes[mode].Rules {
			if rule.Move == spec.Switch {
				guess(rule.Target, b.usualPops[mode])
			}
		}
	}
}

// savedMode returns the mode that rule saves when it pushes in mode.
func savedMode(rule *spec.Rule, mode spec.ModeID) spec.ModeID {
	if rule.SwitchesFirst {
		return rule.SwitchTarget
	}
	return mode
}

// findNeeds passes the needs of the rules back to the states that lead to them.
// A state without a need is shared by the contexts that differ only in that.
func (b *builder) findNeeds() {
	var pending []dfa.State
	for s := dfa.Dead + 1; int(s) < b.Minimal.Len(); s++ {
		for _, candidate := range b.Outcome(b.Minimal.Tag(s)) {
			b.needs[s] |= needsOf(candidate.Rule)
		}
		pending = append(pending, s)
	}
	predecessors := b.predecessors()
	for len(pending) > 0 {
		s := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, from := range predecessors[s] {
			missing := b.needs[s] &^ b.needs[from]
			if missing != 0 {
				b.needs[from] |= missing
				pending = append(pending, from)
			}
		}
	}
}

// needsOf returns the parts of the context that outlast a match of rule.
func needsOf(rule *spec.Rule) need {
	var needs need
	if rule.Move != spec.Switch && !rule.SwitchesFirst {
		needs |= needsMode
	}
	if rule.Skip || rule.More {
		needs |= needsPrevious
	}
	return needs
}

// predecessors lists, for each live state of the minimal DFA, the states with an edge to it.
func (b *builder) predecessors() [][]dfa.State {
	lists := make([][]dfa.State, b.Minimal.Len())
	for from := dfa.Dead + 1; int(from) < b.Minimal.Len(); from++ {
		for _, to := range b.Minimal.Row(from) {
			list := lists[to]
			isListed := len(list) > 0 && list[len(list)-1] == from
			if to != dfa.Dead && !isListed {
				lists[to] = append(list, from)
			}
		}
	}
	return lists
}

// relevant returns the parts of c that can still matter in the state s.
func (b *builder) relevant(c context, s dfa.State) context {
	if b.needs[s]&needsMode == 0 {
		c.mode = spec.Main
	}
	if b.needs[s]&needsPrevious == 0 {
		c.previous = 0
	}
	return c
}

// after returns what a match of rule makes of c. After a pop, or no match (a nil rule),
// it is only a guess: those are events, and the driver works out what they really do.
func (b *builder) after(c context, rule *spec.Rule) context {
	if rule == nil {
		c.previous = b.classOf[spec.Illegal]
		return c
	}
	if rule.Move == spec.Pop || rule.PopsFirst {
		if c.hint == noHint {
			c.mode = b.usualPops[c.mode]
		} else {
			c.mode = c.hint.mode()
		}
		c.hint = noHint
	}
	if rule.Move == spec.Push {
		saved := savedMode(rule, c.mode)
		c.hint = noHint
		if b.hinted && !b.areAlike(saved, b.usualPops[rule.Target]) {
			c.hint = hintFor(saved)
			b.hasHints = true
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

// areAlike reports whether the modes x and y share most rules.
// A lane that takes one for the other is soon right again.
func (b *builder) areAlike(x, y spec.ModeID) bool {
	pair := [2]spec.ModeID{x, y}
	if alike, known := b.alike[pair]; known {
		return alike
	}
	first, second := b.Spec.Modes[x].Rules, b.Spec.Modes[y].Rules
	union := map[*spec.Rule]bool{}
	for _, rule := range slices.Concat(first, second) {
		union[rule] = true
	}
	shared := len(first) + len(second) - len(union)
	b.alike[pair] = shared > min(len(first), len(second))/2
	return b.alike[pair]
}

// refers reports whether a rule with \k competes in c. The kernels know nothing of those.
func (b *builder) refers(c context) bool {
	return len(b.Entry(c.mode, b.samples[c.previous], machine.OtherChar).Referring) > 0
}

// findCharClasses merges the character classes before a position that
// make no difference to any rule, so that states need not tell them apart.
func (b *builder) findCharClasses() {
	for before := range machine.Context(machine.Contexts) {
		same := machine.OtherChar
		for b.tellsApart(before, same) {
			same--
		}
		b.sameClass[before] = same
		if same != machine.OtherChar {
			b.anchored = true
		}
	}
	for _, c := range b.classes {
		after := b.sameClass[b.After(c.first)]
		if c.first == '\r' && after != machine.OtherChar {
			after = afterCR
		}
		b.classAfter = append(b.classAfter, after)
	}
}

// tellsApart reports whether some token or decision starts differently after the character classes x and y.
func (b *builder) tellsApart(x, y machine.Context) bool {
	for mode := range spec.ModeID(len(b.Spec.Modes)) {
		for _, previous := range b.samples {
			afterX := b.Entry(mode, previous, x)
			afterY := b.Entry(mode, previous, y)
			if afterX.State != afterY.State || !slices.Equal(afterX.Empty, afterY.Empty) {
				return true
			}
		}
	}
	return slices.ContainsFunc(b.decisions, func(d decision) bool { return d.Starts[x] != d.Starts[y] })
}

// charClasses lists the character classes by which the driver looks up a start state.
func (b *builder) charClasses() []machine.Context {
	if b.anchored {
		return b.sameClass[:]
	}
	return []machine.Context{machine.OtherChar}
}

// between returns what behind counts as when a character of the class c follows. Only a \r depends on that.
func (b *builder) between(behind machine.Context, c int) machine.Context {
	switch {
	case behind != afterCR:
		return behind
	case b.classes[c].first == '\n':
		return machine.OtherChar
	}
	return b.sameClass[machine.LineEdge]
}
