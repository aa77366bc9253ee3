package table

import (
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// fillGuesses fills the rows where no match goes on, and only the lanes do.
func (b *builder) fillGuesses() {
	if !b.fused {
		for class := range b.classes {
			b.rows[undecoded].next[class] = event
		}
		return
	}
	main := b.start(context{}, machine.OtherChar)
	b.goOnLike(undecoded, main)

	// Two stray characters in a row most likely mean that a lane has started inside a string,
	// and takes its text for tokens. Going on inside a string puts it right, even with no newline in sight.
	inString := b.stringRow(main)
	for c, guess := range b.classCells(undecoded) {
		if guess.row() == stray && b.classes[c].ascii > 0 {
			guess = event | cellOf(inString)
		}
		b.rows[stray].next[c] = guess
	}
	b.followClues(main)
}

// classCells returns the cells of the row id, without those for a raw byte and the hold code.
func (b *builder) classCells(id rowID) []cell { return b.rows[id].next[:len(b.classes)] }

// goOnLike fills the row id with events that lead where the cells of model do.
func (b *builder) goOnLike(id, model rowID) {
	for c, next := range b.classCells(model) {
		b.rows[id].next[c] = event | cellOf(next.row())
	}
}

// stringRow returns the first row after start that looks like the inside of a string,
// as it loops on most characters and is no token yet. It returns stray if there is none.
func (b *builder) stringRow(start rowID) rowID {
	for _, first := range b.classCells(start) {
		r := &b.rows[first.row()]
		isToken := r.certain && r.attributes[KindAttribute] != int32(spec.Illegal)
		_, loops := b.wideLoop(first.row())
		if loops && !isToken {
			return first.row()
		}
	}
	return stray
}

// followClues makes a guess after a character that is stray in the row main, but has a meaning of its own in
// another mode, as $ has in a string with interpolation. The lane goes on as if it had been in that mode.
func (b *builder) followClues(main rowID) {
	clues := map[rowID]rowID{} // by the state in the other mode
	for mode := spec.Main + 1; int(mode) < len(b.Spec.Modes); mode++ {
		other := b.start(context{mode: mode}, machine.OtherChar)
		for c, class := range b.classes {
			first := b.rows[other].next[c]
			hasMeaning := !first.ends() && first != b.rows[other].next[b.ordinaryLetter()]
			isStray := b.rows[main].next[c].row() == stray
			if class.wide || !hasMeaning || !isStray {
				continue
			}
			clue := clues[first.row()]
			if clue == none {
				clue = b.addRow(row{role: AfterStray})
				b.goOnLike(clue, first.row())
				clues[first.row()] = clue
			}
			for _, r := range b.rows {
				if r.next[c].row() == stray {
					r.next[c] = r.next[c].flags() | cellOf(clue)
				}
			}
		}
	}
}
