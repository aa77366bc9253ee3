package nfa

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene-lex/kleene/spec/pattern"
)

const (
	// maxClasses bounds the width of a transition table.
	maxClasses = 20_000
	// maxRefinements bounds the time that finding the classes takes.
	maxRefinements = 30_000_000
)

var errClasses = fmt.Errorf("the patterns tell too many characters apart: the limit is %d classes", maxClasses)

// A Class is a set of characters that an automaton treats alike. Classes are
// numbered from 0, in the order of their lowest characters.
type Class uint16

// An Alphabet splits the characters into classes. Edges carry classes, so \pL
// is one edge however many ranges it has.
type Alphabet struct {
	sets    []pattern.Set // by class
	bounds  []rune        // bounds[i] starts a run of characters of class classAt[i]
	classAt []Class
	ascii   [unicode.MaxASCII + 1]Class // saves the search for most characters
}

// NewAlphabet returns the fewest classes that cover universe and keep each of sets apart.
func NewAlphabet(universe pattern.Set, sets ...pattern.Set) (*Alphabet, error) {
	var bounds []rune
	for _, set := range append(slices.Clip(sets), universe) {
		for _, r := range set {
			bounds = append(bounds, r.Lo, r.Hi+1)
		}
	}
	slices.Sort(bounds)
	bounds = slices.DeleteFunc(slices.Compact(bounds), func(c rune) bool { return !universe.Contains(c) })
	a := &Alphabet{bounds: bounds, classAt: make([]Class, len(bounds))}
	groups, err := a.refine(sets)
	if err != nil {
		return nil, err
	}
	classOf := map[int]Class{}
	for i, group := range groups {
		class, seen := classOf[group]
		if !seen {
			if len(a.sets) == maxClasses {
				return nil, errClasses
			}
			class = Class(len(a.sets))
			classOf[group], a.sets = class, append(a.sets, nil)
		}
		run := pattern.Range{Lo: bounds[i], Hi: unicode.MaxRune}
		if i+1 < len(bounds) {
			run.Hi = bounds[i+1] - 1
		}
		a.classAt[i], a.sets[class] = class, append(a.sets[class], run)
	}
	for class, set := range a.sets {
		a.sets[class] = pattern.NewSet(set...).Intersect(universe)
	}
	for c := 0; c < len(a.ascii) && len(bounds) > 0; c++ {
		a.ascii[c] = a.search(rune(c))
	}
	return a, nil
}

// refine gives two runs the same group just if no set has one without the other.
func (a *Alphabet) refine(sets []pattern.Set) ([]int, error) {
	type group struct{ size, inside int } // inside is 1 + the group of its runs that the current set has
	groupOf, groups, work := make([]int, len(a.bounds)), []group{{size: len(a.bounds)}}, 0
	var touched, unused []int
	for _, set := range sets {
		for _, r := range set {
			from, to := a.runs(r)
			if work += to - from; work > maxRefinements {
				return nil, errClasses
			}
			for i := from; i < to; i++ {
				old := groupOf[i]
				if groups[old].inside == 0 {
					if len(unused) == 0 {
						unused, groups = append(unused, len(groups)), append(groups, group{})
					}
					touched, groups[old].inside, unused = append(touched, old), 1+unused[len(unused)-1], unused[:len(unused)-1]
				}
				groupOf[i] = groups[old].inside - 1
				groups[old].size--
				groups[groupOf[i]].size++
			}
		}
		for _, old := range touched {
			if groups[old].inside = 0; groups[old].size == 0 {
				unused = append(unused, old)
			}
		}
		touched = touched[:0]
	}
	return groupOf, nil
}

// runs returns the span of the runs that start in r.
func (a *Alphabet) runs(r pattern.Range) (from, to int) {
	from, _ = slices.BinarySearch(a.bounds, r.Lo)
	to, _ = slices.BinarySearch(a.bounds, r.Hi+1)
	return from, to
}

// Len returns the number of classes.
func (a *Alphabet) Len() int { return len(a.sets) }

// Ranges returns the number of ranges in all classes.
func (a *Alphabet) Ranges() int {
	ranges := 0
	for _, set := range a.sets {
		ranges += len(set)
	}
	return ranges
}

// MapTo returns, for each class of a, the class of coarse that holds it. a must keep apart all that coarse does.
func (a *Alphabet) MapTo(coarse *Alphabet) []Class {
	classes := make([]Class, len(a.sets))
	for class, set := range a.sets {
		classes[class] = coarse.Class(set[0].Lo)
	}
	return classes
}

// Class returns the class of c, which must be in the alphabet's universe.
func (a *Alphabet) Class(c rune) Class {
	if 0 <= c && c <= unicode.MaxASCII {
		return a.ascii[c]
	}
	return a.search(c)
}

func (a *Alphabet) search(c rune) Class {
	after, _ := slices.BinarySearch(a.bounds, c+1)
	return a.classAt[max(after-1, 0)]
}

// Set returns the characters of the given classes.
func (a *Alphabet) Set(classes ...Class) pattern.Set {
	if len(classes) == 1 {
		return a.sets[classes[0]]
	}
	var ranges []pattern.Range
	for _, class := range classes {
		ranges = append(ranges, a.sets[class]...)
	}
	return pattern.NewSet(ranges...)
}

// Classes returns, in order, the classes that make up set. The alphabet must keep set apart.
func (a *Alphabet) Classes(set pattern.Set) []Class {
	var classes []Class
	for _, r := range set {
		from, to := a.runs(r)
		classes = append(classes, a.classAt[from:to]...)
	}
	slices.Sort(classes)
	return slices.Clone(slices.Compact(classes))
}

// Merge returns an alphabet that keeps apart all that a or b does.
func (a *Alphabet) Merge(b *Alphabet) (*Alphabet, error) {
	if a == b {
		return a, nil
	}
	sets := slices.Concat(a.sets, b.sets)
	return NewAlphabet(pattern.NewSet(slices.Concat(sets...)...), sets...)
}

// byReadability lists ASCII in the order that reads best in an example.
const byReadability = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_" +
	"!#$%&()*+,-./:;<=>?@[]^{|}~ '`\"\\\n\t\r"

// A Sample is a class with a character that stands for it in examples.
type Sample struct {
	Class Class
	Char  rune
}

// Samples returns every class with its most readable character, the most readable first.
func (a *Alphabet) Samples() []Sample {
	samples := make([]Sample, len(a.sets))
	for class, set := range a.sets {
		samples[class] = Sample{Class(class), mostReadable(set)}
	}
	slices.SortStableFunc(samples, func(x, y Sample) int { return readability(x.Char) - readability(y.Char) })
	return samples
}

func readability(c rune) int {
	if rank := strings.IndexRune(byReadability, c); rank >= 0 {
		return rank
	}
	if unicode.IsPrint(c) && !unicode.IsMark(c) {
		return len(byReadability)
	}
	return len(byReadability) + 1
}

func mostReadable(set pattern.Set) rune {
	// Characters that print come in long runs, so a short look into each range will do.
	const looked = 200
	best := set[0].Lo
	for _, r := range set {
		for c := r.Lo; c <= min(r.Hi, r.Lo+looked); c++ {
			if readability(c) < readability(best) {
				best = c
			}
		}
		if r.Hi > unicode.MaxASCII && readability(best) <= len(byReadability) {
			break
		}
	}
	return best
}
