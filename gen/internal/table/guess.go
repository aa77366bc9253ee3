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
	for c, first := range b.rows[main].next[:len(b.classes)] {
		b.rows[undecoded].next[c] = event | cellOf(first.row())
	}
	// Two stray characters in a row most likely mean that a lane has started inside a string,
	// and takes its text for tokens. Going on inside a string puts it right, even with no newline in sight.
	inString := stray
	for _, first := range b.rows[main].next[:len(b.classes)] {
		r := &b.rows[first.row()]
		if _, loops := b.wideLoop(first.row()); loops && (!r.certain || r.attributes[KindAttribute] == int32(spec.Illegal)) {
			inString = first.row()
			break
		}
	}
	for c, guess := range b.rows[undecoded].next[:len(b.classes)] {
		if guess.row() == stray && b.classes[c].ascii > 0 {
			guess = event | cellOf(inString)
		}
		b.rows[stray].next[c] = guess
	}
	b.followClues(main)
}

// followClues does as much for one stray character that has a meaning of its own in another mode,
// as $ has in a string with interpolation. The lane goes on as if it had been in that mode.
func (b *builder) followClues(main rowID) {
	clues := map[rowID]rowID{} // by the state in the other mode
	for mode := spec.Main + 1; int(mode) < len(b.Spec.Modes); mode++ {
		other := b.start(context{mode: mode}, machine.OtherChar)
		for c, class := range b.classes {
			first := b.rows[other].next[c]
			if first == b.rows[other].next[b.classOfByte['z']] || first.ends() || class.wide || b.rows[main].next[c].row() != stray {
				continue
			}
			if clues[first.row()] == none {
				clues[first.row()] = b.addRow(row{role: AfterStray})
				for after, guess := range b.rows[first.row()].next[:len(b.classes)] {
					b.rows[clues[first.row()]].next[after] = event | cellOf(guess.row())
				}
			}
			for _, r := range b.rows {
				if r.next[c].row() == stray {
					r.next[c] = r.next[c].flags() | cellOf(clues[first.row()])
				}
			}
		}
	}
}
