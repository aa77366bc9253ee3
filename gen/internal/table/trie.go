package table

import (
	"encoding/binary"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/gen/internal/driver"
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

// newTrie returns nil if all non-ASCII characters are alike.
func newTrie(t *Tables) *Trie {
	if len(t.WideColumns) < 2 {
		return nil
	}
	const (
		leafBits   = driver.LeafBits
		branchBits = driver.BranchBits
		rootSpan   = 1 << (leafBits + branchBits)
	)
	trie := &Trie{}
	for value, index := range t.WideColumns {
		if chars := t.Sorts[index].Chars; chars.Contains(unicode.MaxRune) {
			trie.End, trie.Last = chars[len(chars)-1].Lo, value
			if trie.End == 0xE000 && chars.Contains(0xD7FF) {
				trie.End = chars[len(chars)-2].Lo // only the surrogates part the two ranges
			}
		}
	}
	values := make([]uint16, (trie.End+rootSpan-1)/rootSpan*rootSpan)
	for value, index := range t.WideColumns {
		for _, r := range t.Sorts[index].Chars {
			for c := max(r.Lo, firstWide); c <= r.Hi && int(c) < len(values); c++ {
				values[c] = uint16(value)
			}
		}
	}
	var leafOf, branchOf []uint16
	// Most of Unicode is like its last character. With such a stretch first, the tables are mostly zeros, which take no source.
	filler := slices.Repeat([]uint16{uint16(trie.Last)}, rootSpan)
	trie.Leaves, leafOf = share(append(filler, values...), 1<<leafBits)
	trie.Branches, branchOf = share(leafOf, 1<<branchBits)
	for _, branch := range branchOf[1:] {
		trie.Roots = append(trie.Roots, int(branch)<<branchBits)
	}
	for i := range trie.Branches {
		trie.Branches[i] <<= leafBits
	}
	trie.PairCodes = pairCodes(func(c rune) int {
		if int(c) < len(values) {
			return int(values[c])
		}
		return trie.Last
	})
	return trie
}

func pairCodes(valueOf func(rune) int) []int {
	codes, mixed := make([]int, 1<<12), map[int]bool{}
	for c := rune(firstWide); c <= 0xFFFF; c++ {
		if bytes := utf8.AppendRune(make([]byte, 0, utf8.UTFMax), c); utf8.ValidRune(c) {
			index, code := int(bytes[0]&0x3F)<<6|int(bytes[1]&0x3F), driver.HoldCode+1+valueOf(c)
			if codes[index] == 0 {
				codes[index] = code
			} else if codes[index] != code {
				mixed[index] = true
			}
		}
	}
	for index := range mixed {
		codes[index] = 0
	}
	return codes
}

// share cuts values into chunks. It returns the different ones joined, and which of them each chunk is.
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
