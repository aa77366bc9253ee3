package pattern

import (
	"fmt"
	"strings"
	"unicode"
)

// This file makes the leaves of a tree: one node for each spelling of a character or class.

func (r *reader) dot() Set {
	r.pos++
	if r.flags&dotNewline != 0 {
		return Set{{0, unicode.MaxRune}}
	}
	return Set{{'\n', '\n'}}.complement()
}

func (r *reader) literal() *Node {
	start := r.pos
	c := r.checkChar(start, r.next())
	key := charsKey{r.text[start:r.pos], r.flags | verbatim}
	if node, ok := r.chars[key]; ok {
		return node
	}
	return r.remember(start, key, r.folded(Set{{c, c}}))
}

// intern calls read for the class at start, and returns the one node for its spelling.
func (r *reader) intern(start int, read func() Set) *Node {
	set := read()
	key := charsKey{r.text[start:r.pos], r.flags}
	if node, ok := r.chars[key]; ok {
		r.spend(start, len(set)/rereadDiscount)
		return node
	}
	return r.remember(start, key, set)
}

// A class read again takes time but no memory, so it counts for less.
const rereadDiscount = 8

// remember returns a new node for set, which is spelled at start, and keeps it under key.
func (r *reader) remember(start int, key charsKey, set Set) *Node {
	r.spend(start, len(set))
	node := NewChars(set.Intersect(Universe(r.Bytes)))
	if r.err != nil {
		return node
	}
	if r.chars == nil {
		r.chars = map[charsKey]*Node{}
	}
	r.chars[key] = node
	return node
}

// spend counts ranges toward maxRanges, and fails at offset if that is passed.
func (r *reader) spend(offset, ranges int) {
	r.ranges += ranges
	if r.ranges > maxRanges {
		r.fail(offset, fmt.Sprintf("the character classes are past the limit of %d ranges in all", maxRanges),
			"write a large class once, as a fragment")
	}
}

// folded returns set with the other cases of its members, if case is being ignored.
func (r *reader) folded(set Set) Set {
	if r.flags&foldCase == 0 {
		return set
	}
	if r.flags&foldASCII != 0 {
		return withOtherASCIICase(set)
	}
	r.usesUnicode = true
	r.spend(r.pos, len(set))
	return r.fold(set)
}

func withOtherASCIICase(set Set) Set {
	const distance = 'a' - 'A'
	var others []Range
	for _, upper := range set.Intersect(Set{{'A', 'Z'}}) {
		others = append(others, Range{upper.Lo + distance, upper.Hi + distance})
	}
	for _, lower := range set.Intersect(Set{{'a', 'z'}}) {
		others = append(others, Range{lower.Lo - distance, lower.Hi - distance})
	}
	return set.Union(NewSet(others...))
}

// checkChar returns c, and fails at offset if the encoding has no such character.
func (r *reader) checkChar(offset int, c rune) rune {
	if !r.Bytes || c <= 0xFF {
		return c
	}
	var spelling strings.Builder
	for _, b := range []byte(string(c)) {
		fmt.Fprintf(&spelling, `\x%02X`, b)
	}
	r.fail(offset, fmt.Sprintf("%q is not a byte, and the encoding is bytes", c),
		"its UTF-8 bytes are the pattern "+spelling.String())
	return c
}
