package table

import (
	"encoding/binary"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/gen/internal/driver"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A Trie maps characters to numbers in three steps, and stores equal stretches once.
type Trie struct {
	End  rune // the characters from here on all map to Last
	Last int

	Roots, Branches, Leaves []int // the first two say where a stretch starts in the next

	// PairCodes has the driver's code by the low six bits of a character's first two bytes in UTF-8. It
	// has 0 where those are invalid, start a character of four bytes, or start characters with different codes.
	PairCodes []int
}

// rootSpan is how many characters one of a trie's roots stands for.
const rootSpan = 1 << (driver.LeafBits + driver.BranchBits)

// newTrie returns the trie from a character to its index into t.WideColumns,
// or nil if all non-ASCII characters are alike.
func newTrie(t *Tables) *Trie {
	if len(t.WideColumns) < 2 {
		return nil
	}
	trie := &Trie{}
	for value, column := range t.WideColumns {
		chars := t.CharColumns[column].Chars
		if chars.Contains(unicode.MaxRune) {
			trie.End = lastRunStart(chars)
			trie.Last = value
		}
	}
	values := make([]uint16, roundUp(int(trie.End), rootSpan))
	for value, column := range t.WideColumns {
		for _, r := range t.CharColumns[column].Chars {
			for c := max(r.Lo, firstWide); c <= r.Hi && int(c) < len(values); c++ {
				values[c] = uint16(value)
			}
		}
	}
	trie.fillLevels(values)
	trie.PairCodes = pairCodes(func(c rune) int {
		if int(c) < len(values) {
			return int(values[c])
		}
		return trie.Last
	})
	return trie
}

// lastRunStart returns where the last range of chars starts. Two ranges that only the surrogates part count as one.
func lastRunStart(chars pattern.Set) rune {
	const beforeSurrogates, afterSurrogates = 0xD7FF, 0xE000
	last := len(chars) - 1
	if chars[last].Lo == afterSurrogates && chars.Contains(beforeSurrogates) {
		return chars[last-1].Lo
	}
	return chars[last].Lo
}

// fillLevels stores values, which is indexed by character, as roots, branches and leaves.
func (t *Trie) fillLevels(values []uint16) {
	// Most of Unicode is like its last character. With such a stretch
	// first, the tables are mostly zeros, which take no source.
	filler := slices.Repeat([]uint16{uint16(t.Last)}, rootSpan)
	leaves, leafOf := share(append(filler, values...), 1<<driver.LeafBits)
	branches, branchOf := share(leafOf, 1<<driver.BranchBits)

	t.Leaves = leaves
	for _, leaf := range branches {
		t.Branches = append(t.Branches, leaf<<driver.LeafBits)
	}
	for _, branch := range branchOf[1:] { // the filler needs no root
		t.Roots = append(t.Roots, int(branch)<<driver.BranchBits)
	}
}

// pairCodes returns a trie's PairCodes. The function valueOf gives a character's value in that trie.
func pairCodes(valueOf func(rune) int) []int {
	const (
		lowBits          = 6
		lowMask          = 1<<lowBits - 1
		lastOfThreeBytes = 0xFFFF
	)
	codes := make([]int, 1<<(2*lowBits))
	mixed := map[int]bool{}
	var encoded [utf8.UTFMax]byte
	for c := rune(firstWide); c <= lastOfThreeBytes; c++ {
		if !utf8.ValidRune(c) {
			continue
		}
		utf8.EncodeRune(encoded[:], c)
		pair := int(encoded[0]&lowMask)<<lowBits | int(encoded[1]&lowMask)
		code := WideCode(valueOf(c))
		if codes[pair] == 0 {
			codes[pair] = code
		} else if codes[pair] != code {
			mixed[pair] = true
		}
	}
	for pair := range mixed {
		codes[pair] = 0
	}
	return codes
}

// WideCode returns the driver's code for the characters of WideColumns[index]. Those codes follow the hold code.
func WideCode(index int) int { return driver.HoldCode + 1 + index }

// share cuts values into chunks of size. It returns the different ones joined, and which of them each chunk is.
func share(values []uint16, size int) (joined []int, numbers []uint16) {
	known := map[string]uint16{}
	var key []byte
	for chunk := range slices.Chunk(values, size) {
		key = key[:0]
		for _, value := range chunk {
			key = binary.LittleEndian.AppendUint16(key, value)
		}
		number, seen := known[string(key)]
		if !seen {
			number = uint16(len(known))
			known[string(key)] = number
			for _, value := range chunk {
				joined = append(joined, int(value))
			}
		}
		numbers = append(numbers, number)
	}
	return joined, numbers
}
