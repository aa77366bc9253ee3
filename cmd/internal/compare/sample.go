package compare

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A material is what the searches make their inputs of. It does not depend on the mode that they start in.
type material struct {
	sides  [2]*machine.Machine
	pairs  []*modePair  // with the proof's leads
	values []*valuePair // whose replacements differ
	chars  []string     // one of each class that either side tells apart
	words  []string     // texts that rules match
}

func gatherMaterial(p *proof) (*material, error) {
	alphabet, err := p.sides[0].Minimal.Alphabet.Merge(p.sides[1].Minimal.Alphabet)
	if err != nil {
		return nil, err
	}
	// Replacements may tell characters apart that no rule does.
	for _, side := range p.sides {
		if side.Replacements == nil || len(p.values) == 0 {
			continue
		}
		alphabet, err = alphabet.Merge(side.Replacements.Machine.Minimal.Alphabet)
		if err != nil {
			return nil, err
		}
	}
	m := &material{sides: p.sides, pairs: p.pairs, values: p.values, words: p.words}
	for _, sample := range alphabet.Samples() {
		m.chars = append(m.chars, string(sample.Char))
	}
	// The proof's words come from the automata, which hold neither \k nor until.
	random := rand.New(rand.NewPCG(3, 4))
	for _, side := range p.sides {
		for _, rule := range side.Spec.Rules {
			if rule.Until != nil || rule.Pattern.HasReference() {
				m.words = append(m.words, samples(random, rule.Pattern)...)
				m.words = append(m.words, samples(random, rule.Until)...)
			}
		}
	}
	return m, nil
}

// samples returns a few random texts of tree, or none if tree is nil or large.
func samples(random *rand.Rand, tree *pattern.Node) []string {
	const count, maxSize = 4, 1000
	if tree == nil || tree.Size() > maxSize {
		return nil
	}
	words := make([]string, count)
	for i := range words {
		words[i] = sample(random, tree)
	}
	return words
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
		choice := random.IntN(len(subs))
		subs = subs[choice : choice+1]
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

// withEchoes replaces each echo in word by one short random stretch of what stands before the first.
func withEchoes(random *rand.Rand, word string) string {
	before, _, found := strings.Cut(word, echo)
	if !found {
		return word
	}
	chars := []rune(before)
	start := random.IntN(len(chars) + 1)
	end := min(len(chars), start+random.IntN(4))
	return strings.ReplaceAll(word, echo, string(chars[start:end]))
}
