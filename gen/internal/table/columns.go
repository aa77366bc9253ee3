package table

import (
	"slices"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/gen/internal/driver"
	"github.com/kleene-lex/kleene/spec/pattern"
)

const firstWide = utf8.RuneSelf

// layOutColumns finds the columns for characters, and numbers them from 0. Classes that all states treat alike share one.
func (t *Tables) layOutColumns(b *builder) {
	raw, hold := len(b.classes), len(b.classes)+1
	hashes := make([]uint64, hold+1)
	for id := range b.rows {
		next := b.rows[id].next
		if !b.Spec.Bytes {
			next[raw], next[hold] = b.onRawByte(rowID(id)), b.onHold(rowID(id))
			t.Decodes = t.Decodes || next[raw] == cellOf(undecoded)
		}
		for source, c := range next {
			hashes[source] = hashes[source]*1_000_003 + uint64(c)
		}
	}
	byHash := map[uint64][]int{}
	find := func(source int) int {
		for _, column := range byHash[hashes[source]] {
			if other := t.Sorts[column].source; !slices.ContainsFunc(b.rows, func(r row) bool { return r.next[source] != r.next[other] }) {
				return column
			}
		}
		byHash[hashes[source]], t.Sorts = append(byHash[hashes[source]], len(t.Sorts)), append(t.Sorts, Column{source: source})
		return len(t.Sorts) - 1
	}
	columnOf, members := make([]int, len(b.classes)), map[int][]pattern.Range{}
	for c := range columnOf {
		columnOf[c] = find(c)
		members[columnOf[c]] = append(members[columnOf[c]], b.classes[c].chars...)
	}
	for column, ranges := range members {
		t.Sorts[column].Chars = pattern.NewSet(ranges...)
	}
	for c := range t.ByteColumns {
		t.ByteColumns[c] = columnOf[b.classOfByte[c]]
	}
	if b.Spec.Bytes {
		return
	}
	rawColumn := find(raw)
	t.Sorts[rawColumn].Raw = true
	for c := firstWide; c < len(t.ByteColumns); c++ {
		t.ByteColumns[c] = rawColumn
	}
	for c, column := range columnOf {
		if t.Decodes && b.classes[c].wide && !slices.Contains(t.WideColumns, column) {
			t.WideColumns = append(t.WideColumns, column)
		}
	}
	if t.Runes = newTrie(t); t.Runes != nil && b.fused {
		t.HoldColumn = find(hold)
		t.Sorts[t.HoldColumn].Hold = true
	}
}

// onHold returns the cell for a byte that only goes on with the character just read.
func (b *builder) onHold(id rowID) cell {
	if b.rows[id].role == BeforeToken {
		// After Advance, a token can start inside a character.
		return b.ending(event | cellOf(stray))
	}
	return cellOf(id)
}

// onRawByte returns the cell for any byte of any non-ASCII character. That is
// known if all such characters lead to one state that they all then keep, as in
// most strings and comments. Where none of them can go on with the match, at least that is known.
func (b *builder) onRawByte(id rowID) cell {
	first, uniform := b.onAllWide(id)
	if uniform && (b.keepsOnWide(first.row()) || first.ends() && (!b.fused || first.row() == stray)) {
		return first
	}
	flags := first.flags()
	for c, class := range b.classes {
		if next := b.rows[id].next[c]; class.wide && !next.ends() {
			return cellOf(undecoded)
		} else if class.wide && next.flags() != flags {
			flags = event
		}
	}
	return flags | cellOf(undecoded)
}

// onAllWide returns the cell for the first non-ASCII characters, and whether all have that one.
func (b *builder) onAllWide(id rowID) (first cell, uniform bool) {
	first = -1
	for c, class := range b.classes {
		if next := b.rows[id].next[c]; class.wide && first < 0 {
			first = next
		} else if class.wide && next != first {
			return first, false
		}
	}
	return first, true
}

// keepsOnWide reports whether non-ASCII text changes nothing in a state. A state with
// conditions must not be asked about the middle of a character, so it never does.
func (b *builder) keepsOnWide(id rowID) bool {
	next, uniform := b.onAllWide(id)
	return uniform && next == cellOf(id) && b.rows[id].attributes[TraitsAttribute]&driver.ConditionalTrait == 0
}
