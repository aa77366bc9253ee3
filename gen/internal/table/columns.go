package table

import (
	"slices"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/gen/internal/driver"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// firstWide is the first character that takes several bytes in UTF-8.
const firstWide = utf8.RuneSelf

// rawIndex is where row.next has the cell for a byte of a character that is not decoded.
func (b *builder) rawIndex() int { return len(b.classes) }

// holdIndex is where row.next has the cell for the hold code.
func (b *builder) holdIndex() int { return len(b.classes) + 1 }

// layOutColumns finds the character columns, and numbers them from 0.
// Classes that all states treat alike share one.
func (t *Tables) layOutColumns(b *builder, roles blankRoles) {
	if !b.Spec.Bytes {
		t.Decodes = b.fillByteCells()
	}
	merger := newColumnMerger(t, b)
	t.BlankColumns = merger.addColumns(b, roles, blank)
	t.GoOnColumns = merger.addColumns(b, roles, goesOn)
	columnOf := make([]int, len(b.classes))
	members := map[int][]pattern.Range{}
	for c, class := range b.classes {
		column := merger.columnFor(c)
		columnOf[c] = column
		members[column] = append(members[column], class.chars...)
	}
	for column, ranges := range members {
		t.CharColumns[column].Chars = pattern.NewSet(ranges...)
	}
	for c := range t.ByteColumns {
		t.ByteColumns[c] = columnOf[b.classOfByte[c]]
	}
	if b.Spec.Bytes {
		return
	}

	// In UTF-8, a byte above ASCII is only a part of a character.
	rawColumn := merger.columnFor(b.rawIndex())
	t.CharColumns[rawColumn].Raw = true
	for c := firstWide; c < len(t.ByteColumns); c++ {
		t.ByteColumns[c] = rawColumn
	}
	for c, column := range columnOf {
		if t.Decodes && b.classes[c].wide && !slices.Contains(t.WideColumns, column) {
			t.WideColumns = append(t.WideColumns, column)
		}
	}
	t.Runes = newTrie(t)
	if t.Runes != nil && b.fused {
		t.HoldColumn = merger.columnFor(b.holdIndex())
		t.CharColumns[t.HoldColumn].Hold = true
	}
}

// A columnMerger gives one column to the indexes into row.next that have equal cells in every row.
type columnMerger struct {
	tables *Tables
	rows   []row
	hashes []uint64         // by index: a hash of its cells
	byHash map[uint64][]int // the columns so far
}

func newColumnMerger(t *Tables, b *builder) *columnMerger {
	const prime = 1_000_003
	hashes := make([]uint64, b.holdIndex()+1)
	for id := range b.rows {
		for source, c := range b.rows[id].next {
			hashes[source] = hashes[source]*prime + uint64(c)
		}
	}
	return &columnMerger{tables: t, rows: b.rows, hashes: hashes, byHash: map[uint64][]int{}}
}

// columnFor returns the column for the index source, and adds one if none has the same cells.
func (m *columnMerger) columnFor(source int) int {
	t := m.tables
	hash := m.hashes[source]
	for _, column := range m.byHash[hash] {
		other := t.CharColumns[column].source
		differs := slices.ContainsFunc(m.rows, func(r row) bool { return r.next[source] != r.next[other] })
		if !differs {
			return column
		}
	}
	column := len(t.CharColumns)
	t.CharColumns = append(t.CharColumns, Column{source: source})
	m.byHash[hash] = append(m.byHash[hash], column)
	return column
}

// addColumns gives columns to the bytes that have the role wanted, and returns how many it has added.
func (m *columnMerger) addColumns(b *builder, roles blankRoles, wanted blankRole) int {
	before := len(m.tables.CharColumns)
	for c, role := range roles {
		switch {
		case role != wanted:
		case c >= firstWide && !b.Spec.Bytes:
			m.columnFor(b.rawIndex())
		default:
			m.columnFor(b.classOfByte[c])
		}
	}
	return len(m.tables.CharColumns) - before
}

// fillByteCells fills each row's cells for a raw byte and for the hold code.
// It reports whether some row needs a character to be decoded.
func (b *builder) fillByteCells() (decodes bool) {
	for id := range rowID(len(b.rows)) {
		raw := b.onRawByte(id)
		b.rows[id].next[b.rawIndex()] = raw
		b.rows[id].next[b.holdIndex()] = b.onHold(id)
		if raw == cellOf(undecoded) {
			decodes = true
		}
	}
	return decodes
}

// onHold returns the cell of the row id for a byte that only goes on with the character just read.
func (b *builder) onHold(id rowID) cell {
	if b.rows[id].role == BeforeToken {
		// After Advance, a token can start inside a character.
		return b.ending(event | cellOf(stray))
	}
	return cellOf(id)
}

// onRawByte returns the cell of the row id for any byte of any non-ASCII character.
func (b *builder) onRawByte(id rowID) cell {
	// There is no need to decode if all such characters lead to one state that they
	// all then keep, as in most strings and comments, or end the match and start none.
	first, uniform := b.onAllWide(id)
	onlyEnds := first.ends() && (!b.fused || first.row() == stray)
	if uniform && (b.keepsOnWide(first.row()) || onlyEnds) {
		return first
	}

	// Where none of them goes on with the match, the flags can say at least that.
	flags := first.flags()
	for c, class := range b.classes {
		if !class.wide {
			continue
		}
		next := b.rows[id].next[c]
		if !next.ends() {
			return cellOf(undecoded)
		}
		if next.flags() != flags {
			flags = event
		}
	}
	return flags | cellOf(undecoded)
}

// onAllWide returns the cell of the row id for the first non-ASCII characters, and whether all have that one.
func (b *builder) onAllWide(id rowID) (first cell, uniform bool) {
	const unset cell = -1
	first = unset
	for c, class := range b.classes {
		if !class.wide {
			continue
		}
		next := b.rows[id].next[c]
		if first == unset {
			first = next
		} else if next != first {
			return first, false
		}
	}
	return first, true
}

// keepsOnWide reports whether non-ASCII text changes nothing in the row id. A state with
// conditions must not be asked about the middle of a character, so it never does.
func (b *builder) keepsOnWide(id rowID) bool {
	next, uniform := b.onAllWide(id)
	return uniform && next == cellOf(id) && !b.rows[id].has(driver.ConditionalTrait)
}
