package table

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/kleene-lex/kleene/gen/internal/driver"
	"github.com/kleene-lex/kleene/spec"
)

// Keywords is a perfect hash of keywords. The top bits of a word's hash choose a bucket,
// whose shift moves the low bits to a slot that no other word has (Belazzougui,
// Botelho and Dietzfelbinger, "Hash, displace, and compress", 2009).
type Keywords struct {
	Folding Folding
	Maybe   spec.KindID // the kind that the table gives a name; one past the spec's last
	Name    spec.KindID // the kind of a name that is no keyword

	Words  []Keyword // in the spec's order
	Slots  int
	Shifts []int // by bucket
	Seed   uint64
}

// A Keyword is a word, its kind and its slot.
type Keyword struct {
	Word string
	Kind spec.KindID
	Slot int
}

const (
	maxSlots       = 1 << 16 // a shift has 16 bits
	slotsPerBucket = 4
	// maxSeeds bounds the tries. One fails only if two words of a bucket share their low bits.
	maxSeeds = 200
)

// newKeywords returns the hash of keywords, or nil if it finds none.
func newKeywords(keywords []keyword, folding Folding) *Keywords {
	slots := 1 << bits.Len(uint(len(keywords)+len(keywords)/4))
	if slots > maxSlots {
		return nil
	}
	k := &Keywords{Folding: folding, Slots: slots}
	for _, keyword := range keywords {
		k.Words = append(k.Words, Keyword{Word: keyword.word, Kind: keyword.rule.Kind})
	}
	for try := range uint64(maxSeeds) {
		k.Seed = mix(try)
		if k.place() {
			return k
		}
	}
	return nil
}

// hash returns what the driver's kleeneFindKeyword makes of word.
func (k *Keywords) hash(word string) uint64 {
	add := func(hash uint64, part string) uint64 {
		var padded [8]byte
		copy(padded[:], part)
		eight := binary.LittleEndian.Uint64(padded[:])
		if k.Folding != Exact {
			eight |= driver.CaseBits
		}
		return driver.Scramble(hash ^ eight)
	}
	if len(word) <= 8 {
		return add(k.Seed, word)
	}
	hash := add(k.Seed+uint64(len(word)), word[len(word)-8:])
	for i := 0; i < len(word)-8; i += 8 {
		hash = add(hash, word[i:])
	}
	return hash
}

// place gives each word a slot, and reports whether it could. The fullest buckets choose first.
func (k *Keywords) place() bool {
	type bucket struct {
		number int
		words  []*Keyword
	}
	k.Shifts = make([]int, k.Slots/slotsPerBucket)
	buckets := make([]bucket, len(k.Shifts))
	for i := range k.Words {
		word := &k.Words[i]
		hash := k.hash(word.Word)
		number := int(hash>>48) % len(buckets)
		word.Slot = int(hash % uint64(k.Slots))
		buckets[number].number = number
		buckets[number].words = append(buckets[number].words, word)
	}
	slices.SortStableFunc(buckets, func(a, b bucket) int { return cmp.Compare(len(b.words), len(a.words)) })

	taken := make([]bool, k.Slots)
	for _, b := range buckets {
		if len(b.words) == 0 {
			break
		}
		shift := 0
		for shift < k.Slots && slices.ContainsFunc(b.words, func(word *Keyword) bool { return taken[word.Slot^shift] }) {
			shift++
		}
		if shift == k.Slots {
			return false
		}
		k.Shifts[b.number] = shift
		for _, word := range b.words {
			word.Slot ^= shift
			if taken[word.Slot] {
				return false
			}
			taken[word.Slot] = true
		}
	}
	return true
}
