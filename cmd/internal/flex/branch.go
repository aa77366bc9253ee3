package flex

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/flex/effect"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// This file picks, from the paths through an action, the one that the spec follows.

// A branch is what an action does with the matches that start, or end, with certain bytes.
type branch struct {
	edge   effect.Edge // the end of the match that has decided the path, if any
	bytes  pattern.Set // those at that end; nil for all
	code   *effect.Result
	path   effect.Path
	rivals []effect.Path // all that differ in their tokens, with path; more than one means a guess
}

// mayReport reports whether some path of b finds fault with the input.
func (b branch) mayReport() bool { return slices.ContainsFunc(b.code.Paths, effect.Path.BlamesInput) }

// readProgram prepares to run actions. It also looks for the style in which an action sets
// a variable to the kind, and returns 1.
func (im *importer) readProgram() {
	var names []string
	for _, c := range im.conditions {
		names = append(names, c.name)
	}
	if im.golex != nil {
		im.program = im.newGolexProgram(names)
		im.adaptGolexRules()
		return
	}
	im.program = effect.NewProgram(im.c, names)
	votes, best := map[string]int{}, ""
	for _, r := range im.rules {
		for _, path := range im.runAlone(r.action).Paths {
			if path.Token.Sort == effect.Named {
				votes[""]++
			}
			for variable, held := range path.Writes {
				if path.Token == (effect.Token{Sort: effect.Numbered, Code: 1}) && held.Name != "" && !held.IsCondition {
					votes[variable]++
				}
			}
		}
	}
	for variable, n := range votes {
		if cmp.Or(n-votes[best], cmp.Compare(best, variable)) > 0 {
			best = variable
		}
	}
	im.program.KindVariable = best
}

func (im *importer) runAlone(a *action) *effect.Result {
	return im.program.Run(a.readings, a.offset, effect.Situation{Condition: initial})
}

type resultKey struct {
	action    *action
	situation string
}

// run shares the result among the start conditions, unless the action asks for YY_START.
func (x *explorer) run(a *action, in effect.Situation) *effect.Result {
	anywhere := in
	anywhere.Condition = ""
	key := resultKey{a, fmt.Sprint(anywhere)}
	if result := x.results[key]; result != nil && result.AsksCondition {
		key.situation = fmt.Sprint(in)
	}
	if x.results[key] == nil {
		x.results[key] = x.program.Run(a.readings, a.offset, in)
	}
	return x.results[key]
}

func (m *mode) situation() effect.Situation {
	return effect.Situation{Condition: m.condition.name, Memory: m.memory}
}

func (m *mode) isLeftBy(path effect.Path) bool {
	return path.Move.Pop || path.Move.Push != "" || path.Move.Switch != "" && path.Move.Switch != m.condition.name
}

func (m *mode) goesBackBy(path effect.Path) bool {
	return m.condition.name != initial && (path.Move.Pop || path.Move.Switch == initial)
}

// hasWayOut reports whether the scanner can leave m without a guess at some other start condition.
func (x *explorer) hasWayOut(m *mode, rules []*rule) bool {
	return m.condition.name == initial || slices.ContainsFunc(rules, func(r *rule) bool {
		paths := x.run(r.action, m.situation()).Paths
		return !r.pattern.atEOF && paths[0].Error == "" &&
			(slices.ContainsFunc(paths, m.goesBackBy) || !slices.ContainsFunc(paths, func(p effect.Path) bool { return !m.isLeftBy(p) }))
	})
}

// A chooser picks paths in one mode.
type chooser struct {
	*explorer
	in        *mode
	hasWayOut bool
}

// maxBranches bounds the rules of the spec that one rule is split into by its first byte.
const maxBranches = 40

// branches returns what the action of r does: the same with all matches, or else by the first or the last byte.
func (c chooser) branches(r *rule) []branch {
	whole := c.choose(r, c.run(r.action, c.in.situation()))
	isGuess := len(whole.rivals) > 1 || whole.path.Token.Sort == effect.Unknown || whole.code.Doubts != nil
	if r.pattern.atEOF || !isGuess && !c.needsCharKinds(r, whole.path) {
		return []branch{whole}
	}
	var list []branch
	if whole.code.AsksFirst {
		list = c.split(r, effect.First, firstBytes(r.head))
	}
	// After a cut, the last byte of the match would lie in the lookahead.
	cuts := slices.ContainsFunc(whole.code.Paths, func(p effect.Path) bool { return p.Cut != effect.Cut{} })
	if list == nil && whole.code.AsksLast && !cuts {
		list = c.split(r, effect.Last, lastBytes(r.head))
	}
	if list == nil {
		return []branch{whole}
	}
	return list
}

// needsCharKinds reports whether path returns yytext[0] of a longer text, which goyacc's lexer would not look at.
func (c chooser) needsCharKinds(r *rule, path effect.Path) bool {
	return c.Goyacc && path.Token.Sort == effect.FirstByte && !keepsOneByte(r, path.Cut)
}

