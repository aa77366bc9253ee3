package flex

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/flex/effect"
)

// mergeModes joins the modes of a start condition that remember different things to no effect. As in
// minimizing an automaton, they start in one group, which is split until its members act alike.
func (im *importer) mergeModes() {
	leader := map[*mode]*mode{} // the first of each mode's group
	for groups := 0; ; {
		bySignature, next := map[string]*mode{}, map[*mode]*mode{}
		for _, m := range im.modes {
			signature := m.signature(leader)
			bySignature[signature] = cmp.Or(bySignature[signature], m)
			next[m] = bySignature[signature]
		}
		if leader = next; len(bySignature) == groups {
			break
		}
		groups = len(bySignature)
	}
	for _, m := range im.modes {
		maps.DeleteFunc(leader[m].memory, func(variable string, held effect.Held) bool { return m.memory[variable] != held })
		for _, e := range m.entries {
			if e.switchTo, e.pushTo = leader[e.switchTo], leader[e.pushTo]; e.switchTo == m && !e.path.Move.Pop {
				e.switchTo = nil
			}
		}
	}
	im.modes = slices.DeleteFunc(im.modes, func(m *mode) bool { return leader[m] != m })
}

func (m *mode) signature(leader map[*mode]*mode) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s %p", m.condition.name, leader[m])
	for _, e := range m.entries {
		switchTo := e.switchTo
		if !e.path.Move.Pop {
			switchTo = cmp.Or(switchTo, m)
		}
		fmt.Fprintf(&b, "\n%d %v %v %q %d %d %p %p", e.rule.offset, e.bytes, e.path.Outcome, e.path.Error, len(e.rivals), len(e.code.Doubts), leader[switchTo], leader[e.pushTo])
	}
	return b.String()
}
