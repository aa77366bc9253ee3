package table

import (
	"slices"

	"github.com/kleene-lex/kleene/gen/internal/driver"
)

// A blankRole is what a byte is to a skipped rule that is mostly a run of some bytes.
// The fast loop passes such a run before a token, and makes no match of it.
type blankRole uint8

const (
	blank  blankRole = iota + 1 // one of those bytes
	goesOn                      // another that the match may go on with
)

// blankRoles is indexed by byte.
type blankRoles [256]blankRole

// markBlanks marks the start states that can pass blanks before a token, and returns what each byte is
// to those. The first context that skips a run of spaces says what blanks are, and others may agree.
func (b *builder) markBlanks() (blanks blankRoles) {
	var noBlanks blankRoles
	passes := map[rowID]bool{}
	for starts := range slices.Chunk(b.starts, len(b.charClasses())) {
		own := b.blanksOf(starts)
		if blanks == noBlanks {
			blanks = own
		}
		// The driver asks the first start of a context for all, and one row may serve several contexts.
		agrees := own == blanks && own != noBlanks
		if earlier, known := passes[starts[0]]; known {
			agrees = agrees && earlier
		}
		passes[starts[0]] = agrees
	}
	for id, agrees := range passes {
		if agrees {
			b.rows[id].attributes[TraitsAttribute] |= driver.PassesBlanksTrait
		}
	}
	return blanks
}

// blanksOf says what each byte is to the rule that skips spaces from all of starts.
// It gives only zeros if there is none.
func (b *builder) blanksOf(starts []rowID) (blanks blankRoles) {
	space := b.rows[starts[0]].next[b.classOfByte[' ']]
	run := &b.rows[space.row()]
	onlySkips := run.has(driver.SkipsTrait) && run.has(driver.SimpleTrait) && !run.has(driver.ChangesModeTrait)
	if space.ends() || !onlySkips {
		return blanks
	}
	hasRivals := func(start rowID) bool { return b.rows[start].attributes[RivalsAttribute] != 0 }
	if b.rules.refers && slices.ContainsFunc(starts, hasRivals) {
		return blanks
	}
	goesOnWide := false
	for class := range b.classes {
		goesOnWide = goesOnWide || b.classes[class].wide && !run.next[class].ends()
	}
	for c, class := range b.classOfByte {
		leadsElsewhere := func(start rowID) bool { return b.rows[start].next[class] != space }
		switch {
		case c >= firstWide && !b.Spec.Bytes:
			if goesOnWide {
				blanks[c] = goesOn
			}
		case run.next[class] == space && !slices.ContainsFunc(starts, leadsElsewhere):
			blanks[c] = blank
		case !run.next[class].ends():
			blanks[c] = goesOn
		}
	}
	if blanks[' '] != blank {
		return blankRoles{}
	}
	return blanks
}
