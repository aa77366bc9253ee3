package antlr

import (
	"slices"

	"github.com/kleene-lex/kleene/spec/pattern"
)

// An expr is what a rule matches. It comes from the constructors below, which simplify it, and is never changed.
// They keep the order of preference among ways to match, since that decides where a lazy repeat stops.
type expr struct {
	op    op
	subs  []*expr
	set   pattern.Set // for opChars
	class string      // for opChars with Unicode properties: its pattern
	lazy  bool        // for a repeat
	name  string      // of the rule, for opNamed, opRecursion and opSelf

	size     int // with named parts written out; it stops growing past maxSize
	nullable bool
	has      features
}

type op int

const (
	opChars     op = iota // one character of set
	opEnd                 // EOF
	opSequence            // each of subs in turn
	opChoice              // one of subs
	opOptional            // subs[0]?
	opStar                // subs[0]*
	opPlus                // subs[0]+
	opNamed               // subs[0], which is a rule of its own
	opRecursion           // subs[0], in which opSelf with the same name stands for the whole
	opSelf
	opLevel // subs[0] as a group, or without subs that group's text again
)

// features says what occurs anywhere in an expr.
type features uint8

const (
	hasLazy features = 1 << iota
	hasEnd
	hasSelf
	hasReordering // a recursion has become a loop, which prefers its matches in another order
)

// maxSize bounds a rule with its fragments written out, which could else take exponential time.
const maxSize = 200_000

var (
	universe = pattern.Universe(false)
	empty    = finish(expr{op: opSequence})
	nothing  = finish(expr{op: opChoice})
	end      = finish(expr{op: opEnd, has: hasEnd})
)

// finish works out what e inherits from its parts.
func finish(e expr) *expr {
	e.size = 1
	all, some := true, false
	for _, sub := range e.subs {
		e.size = min(e.size+sub.size, maxSize+1)
		e.has |= sub.has
		all = all && sub.nullable
		some = some || sub.nullable
	}
	e.nullable = some || e.op == opOptional || e.op == opStar
	if e.op == opSequence {
		e.nullable = all
	}
	return &e
}

func chars(set pattern.Set) *expr {
	if len(set) == 0 {
		return nothing
	}
	return finish(expr{op: opChars, set: set})
}

func sequence(parts ...*expr) *expr {
	var subs []*expr
	for _, part := range parts {
		switch {
		case part == nothing:
			return nothing
		case part.op == opSequence:
			subs = append(subs, part.subs...)
		default:
			subs = append(subs, part)
		}
	}
	switch len(subs) {
	case 0:
		return empty
	case 1:
		return subs[0]
	}
	return finish(expr{op: opSequence, subs: subs})
}

func choice(parts ...*expr) *expr {
	var subs []*expr
	for _, part := range parts {
		for _, sub := range part.partsOf(opChoice) {
			last := len(subs) - 1
			if last >= 0 && sub.isPlainSet() && subs[last].isPlainSet() {
				subs[last] = chars(subs[last].set.Union(sub.set))
			} else {
				subs = append(subs, sub)
			}
		}
	}
	switch {
	case len(subs) == 0:
		return nothing
	case len(subs) == 1:
		return subs[0]
	case subs[len(subs)-1] == empty:
		return repeat(opOptional, choice(subs[:len(subs)-1]...), false)
	}
	return finish(expr{op: opChoice, subs: subs})
}

// repeat returns an opOptional, an opStar or an opPlus.
func repeat(op op, sub *expr, lazy bool) *expr {
	if sub == nothing && op == opPlus {
		return nothing
	}
	if sub == nothing || sub == empty {
		return empty
	}
	e := expr{op: op, subs: []*expr{sub}, lazy: lazy}
	if lazy {
		e.has = hasLazy
	}
	return finish(e)
}

// named returns body under its rule's name. A rule such as A : [aA] is just a letter, and loses its name.
func named(name string, body *expr) *expr {
	if body == nothing || body == empty || body.op == opChars && isLetterPair(body.set) {
		return body
	}
	return finish(expr{op: opNamed, name: name, subs: []*expr{body}})
}

