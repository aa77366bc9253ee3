package antlr

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/spec/pattern"
)

// This file says with modes, or with until, the recursions that no loop can.

// A nest is the shape of a nested comment or bracket: R : open (R | piece | ...)* close.
type nest struct {
	open, close *expr
	pieces      []*expr
}

// A fence is the shape of Lua's long strings: R : pad R pad | open .*? close.
type fence struct{ pad, open, close *expr }

// addNests adds entries for the ways through t that are a nest or a fence, and returns the other ways without recursion.
func (im *importer) addNests(t *token) *expr {
	if t.matches.has&hasSelf == 0 {
		return t.matches
	}
	ways := waysThrough(t.matches)
	var others []*expr
	for i, way := range ways {
		rivals := slices.Delete(slices.Clone(ways), i, i+1)
		for _, other := range t.home.tokens {
			if other != t {
				rivals = append(rivals, other.matches)
			}
		}
		if !im.addNest(t, way, rivals) {
			others = append(others, way)
		}
	}
	rest := choice(others...)
	if len(others) == len(ways) {
		rest = t.matches
	} else if rest.has&hasLazy != 0 {
		im.mark(&t.notes, t.at, "a recursive alternative has rules of its own, which may change where a non-greedy loop stops", "")
	}
	if rest.has&hasSelf == 0 {
		return rest
	}
	rest, depth := unroll(rest)
	im.mark(&t.notes, t.at, fmt.Sprintf("this rule is recursive, and the spec follows it only %d deep", depth),
		"modes with push and pop can count to any depth")
	return rest
}

// waysThrough splits e into alternatives, so that a recursion at its end stands in a plain sequence.
func waysThrough(e *expr) []*expr {
	if e.has&hasSelf == 0 {
		return []*expr{e}
	}
	var ways []*expr
	e = e.bare()
	switch {
	case e.op == opChoice:
		for _, sub := range e.subs {
			ways = append(ways, waysThrough(sub)...)
		}
	case e.op == opOptional && !e.lazy:
		ways = append(waysThrough(e.subs[0]), empty)
	case e.op == opSequence:
		last := len(e.subs) - 1
		for _, tail := range waysThrough(e.subs[last]) {
			ways = append(ways, sequence(sequence(e.subs[:last]...), tail))
		}
	default:
		ways = append(ways, e)
	}
	return ways
}

// addNest reports whether way is a nest or a fence whose opener settles the token, and then adds its entries.
// rivals are what else can match in the mode.
func (im *importer) addNest(t *token, way *expr, rivals []*expr) bool {
	before, recursion, after := around(way, func(e *expr) bool { return e.has&hasSelf != 0 })
	if recursion == nil || recursion.op != opRecursion || !isSimple(before) || !isSimple(after) {
		return false
	}
	opener := &entry{token: t, action: t.action}
	n, isNest := asNest(recursion)
	f, isFence := asFence(recursion)
	switch {
	case isNest && after == empty:
		opener.pattern = sequence(before, n.open)
	case isFence && isFixed(before) && isFixed(after):
		level := finish(expr{op: opLevel, subs: []*expr{repeat(opStar, f.pad, false)}})
		opener.pattern = sequence(before, level, f.open)
		opener.until = sequence(f.close, finish(expr{op: opLevel}), after)
	default:
		return false
	}
	// In ANTLR the whole token competes, and here only its opener.
	longer := sequence(opener.pattern, repeat(opPlus, chars(universe), false))
	if slices.ContainsFunc(rivals, func(rival *expr) bool { return shareText(rival, longer) }) {
		return false
	}
	if isNest {
		opener.action = action{more: true, push: im.addNestModes(t, n)}
	}
	if slices.ContainsFunc(rivals, func(rival *expr) bool { return shareText(rival, opener.pattern) }) {
		t.home.entries = slices.Insert(t.home.entries, 0, opener)
	} else {
		t.home.entries = append(t.home.entries, opener)
	}
	hasFallback := slices.ContainsFunc(rivals, func(rival *expr) bool {
		return rival.nullable || overlap(rival.first(), way.first())
	})
	switch {
	case isNest && (!n.hasOneReading() || !isFixed(before)):
		im.mark(&t.notes, t.at, "modes count the nesting and never go back; ANTLR also tries other readings, "+
			"as where an opener is never closed", "")
	case hasFallback:
		im.mark(&t.notes, t.at, "if this token is never closed, the spec gives an error, and ANTLR tries other rules", "")
	}
	return true
}

