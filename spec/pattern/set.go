package pattern

import (
	"cmp"
	"slices"
	"unicode"
)

// A Range is the characters from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// A Set is a set of characters: ranges in order that neither overlap nor
// touch. Sets are shared, so no operation changes one.
type Set []Range

// NewSet returns the union of ranges, which may come in any order.
func NewSet(ranges ...Range) Set {
	sorted := slices.Clone(ranges)
	slices.SortFunc(sorted, func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) })
	set := Set(sorted[:0])
	for _, r := range sorted {
		last := len(set) - 1
		if last >= 0 && r.Lo <= set[last].Hi+1 {
			set[last].Hi = max(set[last].Hi, r.Hi)
		} else if r.Lo <= r.Hi {
			set = append(set, r)
		}
	}
	return slices.Clip(set)
}

// Universe returns every character that input can hold: the 256 bytes, or all
// code points but the surrogates, which UTF-8 cannot encode.
func Universe(bytes bool) Set {
	if bytes {
		return Set{{0, 0xFF}}
	}
	return Set{{0, 0xD7FF}, {0xE000, unicode.MaxRune}}
}

// Contains reports whether c is in s.
func (s Set) Contains(c rune) bool {
	i, _ := slices.BinarySearchFunc(s, c, func(r Range, c rune) int { return cmp.Compare(r.Hi, c) })
	return i < len(s) && s[i].Lo <= c
}

// Union returns the characters in s or t.
func (s Set) Union(t Set) Set { return NewSet(slices.Concat(s, t)...) }

// Intersect returns the characters in both s and t.
func (s Set) Intersect(t Set) Set {
	var both Set
	for len(s) > 0 && len(t) > 0 {
		overlap := Range{max(s[0].Lo, t[0].Lo), min(s[0].Hi, t[0].Hi)}
		if overlap.Lo <= overlap.Hi {
			both = append(both, overlap)
		}
		if s[0].Hi < t[0].Hi {
			s = s[1:]
		} else {
			t = t[1:]
		}
	}
	return both
}

// Subtract returns the characters in s that are not in t.
func (s Set) Subtract(t Set) Set { return s.Intersect(t.complement()) }

func (s Set) complement() Set {
	var rest Set
	next := rune(0)
	for _, r := range s {
		if next < r.Lo {
			rest = append(rest, Range{next, r.Lo - 1})
		}
		next = r.Hi + 1
	}
	if next <= unicode.MaxRune {
		rest = append(rest, Range{next, unicode.MaxRune})
	}
	return rest
}
