package driver

import "math/bits"

// A kleeneKeyword is a slot of the keywords' hash.
//
// With very many keywords, the table would be too large to be fast. So it takes them
// for names, and gives each name the kind kleeneMaybeKeyword. A perfect hash then finds
// the keyword: a name's bucket says how to scramble its hash into a slot of its own.
type kleeneKeyword struct {
	spelledTo uint32 // where it ends in kleeneSpellings, less the eight spaces at the start of that
	length    uint16
	is        Kind
}

// findKeyword is kleeneFindKeyword for offsets.
func (w *kleeneWindow) findKeyword(start, end int) Kind {
	if w.text != "" {
		return kleeneFindKeyword(w.text, start, end)
	}
	return kleeneFindKeyword(w.src, start-w.base, end-w.base)
}

// kleeneFindKeyword returns the kind of the name src[start:end].
func kleeneFindKeyword[text kleeneText](src text, start, end int) Kind {
	length := end - start
	if length > 8 {
		return kleeneFindLongKeyword(src, start, end)
	}
	// A word that ends with the name has this many bits before it.
	before := uint(64-8*length) % 64
	var name uint64
	if end >= 8 {
		name = kleeneWord(src, end-8) >> before
	} else {
		for i := end - 1; i >= start; i-- {
			name = name<<8 | uint64(src[i])
		}
	}
	if kleeneFoldsUnicode && name&kleeneHighBits != 0 {
		return kleeneFindFolded(src[start:end])
	}
	keyword := kleeneKeywordAt(kleeneHash(kleeneKeywordSeed, name))
	difference := kleeneDifference(name, kleeneWord(kleeneSpellings, int(keyword.spelledTo))>>before)
	difference |= uint64(int(keyword.length) ^ length)
	// Written so that it compiles without a branch, which would often be mispredicted.
	kind := uint(keyword.is)
	if difference != 0 {
		kind = uint(kleeneName)
	}
	return Kind(kind)
}

// kleeneFindLongKeyword is kleeneFindKeyword for a name of more than eight bytes.
func kleeneFindLongKeyword[text kleeneText](src text, start, end int) Kind {
	length := end - start
	// The last word of a name overlaps the one before it.
	last := kleeneWord(src, end-8)
	hash := kleeneHash(kleeneKeywordSeed+uint64(length), last)
	all := last
	for i := start; i < end-8; i += 8 {
		word := kleeneWord(src, i)
		hash = kleeneHash(hash, word)
		all |= word
	}
	if all&kleeneHighBits != 0 {
		return kleenePick(kleeneFoldsUnicode, kleeneFindFolded(src[start:end]), kleeneName)
	}
	keyword := kleeneKeywordAt(hash)
	spelledTo := 8 + int(keyword.spelledTo)
	if int(keyword.length) != length || kleeneDifference(last, kleeneWord(kleeneSpellings, spelledTo-8)) != 0 {
		return kleeneName
	}
	for i := start; i < end-8; i += 8 {
		if kleeneDifference(kleeneWord(src, i), kleeneWord(kleeneSpellings, spelledTo-(end-i))) != 0 {
			return kleeneName
		}
	}
	return keyword.is
}

// kleeneFindFolded returns the kind of name, which is not all ASCII. Two such characters are other cases of ASCII letters.
func kleeneFindFolded[text kleeneText](name text) Kind {
	const kelvin, longS = "\u212A", "\u017F"
	var folded [kleeneLongestKeyword]byte
	length := 0
	for ; len(name) > 0; length++ {
		switch {
		case length == len(folded):
			return kleeneName
		case name[0] < 0x80:
			folded[length] = name[0]
			name = name[1:]
		case len(name) >= len(kelvin) && string(name[:len(kelvin)]) == kelvin:
			folded[length] = 'k'
			name = name[len(kelvin):]
		case len(name) >= len(longS) && string(name[:len(longS)]) == longS:
			folded[length] = 's'
			name = name[len(longS):]
		default:
			return kleeneName
		}
	}
	return kleeneFindKeyword(folded[:], 0, length)
}

// kleeneHash adds word, eight bytes of a name, to hash.
func kleeneHash(hash, word uint64) uint64 {
	if kleeneFoldsCase {
		word |= kleeneCaseBits
	}
	return kleeneScramble(hash ^ word)
}

func kleeneScramble(x uint64) uint64 {
	high, low := bits.Mul64(x, 0x9E3779B97F4A7C15)
	return high ^ low
}

// kleeneKeywordAt returns the only keyword that a name with this hash can be.
func kleeneKeywordAt(hash uint64) *kleeneKeyword {
	bucket := uint(hash>>48) % uint(len(kleeneKeywordShifts))
	slot := uint(hash) ^ uint(kleeneKeywordShifts[bucket])
	return &kleeneKeywords[slot%uint(len(kleeneKeywords))]
}

// kleeneDifference is 0 if word, eight bytes of a name, spells those of a keyword.
func kleeneDifference(word, keyword uint64) uint64 {
	if kleeneFoldsCase {
		// Among a keyword's bytes, only small letters have both this bit and the one above it.
		word |= keyword & (keyword >> 1) & kleeneCaseBits
	}
	return word ^ keyword
}
