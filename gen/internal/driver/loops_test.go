package driver

import (
	"math/bits"
	"math/rand/v2"
	"regexp"
	"testing"
)

// A carry between the bytes of a word must never hide a stop, or make an early one.
func TestWordsStopWhereARegexpDoes(t *testing.T) {
	for _, loop := range []struct {
		run   *regexp.Regexp
		chars string
		stops func(uint64) uint64
	}{
		{regexp.MustCompile(`^\w*`), "azAZ09_m", kleeneNameStops},
		{regexp.MustCompile(`^\d*`), "059", kleeneDigitStops},
	} {
		random := rand.New(rand.NewPCG(1, 1))
		for trial := range 8 * 256 * 8 {
			// Each byte comes to stand at each place, with the loop's characters before it and any bytes after it.
			place := trial % 8
			var word [8]byte
			for i := range word {
				word[i] = byte(random.Uint32())
				if i < place {
					word[i] = loop.chars[random.IntN(len(loop.chars))]
				}
			}
			word[place] = byte(trial / 8)
			got := bits.TrailingZeros64(loop.stops(kleeneWord(word[:], 0))) / 8
			if want := len(loop.run.Find(word[:])); got != want {
				t.Fatalf("%v stops after %d bytes of %q, want %d", loop.run, got, word, want)
			}
		}
	}
}
