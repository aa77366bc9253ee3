package table

import (
	"slices"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
)

const firstWide = utf8.RuneSelf

// layOutColumns turns rows into columns, and keeps equal ones once.
func (t *Tables) layOutColumns(f *fusion, order, number []State) {
	byHash := map[uint64][]int{}
	add := func(cell func(State) State) int {
		next, hash := make([]State, len(order)), uint64(0)
		for i, old := range order {
			next[i] = number[cell(old)]
			hash = hash*1_000_003 + uint64(next[i])
		}
		for _, index := range byHash[hash] {
			if slices.Equal(t.Columns[index].Next, next) {
				return index
			}
		}
		byHash[hash], t.Columns = append(byHash[hash], len(t.Columns)), append(t.Columns, Column{Next: next})
		return len(t.Columns) - 1
	}
	alphabet := f.Minimal.Alphabet
	columnOf := make([]int, alphabet.Len())
	members := map[int][]nfa.Class{}
	for c := range columnOf {
		columnOf[c] = add(func(s State) State { return f.rows[s].next[c] })
		members[columnOf[c]] = append(members[columnOf[c]], nfa.Class(c))
	}
	for index, classes := range members {
		t.Columns[index].Chars = alphabet.Set(classes...)
	}
	for b := range t.ByteColumns {
		t.ByteColumns[b] = columnOf[alphabet.Class(rune(b))]
	}
	if f.Spec.Bytes {
		return
	}
	raw := add(f.onRawByte)
	t.Columns[raw].Raw = true
	for b := firstWide; b < len(t.ByteColumns); b++ {
		t.ByteColumns[b] = raw
	}
	for c, index := range columnOf {
		if f.classes[c].wide && !slices.Contains(t.WideColumns, index) {
			t.WideColumns = append(t.WideColumns, index)
		}
	}
	if t.Runes = newTrie(t); t.Runes != nil {
		t.HoldColumn = add(f.onHold)
		t.Columns[t.HoldColumn].Hold = true
	}
}

// onHold returns where s leads on a byte that only goes on with the character just read.
func (f *fusion) onHold(s State) State {
	p := f.rows[s].place
	if p.isStart {
		// After Advance, a token can start inside a character. No lane has this state there, so none seems to agree.
		return stray
	}
	if s != stray && !p.startsToken {
		return s
	}
	p.startsToken = false
	if inside, exists := f.states[p]; exists {
		return inside
	}
	return lost
}

// onRawByte returns where s leads on any byte of any non-ASCII character. That
// is known if all such characters lead to one state that they all then keep, as
// in most strings and comments, or if none of them can go on with the token.
func (f *fusion) onRawByte(s State) State {
	if to, uniform := f.onAllWide(s); uniform && f.keepsOnWide(to) {
		return to
	}
	for c, to := range f.rows[s].next {
		if f.classes[c].wide && to != stray && !f.rows[to].place.startsToken {
			return lost
		}
	}
	return stray
}

func (f *fusion) onAllWide(s State) (to State, uniform bool) {
	to = -1
	for c, next := range f.rows[s].next {
		if f.classes[c].wide {
			if to >= 0 && next != to {
				return lost, false
			}
			to = next
		}
	}
	return to, true
}

// keepsOnWide reports whether non-ASCII text changes nothing in s. A state with
// conditions must not be asked about the middle of a character, so it never does.
func (f *fusion) keepsOnWide(s State) bool {
	if f.rows[s].place.state == dfa.Dead || f.rows[s].decision != 0 {
		return false
	}
	to, uniform := f.onAllWide(s)
	return uniform && to == f.onHold(s)
}

// A Loop describes a state that all but a few bytes keep. Those are the bytes
// under Below, the three of Stops, and all that are not ASCII if High is set.
type Loop struct {
	Below byte
	Stops [3]byte
	High  bool
}

func (f *fusion) loop(s State) (loop Loop, ok bool) {
	r := &f.rows[s]
	kept := 0
	for c, to := range r.next {
		if to == s {
			kept += f.classes[c].ascii
		}
	}
	if r.place.state == dfa.Dead || r.decision != 0 || kept < firstWide-' '-len(loop.Stops) {
		return loop, false
	}
	leaves := func(b int) bool { return r.next[f.Minimal.Alphabet.Class(rune(b))] != s }
	var stops []byte
	for b := range firstWide {
		if leaves(b) {
			stops = append(stops, byte(b))
		}
	}
	for len(stops) > len(loop.Stops) && stops[0] < ' ' {
		loop.Below, stops = stops[0]+1, stops[1:]
	}
	copy(loop.Stops[:], stops)
	if f.Spec.Bytes {
		for b := firstWide; b <= 0xFF; b++ {
			loop.High = loop.High || leaves(b)
		}
	} else {
		loop.High = !f.keepsOnWide(s)
	}
	return loop, len(stops) <= len(loop.Stops)
}