func (e *expr) isPlainSet() bool { return e.op == opChars && e.class == "" }
func (e *expr) isRepeat() bool   { return e.op == opOptional || e.op == opStar || e.op == opPlus }

// partsOf returns the parts of e if it has this op, and else e alone.
func (e *expr) partsOf(op op) []*expr {
	if e.op == op {
		return e.subs
	}
	return []*expr{e}
}

// bare returns e without the names around it.
func (e *expr) bare() *expr {
	for e.op == opNamed {
		e = e.subs[0]
	}
	return e
}

// flat is partsOf that looks through names, at any depth.
func (e *expr) flat(op op) []*expr {
	if e.bare().op != op {
		return []*expr{e}
	}
	var parts []*expr
	for _, sub := range e.bare().subs {
		parts = append(parts, sub.flat(op)...)
	}
	return parts
}

// mapSubs returns e with change applied to each of its parts.
func (e *expr) mapSubs(change func(*expr) *expr) *expr {
	subs := make([]*expr, len(e.subs))
	for i, sub := range e.subs {
		subs[i] = change(sub)
	}
	switch {
	case slices.Equal(subs, e.subs):
		return e
	case e.op == opSequence:
		return sequence(subs...)
	case e.op == opChoice:
		return choice(subs...)
	case e.isRepeat():
		return repeat(e.op, subs[0], e.lazy)
	case e.op == opNamed:
		return named(e.name, subs[0])
	}
	return finish(expr{op: e.op, name: e.name, subs: subs})
}

// contains reports whether test holds for e or for any part of it.
func (e *expr) contains(test func(*expr) bool) bool {
	return test(e) || slices.ContainsFunc(e.subs, func(sub *expr) bool { return sub.contains(test) })
}

func (e *expr) equal(other *expr) bool {
	return e == other || e.op == other.op && e.lazy == other.lazy && e.name == other.name &&
		slices.Equal(e.set, other.set) && slices.EqualFunc(e.subs, other.subs, (*expr).equal)
}

// first returns the characters that a match of e can start with.
func (e *expr) first() pattern.Set {
	set := e.set
	for _, sub := range e.subs {
		set = set.Union(sub.first())
		if e.op == opSequence && !sub.nullable {
			break
		}
	}
	return set
}

// fixed returns a set for each character, if all matches of e are that one row of characters.
func (e *expr) fixed() ([]pattern.Set, bool) {
	var sets []pattern.Set
	for _, part := range e.flat(opSequence) {
		if part.bare().op != opChars {
			return nil, false
		}
		sets = append(sets, part.bare().set)
	}
	return sets, len(sets) > 0
}

// endsLast reports whether nothing can follow an EOF in e. Only then can a pattern say it with \z.
func (e *expr) endsLast() bool {
	for i, sub := range e.subs {
		followed := e.op == opStar || e.op == opPlus || e.op == opSequence && i < len(e.subs)-1
		if sub.has&hasEnd != 0 && (followed || !sub.endsLast()) {
			return false
		}
	}
	return true
}

// withoutEnd returns the matches of e that take no EOF.
func (e *expr) withoutEnd() *expr {
	if e == end {
		return nothing
	}
	if e.has&hasEnd == 0 {
		return e
	}
	if e.op == opNamed {
		return e.subs[0].withoutEnd()
	}
	return e.mapSubs((*expr).withoutEnd)
}

// greedy returns e with no repeat lazy.
func (e *expr) greedy() *expr {
	if e.has&hasLazy == 0 {
		return e
	}
	if e.isRepeat() {
		return repeat(e.op, e.subs[0].greedy(), false)
	}
	if e.op == opNamed {
		return e.subs[0].greedy()
	}
	return e.mapSubs((*expr).greedy)
}

func single(c rune) pattern.Set { return pattern.Set{{Lo: c, Hi: c}} }

func overlap(a, b pattern.Set) bool { return len(a.Intersect(b)) > 0 }

func isOneChar(set pattern.Set) bool { return len(set) == 1 && set[0].Lo == set[0].Hi }
