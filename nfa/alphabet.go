package nfa

import (
	"fmt"
	"slices"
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
	a := &Alphabet{bounds: runStarts(universe, sets)}
	groups, err := a.groupRuns(sets)
	if err != nil {
		return nil, err
	}
	if err := a.makeClasses(groups, universe); err != nil {
		return nil, err
	}
	if len(a.bounds) > 0 {
		for c := range a.ascii {
			a.ascii[c] = a.search(rune(c))
		}
	}
	return a, nil
}

// runStarts returns, in order, the characters of universe at which it or one of sets starts or stops to hold.
func runStarts(universe pattern.Set, sets []pattern.Set) []rune {
	var bounds []rune
	for _, set := range append(slices.Clip(sets), universe) {
		for _, r := range set {
			bounds = append(bounds, r.Lo, r.Hi+1)
		}
	}
	slices.Sort(bounds)
	bounds = slices.Compact(bounds)
	return slices.DeleteFunc(bounds, func(c rune) bool { return !universe.Contains(c) })
}

// groupRuns returns a group for each run. Two have the same just if none of sets has one without the other.
func (a *Alphabet) groupRuns(sets []pattern.Set) ([]int, error) {
	p := newRunPartition(len(a.bounds))
	work := 0
	for _, set := range sets {
		for _, r := range set {
			from, to := a.runs(r)
			work += to - from
			if work > maxRefinements {
				return nil, errClasses
			}
			for run := from; run < to; run++ {
				p.moveInside(run)
			}
		}
		p.endSet()
	}
	return p.groupOf, nil
}

// makeClasses makes a class of each of the runs' groups, cut to universe.
func (a *Alphabet) makeClasses(groups []int, universe pattern.Set) error {
	a.classAt = make([]Class, len(a.bounds))
	classOf := map[int]Class{}
	for i, group := range groups {
		class, seen := classOf[group]
		if !seen {
			if len(a.sets) == maxClasses {
				return errClasses
			}
			class = Class(len(a.sets))
			classOf[group] = class
			a.sets = append(a.sets, nil)
		}
		run := pattern.Range{Lo: a.bounds[i], Hi: unicode.MaxRune}
		if i+1 < len(a.bounds) {
			run.Hi = a.bounds[i+1] - 1
		}
		a.classAt[i] = class
		a.sets[class] = append(a.sets[class], run)
	}
	for class, set := range a.sets {
		a.sets[class] = pattern.NewSet(set...).Intersect(universe)
	}
	return nil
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

// Set returns all characters of classes.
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
