package compare

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/spec/pattern"
)

// addSamplesOfPatterns adds material from the patterns that the automata do not hold: those with \k, and until.
func (s *search) addSamplesOfPatterns() {
	const largest, each = 1000, 4
	random := rand.New(rand.NewPCG(3, 4))
	for _, m := range s.sides {
		for _, rule := range m.Spec.Rules {
			if rule.Until == nil && !rule.Pattern.HasReference() {
				continue
			}
			for _, tree := range []*pattern.Node{rule.Pattern, rule.Until} {
				for i := 0; i < each && tree != nil && tree.Size() <= largest; i++ {
					s.words = append(s.words, sample(random, tree))
				}
			}
		}
	}
}

// sample spells a random path through tree. A \k gives an echo.
func sample(random *rand.Rand, tree *pattern.Node) string {
	subs := tree.Subs
	switch tree.Op {
	case pattern.Chars:
		if len(tree.Set) > 0 {
			return string(tree.Set[random.IntN(len(tree.Set))].Lo)
		}
	case pattern.Reference:
		return echo
	case pattern.Alternate:
		subs = subs[random.IntN(len(subs)):][:1]
	case pattern.And, pattern.Except:
		subs = subs[:1]
	case pattern.Repeat:
		subs = slices.Repeat(subs, max(tree.Min, random.IntN(2)))
	}
	var word strings.Builder
	for _, sub := range subs {
		word.WriteString(sample(random, sub))
	}
	return word.String()
}

// echo stands in a word where a \k repeats some earlier text.
const echo = "\U000F0000"

// withEchoes replaces each echo by one random stretch of what stands before the first.
func withEchoes(random *rand.Rand, word string) string {
	before, _, found := strings.Cut(word, echo)
	if !found {
		return word
	}
	chars := []rune(before)
	chars = chars[random.IntN(len(chars)+1):]
	return strings.ReplaceAll(word, echo, string(chars[:min(len(chars), random.IntN(4))]))
}
