package flex

import (
	"cmp"
	"fmt"
	"maps"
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

// readProgram prepares to run actions.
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
	im.program.KindVariable = im.findKindVariable()
}

// findKindVariable looks for the style in which an action sets a variable to the kind, and returns 1.
// It returns that variable, or "" if as many actions return a kind by its name.
func (im *importer) findKindVariable() string {
	votes := map[string]int{}
	for _, r := range im.rules {
		for _, path := range im.runAlone(r.action).Paths {
			if path.Token.Sort == effect.Named {
				votes[""]++
			}
			if path.Token != (effect.Token{Sort: effect.Numbered, Code: 1}) {
				continue
			}
			for variable, held := range path.Writes {
				if held.Name != "" && !held.IsCondition {
					votes[variable]++
				}
			}
		}
	}
	best := ""
	for _, variable := range slices.Sorted(maps.Keys(votes)) {
		if votes[variable] > votes[best] {
			best = variable
		}
	}
	return best
}

// runAlone runs a in INITIAL, with nothing known from other actions.
func (im *importer) runAlone(a *action) *effect.Result {
	return im.program.Run(a.readings, a.offset, effect.Situation{Condition: initial})
}

type resultKey struct {
	action    *action
	situation string
}

// run runs a in the situation in. Start conditions share the result, unless a asks for YY_START.
func (x *explorer) run(a *action, in effect.Situation) *effect.Result {
	anywhere := in
	anywhere.Condition = ""
	key := resultKey{a, fmt.Sprint(anywhere)}
	shared := x.results[key]
	if shared != nil && shared.AsksCondition {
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

// hasWayOut reports whether one of rules leaves m without a guess at some other start condition.
func (x *explorer) hasWayOut(m *mode, rules []*rule) bool {
	if m.condition.name == initial {
		return true
	}
	stays := func(p effect.Path) bool { return !m.isLeftBy(p) }
	for _, r := range rules {
		paths := x.run(r.action, m.situation()).Paths
		if r.pattern.atEOF || paths[0].Error != "" {
			continue
		}
		if slices.ContainsFunc(paths, m.goesBackBy) || !slices.ContainsFunc(paths, stays) {
			return true
		}
	}
	return false
}

// A chooser picks paths in one mode.
type chooser struct {
	*explorer
	in        *mode
	hasWayOut bool
}

// maxBranches bounds the rules of the spec that one rule is split into by a byte.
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
func (im *importer) needsCharKinds(r *rule, path effect.Path) bool {
	return im.Goyacc && path.Token.Sort == effect.FirstByte && !keepsOneByte(r, path.Cut)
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
			list[i].bytes = list[i].bytes.Union(oneByte(char))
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

// keepsOneByte reports whether every match of r is one byte long after cut.
func keepsOneByte(r *rule, cut effect.Cut) bool {
	if cut.FromStart {
		return cut.N == 1
	}
	return fixedLength(r.head)-cut.N == 1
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

// sameBranch reports whether a and b would give the same rule of the spec, with the same marks.
func (c chooser) sameBranch(a, b branch) bool {
	sameRule := c.samePath(a.path, b.path) && a.path.Error == b.path.Error
	return sameRule &&
		slices.EqualFunc(a.rivals, b.rivals, c.samePath) &&
		slices.Equal(a.code.Doubts, b.code.Doubts) &&
		slices.Equal(a.code.Unseen, b.code.Unseen) &&
		a.mayReport() == b.mayReport()
}

// samePath reports whether a and b give the same token, and lead to the same mode.
func (c chooser) samePath(a, b effect.Path) bool {
	target := cmp.Or(a.Move.Push, a.Move.Switch, c.in.condition.name)
	return a.Outcome == b.Outcome && maps.Equal(c.remembered(c.in, a, target), c.remembered(c.in, b, target))
}

// choose picks one of the paths in code, which is what the action of r may do.
func (c chooser) choose(r *rule, code *effect.Result) branch {
	b := branch{code: code}
	// A check that ends the program does not make the rule's token less certain. reportErrors warns of it.
	survives := slices.ContainsFunc(code.Paths, func(p effect.Path) bool { return !p.Fatal })
	for _, path := range code.Paths {
		if path.Fatal && survives {
			continue
		}
		path = c.simplify(r, path)
		// Among equals, the last return is the general case, and the first BEGIN the usual one.
		order := cmp.Compare(c.rank(path), c.rank(b.path))
		if b.rivals == nil || order > 0 || order == 0 && path.Move == b.path.Move {
			b.path = path
		}
		if !slices.ContainsFunc(b.rivals, func(other effect.Path) bool { return c.samePath(path, other) }) {
			b.rivals = append(b.rivals, path)
		}
	}
	return b
}

// simplify returns path without what has no effect when r matches in this mode.
func (c chooser) simplify(r *rule, path effect.Path) effect.Path {
	if !path.Move.Pop && path.Move.Switch == c.in.condition.name {
		path.Move.Switch = ""
	}
	if !r.pattern.atEOF {
		return path
	}
	path.Cut = effect.Cut{}
	path.More = false
	if path.Fatal || path.Token.Sort == effect.End {
		path.Move = effect.Move{} // no other <<EOF>> rule is to run
	}
	return path
}

var errorKind = regexp.MustCompile(`(?i)err|invalid|illegal|unknown|bad|unterminated`)

// rank says how likely path is to be the one that sound input takes. Each sign outweighs all those after it.
func (c chooser) rank(path effect.Path) (rank int) {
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
		rank *= 2
		if good {
			rank++
		}
	}
	return rank
}
