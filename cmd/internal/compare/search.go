package compare

import (
	"math/rand/v2"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/cmd/internal/report"
)

// How many inputs each stage of the search may run. Together they take about a second.
const (
	leadTries       = 30_000
	valueTries      = 10_000
	randomTries     = 30_000
	exhaustiveTries = 60_000
)

// A search looks for a short input that the specs tokenize differently. A
// failed proof is not enough: its text may never come up as a token.
type search struct {
	*material
	root  *modePair // where the inputs start
	found bool
	best  string // the shortest such input so far
}

// run reports whether it has found an input.
func (s *search) run() bool {
	s.tryEncodings()
	s.followLeads()
	s.tryValues()
	s.tryRandom()
	s.shrink()
	s.tryAllShort()
	return s.found
}

func (s *search) bytes() bool { return s.sides[0].Spec.Bytes && s.sides[1].Spec.Bytes }

func (s *search) length(input string) int {
	if s.bytes() {
		return len(input)
	}
	return utf8.RuneCountInString(input)
}

// try runs word, a text of the automata, through both scanners, if it would be the shortest so far.
func (s *search) try(word string) { s.tryInput(report.Input(word, s.bytes())) }

// tryInput reports whether input tells the specs apart, and is the new best.
func (s *search) tryInput(input string) bool {
	if s.found && s.length(input) >= s.length(s.best) {
		return false
	}
	both := s.tokens(input)
	if slices.EqualFunc(both[0], both[1], sameToken) {
		return false
	}
	s.found = true
	s.best = input
	return true
}

func (s *search) tokens(input string) [2][]Token {
	return [2][]Token{tokens(s.sides[0], s.root.modes[0], input), tokens(s.sides[1], s.root.modes[1], input)}
}

// tryEncodings tries what the key input is about: line ends, wide characters, invalid bytes and UTF-16.
func (s *search) tryEncodings() {
	if s.sides[0].Spec.Input == s.sides[1].Spec.Input {
		return
	}
	for _, odd := range []string{"\r", "é", "𝄞", "\u2028", "\xFF", "\xFF\xFE"} {
		s.tryInput(odd)
		for _, word := range s.words[:min(len(s.words), leadTries/100)] {
			middle := len(word) / 2
			s.tryInput(odd + word)
			s.tryInput(word + odd + word)
			s.tryInput(word[:middle] + odd + word[middle:] + word)
		}
	}
}

// followLeads puts each fault after the tokens that enter its modes. A
// character between those may be needed to part them or to set an anchor, or a token for after.
func (s *search) followLeads() {
	someWords := s.words[:min(len(s.words), leadTries/maxLeads/4)]
	glues := slices.Concat([]string{""}, s.chars, []string{"\uFEFF"}, someWords)
	tries := 0
	for _, ending := range slices.Concat([]string{""}, s.words) {
		for _, glue := range glues {
			for _, pair := range s.pairs {
				for _, fault := range pair.faults {
					tries++
					if tries > leadTries {
						return
					}
					s.try(pair.path("") + glue + fault + ending)
					s.try(pair.path(glue) + fault + ending)
				}
			}
		}
	}
}

// tryValues puts texts that replacements match at each place in the tokens whose replacements differ.
func (s *search) tryValues() {
	random := rand.New(rand.NewPCG(5, 6))
	tries := 0
	for _, pair := range s.values {
		closer := ""
		closers := samples(random, pair.rules[0].Until)
		if closers != nil {
			closer = closers[0]
		}
		token := []rune(pair.word)
		for _, inside := range pair.textsToTry(random) {
			for at := range len(token) + 1 {
				tries++
				if tries > valueTries {
					return
				}
				word := string(token[:at]) + inside + string(token[at:]) + closer
				s.try(withEchoes(random, pair.modes.path("")+word+pair.rest))
			}
		}
	}
}

// textsToTry returns the faults of pair, each also twice in a row, and samples of its first replacements.
func (pair *valuePair) textsToTry(random *rand.Rand) []string {
	const sampled = 50
	texts := []string{""}
	for _, fault := range pair.faults {
		texts = append(texts, fault, fault+fault)
	}
	for _, rule := range pair.rules {
		list := replacementsOf(rule.Replace)
		for _, replacement := range list[:min(len(list), sampled)] {
			texts = append(texts, samples(random, replacement.Pattern)...)
		}
	}
	return slices.Compact(texts)
}

// path returns the tokens that lead from a root to pair, with glue after each.
func (pair *modePair) path(glue string) string {
	if pair.from == nil {
		return ""
	}
	return pair.from.path(glue) + pair.entry + glue
}

// tryRandom strings tokens together, which finds what takes several steps, such as a difference in indentation.
func (s *search) tryRandom() {
	pools := [][]string{s.chars, {"\n", "\n ", "\n\t", "\n        ", " ", "\t", "é", "\r"}}
	for _, pair := range s.pairs {
		if len(pair.faults) > 0 {
			pools = append(pools, pair.faults, []string{pair.path("")})
		}
	}
	if len(s.words) > 0 {
		pools = append(pools, s.words, s.words)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for i := 0; i < randomTries && !s.found; i++ {
		var word strings.Builder
		for range 1 + random.IntN(10) {
			pool := pools[random.IntN(len(pools))]
			word.WriteString(pool[random.IntN(len(pool))])
		}
		s.try(withEchoes(random, word.String()))
	}
}

// shrink drops short stretches of the best input for as long as it still tells the specs apart.
func (s *search) shrink() {
	const longestShrunk = 300 // bytes; each round takes time in the square of the length
	if !s.found || len(s.best) > longestShrunk {
		return
	}
	for shrunk := true; shrunk; {
		shrunk = s.dropStretches()
	}
}

// dropStretches is one round of shrink. It reports whether the best input has become shorter.
func (s *search) dropStretches() bool {
	const longestStretch = 8
	shrunk := false
	for from := 0; from < len(s.best); from++ {
		for to := from + 1; to <= min(len(s.best), from+longestStretch); to++ {
			shorter := s.best[:from] + s.best[to:]
			if !s.bytes() && !utf8.ValidString(shorter) {
				continue
			}
			if s.tryInput(shorter) {
				shrunk = true
			}
		}
	}
	return shrunk
}

// tryAllShort tries all inputs by length, for as long as they are shorter than the best.
func (s *search) tryAllShort() {
	words := []string{""}
	for i := 0; i < len(words) && len(words) < exhaustiveTries; i++ {
		if s.found && utf8.RuneCountInString(words[i])+1 >= s.length(s.best) {
			return
		}
		for _, char := range s.chars {
			words = append(words, words[i]+char)
			s.try(words[i] + char)
		}
	}
}
