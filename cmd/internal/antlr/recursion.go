package antlr

import (
	"slices"

	"github.com/kleene-lex/kleene/dfa"
)

// This file rids rules of recursion: exactly where a loop can say it, and else up to some depth.

// uses reports whether e has an opSelf for the rule called name.
func (e *expr) uses(name string) bool {
	if e.has&hasSelf == 0 || e.op == opRecursion && e.name == name {
		return false
	}
	return e.op == opSelf && e.name == name || slices.ContainsFunc(e.subs, func(sub *expr) bool { return sub.uses(name) })
}

// recursesAs reports whether e has an opRecursion, or a named part with one, for the rule called name.
func (e *expr) recursesAs(name string) bool {
	return e.has&hasSelf != 0 && e.contains(func(part *expr) bool { return part.name == name })
}

// isClosed reports whether each opSelf in e lies within its opRecursion.
func (e *expr) isClosed() bool {
	return e.has&hasSelf == 0 || !e.contains(func(part *expr) bool { return part.op == opSelf && e.uses(part.name) })
}

// substitute puts value in the place of each opSelf for the rule called name.
func (e *expr) substitute(name string, value *expr) *expr {
	switch {
	case !e.uses(name):
		return e
	case e.op == opSelf:
		return value
	}
	return e.mapSubs(func(sub *expr) *expr { return sub.substitute(name, value) })
}

// closeRecursion returns what the rule called name matches, given its body.
func closeRecursion(name string, body *expr) *expr {
	if !body.uses(name) {
		return body
	}
	// By Arden's lemma, R = loop R | exit is loop* exit.
	if loop, exit := splitTail(name, body); loop != nothing {
		body = sequence(repeat(opStar, loop, false), exit)
		if loop.equal(exit) {
			body = repeat(opPlus, loop, false)
		}
		body = reordered(body)
	}
	if !body.uses(name) {
		return body
	}
	if settled := settle(name, body); settled != nil {
		return reordered(settled)
	}
	return finish(expr{op: opRecursion, name: name, subs: []*expr{body}})
}

func reordered(e *expr) *expr {
	if e == nothing || e == empty || e == end {
		return e
	}
	marked := *e
	marked.has |= hasReordering
	return &marked
}

// splitTail returns loop and exit such that e is loop followed by the rule called name, or else exit.
func splitTail(name string, e *expr) (loop, exit *expr) {
	if !e.uses(name) {
		return nothing, e
	}
	switch e.op {
	case opSelf:
		return empty, nothing
	case opOptional:
		loop, exit = splitTail(name, e.subs[0])
		return loop, repeat(opOptional, exit, e.lazy)
	case opSequence:
		last := len(e.subs) - 1
		head := sequence(e.subs[:last]...)
		loop, exit = splitTail(name, e.subs[last])
		return sequence(head, loop), sequence(head, exit)
	case opChoice:
		var loops, exits []*expr
		for _, sub := range e.subs {
			loop, exit = splitTail(name, sub)
			loops = append(loops, loop)
			exits = append(exits, exit)
		}
		return choice(loops...), choice(exits...)
	}
	return nothing, e
}

// settle writes the recursion out a few times. If once more adds no match, no depth does, and it returns that.
// NUMBER : [0-9]+ ('E' NUMBER)* is such a rule. Otherwise it returns nil.
func settle(name string, body *expr) *expr {
	const tries, largest = 3, 2000
	level := body.substitute(name, nothing)
	if body.has&(hasLazy|hasEnd) != 0 || level.has&hasSelf != 0 {
		return nil
	}
	for range tries {
		next := body.substitute(name, level)
		if next.size > largest || next.has&hasSelf != 0 {
			return nil
		}
		j := newJudge(next)
		shallow, shallowErr := j.kleene(level)
		deep, deepErr := j.kleene(next)
		if shallowErr != nil || deepErr != nil {
			return nil
		}
		if same, _, _ := dfa.Equivalent(shallow, deep); same {
			return level
		}
		level = next
	}
	return nil
}

// unroll returns e with each recursion written out as deep as its automaton stays small, and that depth.
func unroll(e *expr) (*expr, int) {
	const deepest, largest, mostStates = 8, 20_000, 3000
	best := unrollTo(e, 1)
	for depth := 2; depth <= deepest; depth++ {
		deeper := unrollTo(e, depth)
		if deeper.size > largest {
			return best, depth - 1
		}
		d, err := newJudge(deeper).antlr(deeper)
		if err != nil || d.Len() > mostStates {
			return best, depth - 1
		}
		best = deeper
	}
	return best, deepest
}

// unrollTo returns the matches of e in which recursive rules nest at most depth deep.
func unrollTo(e *expr, depth int) *expr {
	type level struct {
		name  string
		depth int
	}
	bodies := map[string]*expr{}
	levels := map[level]*expr{}
	var expand func(e *expr, depth int) *expr
	expand = func(e *expr, depth int) *expr {
		switch {
		case e.has&hasSelf == 0:
			return e
		case e.op == opRecursion:
			bodies[e.name] = e.subs[0]
			return expand(e.subs[0], depth)
		case e.op != opSelf:
			return e.mapSubs(func(sub *expr) *expr { return expand(sub, depth) })
		case depth == 1:
			return nothing
		}
		inner := level{e.name, depth - 1}
		if levels[inner] == nil {
			levels[inner] = named(e.name, expand(bodies[e.name], inner.depth))
		}
		return levels[inner]
	}
	return expand(e, depth)
}
