package antlr

import (
	"cmp"
	"slices"
)

// A mode is one of the spec's.
type mode struct {
	name    string
	written string // its name in the grammar; empty for one that the import has added
	purpose string // of one that the import has added
	tokens  []*token
	entries []*entry

	// These are what traceModes finds out.
	reached    bool
	saved      map[*mode]bool // the modes that can be on top of the stack while this one is current
	afterMore  bool           // it can be current in the middle of a token
	afterToken bool           // it can be current after a token
}

// An entry is a rule of the spec.
type entry struct {
	token   *token // that it comes from; nil if it stands in for none
	pattern *expr  // nil if the entry is only a comment
	until   *expr
	place   emptyPlace
	action
	remark string
}

// An emptyPlace says where an entry may match the empty string.
type emptyPlace int

const (
	anywhere emptyPlace = iota
	nowhere
	beforeEnd
	inEmptyInput
)

// An action says what becomes of a match.
type action struct {
	kind           string
	skip, more     bool
	pop            bool
	switchTo, push *mode
}

func (a action) changesMode() bool { return a.pop || a.switchTo != nil || a.push != nil }

func (im *importer) addMode(name string) *mode {
	m := &mode{name: im.modeNames.claim(name), saved: map[*mode]bool{}}
	im.modes = append(im.modes, m)
	return m
}

// actionOf returns the action for a match of t that makes these moves.
func (im *importer) actionOf(t *token, moves []move) action {
	// Any row of moves comes to some pops, perhaps a switch, and some pushes.
	pops := 0
	stack := []*mode{nil} // the mode to switch to, and then the pushed ones
	for _, m := range moves {
		switch {
		case m.push:
			stack = append(stack, m.to)
		case m.to != nil:
			stack[len(stack)-1] = m.to
		case len(stack) > 1:
			stack = stack[:len(stack)-1]
		default:
			pops++
			stack[0] = nil
		}
	}
	return im.chain(t, action{kind: t.kind, skip: t.skip, more: t.more}, pops, stack)
}

// chain gives a its part of the pops and of stack. A rule can pop and push only once, so it leaves
// the rest to a mode of its own, where an empty match goes on.
func (im *importer) chain(t *token, a action, pops int, stack []*mode) action {
	a.pop = pops > 0
	if pops <= 1 && len(stack) <= 2 {
		a.switchTo = stack[0]
		if len(stack) == 2 {
			a.push = stack[1]
		}
		return a
	}
	helper := im.addMode("After_" + t.text)
	helper.purpose = "Goes on with the changes of mode that " + t.text + " makes."
	rest := action{kind: t.kind, skip: !t.more, more: t.more}
	if pops > 1 {
		a.switchTo = helper
		rest = im.chain(t, rest, pops-1, stack)
	} else {
		a.switchTo = stack[0]
		a.push = helper
		rest = im.chain(t, rest, 0, stack[1:])
	}
	helper.entries = []*entry{{pattern: empty, action: rest}}
	return a
}

// traceModes finds how each mode can come to be the current one. It starts from Main, and then from each mode
// that only code can enter, which it returns.
func (im *importer) traceModes() (external []*mode) {
	for i, start := range im.modes {
		if start.reached {
			continue
		}
		start.reached = true
		if i > 0 {
			start.afterToken = true
			external = append(external, start)
		}
		for grew := true; grew; {
			grew = false
			for _, m := range im.modes {
				for _, e := range m.entries {
					if m.reached && e.pattern != nil && im.trace(m, e.action) {
						grew = true
					}
				}
			}
		}
	}
	return external
}

// afterPop returns the modes that can be current once a, in m, has popped, if it does.
func (im *importer) afterPop(m *mode, a action) []*mode {
	if !a.pop {
		return []*mode{m}
	}
	return slices.DeleteFunc(slices.Clone(im.modes), func(other *mode) bool { return !m.saved[other] })
}

// targets returns the modes that a can lead to from m.
func (im *importer) targets(m *mode, a action) []*mode {
	if target := cmp.Or(a.push, a.switchTo); target != nil {
		return []*mode{target}
	}
	return im.afterPop(m, a)
}

// trace notes where a leads from m, and reports whether any of that is new.
func (im *importer) trace(m *mode, a action) (grew bool) {
	set := func(flag *bool) {
		grew = grew || !*flag
		*flag = true
	}
	save := func(current, saved *mode) {
		grew = grew || !current.saved[saved]
		current.saved[saved] = true
	}
	for _, current := range im.afterPop(m, a) {
		if a.switchTo != nil {
			for saved := range current.saved {
				save(a.switchTo, saved)
			}
			current = a.switchTo
		}
		if a.push != nil {
			save(a.push, current)
			current = a.push
		}
		set(&current.reached)
		if a.more {
			set(&current.afterMore)
		} else {
			set(&current.afterToken)
		}
	}
	return grew
}
