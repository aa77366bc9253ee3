package flex

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/flex/effect"
)

// A grouping gives each mode the first of its group.
type grouping map[*mode]*mode

// mergeModes joins the modes of a start condition that remember different things to no effect.
// It also drops each switch to the mode that the scanner is in.
func (im *importer) mergeModes() {
	leader := groupModes(im.modes)
	for _, m := range im.modes {
		// The merged mode remembers only what all of its group agree on.
		differs := func(variable string, held effect.Held) bool { return m.memory[variable] != held }
		maps.DeleteFunc(leader[m].memory, differs)
		for _, e := range m.entries {
			e.switchTo = leader[e.switchTo]
			e.pushTo = leader[e.pushTo]
			if e.switchTo == m && !e.path.Move.Pop {
				e.switchTo = nil
			}
		}
	}
	im.modes = slices.DeleteFunc(im.modes, func(m *mode) bool { return leader[m] != m })
}

// groupModes groups the modes that act alike. As in minimizing an automaton, they start in one group,
// which is split until nothing tells its members apart.
func groupModes(modes []*mode) grouping {
	leader := grouping{}
	groups := 0
	for {
		bySignature := map[string]*mode{}
		refined := grouping{}
		for _, m := range modes {
			signature := m.signature(leader)
			if bySignature[signature] == nil {
				bySignature[signature] = m
			}
			refined[m] = bySignature[signature]
		}
		if len(bySignature) == groups {
			return refined
		}
		leader = refined
		groups = len(bySignature)
	}
}

// signature describes what m does, with the modes that it leads to named by their groups in leader.
func (m *mode) signature(leader grouping) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s %p", m.condition.name, leader[m])
	for _, e := range m.entries {
		switchTo := e.switchTo
		if !e.path.Move.Pop {
			switchTo = cmp.Or(switchTo, m)
		}
		fmt.Fprintf(&b, "\n%d %v %v %q", e.rule.offset, e.bytes, e.path.Outcome, e.path.Error)
		fmt.Fprintf(&b, " %d %d %p %p", len(e.rivals), len(e.code.Doubts), leader[switchTo], leader[e.pushTo])
	}
	return b.String()
}