// around splits the sequence e at the first part that passes test. It returns that part bare, or nil.
func around(e *expr, test func(*expr) bool) (before, part, after *expr) {
	parts := e.bare().partsOf(opSequence)
	i := slices.IndexFunc(parts, test)
	if i < 0 {
		return nil, nil, nil
	}
	return sequence(parts[:i]...), parts[i].bare(), sequence(parts[i+1:]...)
}

func isSimple(e *expr) bool { return e.has&(hasSelf|hasLazy|hasEnd) == 0 }

func isFixed(e *expr) bool {
	_, fixed := e.fixed()
	return fixed || e == empty
}

func asNest(recursion *expr) (nest, bool) {
	open, loop, closer := around(recursion.subs[0], func(e *expr) bool { return e.has&hasSelf != 0 })
	if loop == nil || loop.op != opStar || !isSimple(open) || open.nullable {
		return nest{}, false
	}
	if closer.has&(hasSelf|hasLazy) != 0 || closer.nullable || !closer.endsLast() {
		return nest{}, false
	}
	n := nest{open: open, close: closer}
	for _, piece := range loop.subs[0].flat(opChoice) {
		switch {
		case piece.op == opSelf:
		case piece.has&hasSelf != 0 || piece.nullable:
			return nest{}, false
		default:
			n.pieces = append(n.pieces, piece.withoutEnd())
		}
	}
	return n, true
}

func asFence(recursion *expr) (fence, bool) {
	ways := recursion.subs[0].partsOf(opChoice)
	if len(ways) != 2 {
		return fence{}, false
	}
	padded, core := ways[0], ways[1]
	if core.has&hasSelf != 0 {
		padded, core = core, padded
	}
	pad, self, padAfter := around(padded, func(e *expr) bool { return e.op == opSelf })
	open, loop, closer := around(core, (*expr).isRepeat)
	if self == nil || loop == nil || !pad.equal(padAfter) || !loop.equal(repeat(opStar, chars(universe), true)) {
		return fence{}, false
	}
	padSets, padIsFixed := pad.fixed()
	padIsText := padIsFixed && !slices.ContainsFunc(padSets, func(s pattern.Set) bool { return !isOneChar(s) })
	hasEnds := isFixed(open) && isFixed(closer) && open != empty && closer != empty
	return fence{pad, open, closer}, padIsText && hasEnds && !overlap(pad.first(), open.first())
}

// runOf returns the set of a piece that is one or more of its characters, and else nil.
func runOf(piece *expr) pattern.Set {
	piece = piece.bare()
	if piece.op == opPlus && !piece.lazy {
		piece = piece.subs[0].bare()
	}
	return piece.set
}

// hasOneReading reports whether the next character always tells what comes next in n.
func (n nest) hasOneReading() bool {
	var taken pattern.Set
	for i, part := range append([]*expr{n.open, n.close}, n.pieces...) {
		isRun := i >= 2 && runOf(part) != nil
		if !isFixed(part) && !isRun || overlap(taken, part.first()) {
			return false
		}
		taken = taken.Union(part.first())
	}
	return true
}

// addNestModes adds a mode for the outermost level of n, whose closer ends the token t, and one for all deeper levels.
func (im *importer) addNestModes(t *token, n nest) (outer *mode) {
	outer = im.addMode("In_" + t.text)
	outer.purpose = "The inside of " + t.text + "."
	inner := im.addMode("Deep_" + t.text)
	inner.purpose = "The same, at each deeper level."

	inside := []*entry{{pattern: n.open, action: action{more: true, push: inner}}}
	add := func(e *expr) {
		if e != nothing {
			inside = append(inside, &entry{pattern: e, action: action{more: true}})
		}
	}
	var runs pattern.Set
	special := n.open.first().Union(n.close.first())
	for _, piece := range n.pieces {
		runs = runs.Union(runOf(piece))
		if runOf(piece) == nil {
			special = special.Union(piece.first())
			add(piece)
		}
	}
	// Characters that start nothing else are taken many at a time.
	add(choice(repeat(opPlus, chars(runs.Subtract(special)), false), chars(runs.Intersect(special))))

	ends := im.actionOf(t, append([]move{{}}, t.moves...))
	outer.entries = append([]*entry{{pattern: n.close, action: ends}}, inside...)
	inner.entries = append([]*entry{{pattern: n.close, action: action{more: true, pop: true}}}, inside...)
	return outer
}
