package antlr

import (
	"errors"

	"github.com/kleene-lex/kleene/dfa"
)

var errTooLong = errors.New("the pattern is too long")

// patternsFor returns patterns that, as rules side by side, match just what ANTLR matches with e.
// It prefers those that look like the grammar, and takes them only if their automata are the same as ANTLR's.
func patternsFor(e *expr) ([]*expr, error) {
	if e.has&hasLazy == 0 && e.endsLast() {
		return []*expr{e}, nil
	}
	j := newJudge(e)
	want, err := j.antlr(e)
	if err != nil {
		return nil, err
	}
	for _, candidate := range [][]*expr{lazyApart(e), {e}, {e.greedy()}} {
		if j.matchSame(candidate, want) {
			return candidate, nil
		}
	}
	plain, err := j.expr(want)
	if err != nil {
		return nil, err
	}
	atEnd, err := j.expr(j.beforeEnd(want))
	if err != nil {
		return nil, err
	}
	return []*expr{choice(plain, sequence(atEnd, end))}, nil
}

// nearPatterns returns patterns that come close to e, and whose automata can be built.
func nearPatterns(e *expr) []*expr {
	if !e.endsLast() {
		e = e.withoutEnd()
	}
	patterns := lazyApart(e)
	for i, e := range patterns {
		if _, err := newJudge(e).kleene(e); err != nil {
			patterns[i] = e.greedy()
		}
	}
	return patterns
}

// lazyApart gives each alternative of e that has a lazy repeat a pattern of its own.
func lazyApart(e *expr) []*expr {
	var patterns, others []*expr
	for _, alternative := range e.partsOf(opChoice) {
		switch {
		case alternative.has&hasLazy == 0:
			others = append(others, alternative)
		case alternative.op == opNamed && alternative.bare().op == opChoice:
			patterns = append(patterns, lazyApart(alternative.bare())...)
		default:
			patterns = append(patterns, alternative)
		}
	}
	if len(others) > 0 {
		patterns = append(patterns, choice(others...))
	}
	return patterns
}

// matchSame reports whether a spec can have these patterns, and together they match what want accepts.
func (j *judge) matchSame(patterns []*expr, want *dfa.DFA) bool {
	var all *dfa.DFA
	for _, e := range patterns {
		d, err := j.kleene(e)
		if err == nil && all != nil {
			d, err = dfa.Union(all, d)
		}
		if err != nil || !e.endsLast() {
			return false
		}
		all = d
	}
	same, _, err := dfa.Equivalent(all, want)
	return same && err == nil
}

// losesAtEnd reports whether there is a last token that earlier matches without EOF, and later with it.
// To ANTLR, later then has the longer match. To Kleene it is a tie.
func losesAtEnd(earlier, later *expr) (bool, error) {
	if !overlap(earlier.first(), later.first()) {
		return false, nil
	}
	j := newJudge(earlier, later)
	first, err := j.antlr(earlier)
	if err != nil {
		return false, err
	}
	second, err := j.antlr(later)
	if err != nil {
		return false, err
	}
	disputed, err := dfa.Difference(first, j.beforeEnd(first))
	if err != nil {
		return false, err
	}
	disputed, err = dfa.Intersect(disputed, j.beforeEnd(second))
	if err != nil {
		return false, err
	}
	_, exists := disputed.Shortest()
	return exists, nil
}

// onlyAtEnd returns a pattern for the matches of e that take EOF.
func onlyAtEnd(e *expr) (*expr, error) {
	j := newJudge(e)
	d, err := j.antlr(e)
	if err != nil {
		return nil, err
	}
	before, err := j.expr(j.beforeEnd(d))
	if err != nil {
		return nil, err
	}
	return sequence(before, end), nil
}

// shareText reports whether ANTLR's rule and a greedy e may match the same text. In doubt, they may.
func shareText(rule, e *expr) bool {
	if !overlap(rule.first(), e.first()) {
		return false
	}
	rule = unrollTo(rule, 2)
	if rule.size > maxSize {
		return true
	}
	j := newJudge(rule, e)
	left, leftErr := j.antlr(rule)
	right, rightErr := j.antlr(e.greedy())
	if leftErr != nil || rightErr != nil {
		return true
	}
	both, err := dfa.Intersect(left, right)
	if err != nil {
		return true
	}
	_, exists := both.Shortest()
	return exists
}