// split returns the branches that r takes for the bytes that can stand at edge, or nil if that would not help.
func (c chooser) split(r *rule, edge effect.Edge, bytes pattern.Set) []branch {
	var list []branch
	for _, span := range bytes {
		for char := span.Lo; char <= span.Hi; char++ {
			b := c.choose(r, c.runKnowing(r, edge, byte(char)))
			b.edge = edge
			if edge == effect.First && c.needsCharKinds(r, b.path) {
				b.path.Token = effect.Token{Sort: effect.Character, Code: int(char)}
			}
			i := slices.IndexFunc(list, func(other branch) bool { return c.sameBranch(b, other) })
			if i < 0 {
				i = len(list)
				list = append(list, b)
			}
			list[i].bytes = list[i].bytes.Union(pattern.Set{{Lo: char, Hi: char}})
		}
	}
	isCertain := func(b branch) bool { return len(b.rivals) == 1 }
	if len(list) > maxBranches || !slices.ContainsFunc(list, isCertain) {
		return nil
	}
	for i, b := range list {
		if edge == effect.First && b.path.Token.Sort == effect.FirstByte && isOneByte(b.bytes) {
			list[i].path.Token = effect.Token{Sort: effect.Character, Code: int(b.bytes[0].Lo)}
		}
	}
	if len(list) == 1 {
		list[0].bytes = nil
	}
	return list
}

func isOneByte(set pattern.Set) bool { return len(set) == 1 && set[0].Lo == set[0].Hi }

func keepsOneByte(r *rule, cut effect.Cut) bool {
	return cut == effect.Cut{FromStart: true, N: 1} || !cut.FromStart && fixedLength(r.head)-cut.N == 1
}

// runKnowing runs the action of r on a match that has char at edge.
func (c chooser) runKnowing(r *rule, edge effect.Edge, char byte) *effect.Result {
	in := c.in.situation()
	in.Edge = edge
	in.Byte = int(char)
	result := *c.run(r.action, in)
	// C's char may be signed or not.
	if int8(char) < 0 {
		in.Byte = int(int8(char))
		result.Paths = slices.Concat(result.Paths, c.run(r.action, in).Paths)
	}
	return &result
}

func (c chooser) sameBranch(a, b branch) bool {
	return c.samePath(a.path, b.path) && a.path.Error == b.path.Error &&
		slices.EqualFunc(a.rivals, b.rivals, c.samePath) &&
		slices.Equal(a.code.Doubts, b.code.Doubts) && slices.Equal(a.code.Unseen, b.code.Unseen) &&
		a.mayReport() == b.mayReport()
}

func (c chooser) samePath(a, b effect.Path) bool {
	target := cmp.Or(a.Move.Push, a.Move.Switch, c.in.condition.name)
	return a.Outcome == b.Outcome && fmt.Sprint(c.remembered(c.in, a, target)) == fmt.Sprint(c.remembered(c.in, b, target))
}

func (c chooser) choose(r *rule, code *effect.Result) branch {
	b := branch{code: code}
	// A check that ends the program does not make the rule's token less certain. reportErrors warns of it.
	survives := slices.ContainsFunc(code.Paths, func(p effect.Path) bool { return !p.Fatal })
	for _, path := range code.Paths {
		if path.Fatal && survives {
			continue
		}
		if !path.Move.Pop && path.Move.Switch == c.in.condition.name {
			path.Move.Switch = ""
		}
		if r.pattern.atEOF {
			path.Cut, path.More = effect.Cut{}, false
			if path.Fatal || path.Token.Sort == effect.End {
				path.Move = effect.Move{} // no other <<EOF>> rule is to run
			}
		}
		// Among equals, the last return is the general case, and the first BEGIN the usual one.
		if order := slices.Compare(c.rank(path), c.rank(b.path)); b.rivals == nil || order > 0 || order == 0 && path.Move == b.path.Move {
			b.path = path
		}
		if !slices.ContainsFunc(b.rivals, func(other effect.Path) bool { return c.samePath(path, other) }) {
			b.rivals = append(b.rivals, path)
		}
	}
	return b
}

var errorKind = regexp.MustCompile(`(?i)err|invalid|illegal|unknown|bad|unterminated`)

// rank says how likely a path is to be the one that sound input takes.
func (c chooser) rank(path effect.Path) (rank []int) {
	returnsKind := path.Token.Sort != effect.Nothing && path.Token.Sort != effect.End
	for _, good := range []bool{
		!path.Optional,
		path.Error == "",
		c.in.goesBackBy(path) || c.in.isLeftBy(path) && !c.hasWayOut, // or the scanner would never leave
		!errorKind.MatchString(path.Token.Name),
		returnsKind,
		!c.in.isLeftBy(path),
		path.Token.Sort != effect.End && path.Token.Sort != effect.Unknown,
		path.Cut == effect.Cut{},
	} {
		if rank = append(rank, 0); good {
			rank[len(rank)-1] = 1
		}
	}
	return rank
}
