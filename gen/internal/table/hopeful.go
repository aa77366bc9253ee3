package table

import (
	"slices"

	"github.com/kleene-lex/kleene/gen/internal/driver"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// markHopeful gives the trait hopeful to the states from which more input could lead to a match that is no error.
func (b *builder) markHopeful() {
	sources := make([][]rowID, len(b.rows))
	var reached []rowID // the rows whose sources are hopeful
	for id := range rowID(len(b.rows)) {
		r := &b.rows[id]
		if r.role != InToken && r.role != BeforeToken {
			continue
		}
		for _, c := range slices.Compact(slices.Clone(b.classCells(id))) {
			if !c.ends() {
				sources[c.row()] = append(sources[c.row()], id)
			}
		}
		isGood := func(c machine.Candidate) bool { return c.Rule.Kind != spec.Illegal }
		if r.role == InToken && slices.ContainsFunc(b.Outcome(b.Minimal.Tag(r.place.state)), isGood) {
			reached = append(reached, id)
			// What follows may yet fulfil a condition.
			if r.has(driver.ConditionalTrait) {
				r.attributes[TraitsAttribute] |= driver.HopefulTrait
			}
		}
	}
	for i := 0; i < len(reached); i++ {
		for _, id := range sources[reached[i]] {
			if r := &b.rows[id]; !r.has(driver.HopefulTrait) {
				r.attributes[TraitsAttribute] |= driver.HopefulTrait
				reached = append(reached, id)
			}
		}
	}
}
