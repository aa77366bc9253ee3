package flex

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/flex/effect"
)

// A mode is a start condition, together with what the file's variables remember there. After
// "caller = YY_START; BEGIN(COMMENT);" there is one mode COMMENT for each caller, so that
// "BEGIN(caller)" knows where to go.
type mode struct {
	name      string
	condition *condition
	memory    map[string]effect.Held
	entries   []*entry
	external  bool    // no rule leads here
	below     []*mode // the modes that a pop may go back to
}

// An entry is what a rule does in one mode. It becomes a rule of the spec for each of its shapes.
type entry struct {
	rule *rule
	branch
	switchTo, pushTo *mode
	counter          string // the variable that has chosen among the rivals, if any

	kind   string // empty unless it gives a token
	more   bool
	shapes []*shape
}

func (e *entry) isError() bool {
	sort := e.path.Token.Sort
	hasNoKind := sort == effect.Nothing || sort == effect.End || sort == effect.Unknown
	return e.path.Fatal || e.path.Error != "" && hasNoKind
}

// isSilent reports whether flex goes on without a token or an error.
func (e *entry) isSilent() bool { return e.path.Token.Sort == effect.Nothing && !e.isError() }

func (e *entry) moves() bool { return e.path.Move.Pop || e.switchTo != nil || e.pushTo != nil }

// next returns the modes that the scanner may be in after e has matched in m.
func (e *entry) next(m *mode) []*mode {
	if e.path.Move.Pop && e.switchTo == nil && e.pushTo == nil {
		return m.below
	}
	return []*mode{cmp.Or(e.pushTo, e.switchTo, m)}
}

func (im *importer) entries() (all []*entry) {
	for _, m := range im.modes {
		all = append(all, m.entries...)
	}
	return all
}

// maxExtraModes bounds the modes that remembering adds. Past it, nothing is remembered.
const maxExtraModes = 400

// An explorer finds the modes, by following the rules from INITIAL.
type explorer struct {
	*importer
	results map[resultKey]*effect.Result
	byKey   map[string]*mode

	// needed lists, by start condition, the variables that may decide something before they are set again.
	// If it is nil, nothing is remembered.
	needed map[string][]string
	grew   bool // needed has changed, so the modes are out of date
}

// findModes makes the modes and their entries.
func (im *importer) findModes() {
	im.program.Counters = im.findCounters()
	fits := im.newExplorer().exploreUntilStable()
	// If there are too many modes, the counters are given up, and then all memory.
	if !fits && im.program.Counters != nil {
		im.program.Counters = nil
		fits = im.newExplorer().exploreUntilStable()
	}
	if !fits {
		x := im.newExplorer()
		x.needed = nil
		x.explore()
	}
	im.mergeModes()
	slices.SortStableFunc(im.modes, func(a, b *mode) int {
		return slices.Index(im.conditions, a.condition) - slices.Index(im.conditions, b.condition)
	})
	im.findModesBelow(false)
	im.findModesBelow(true)
}

func (im *importer) newExplorer() *explorer {
	return &explorer{importer: im, results: map[resultKey]*effect.Result{}, needed: map[string][]string{}}
}

// exploreUntilStable explores again for as long as more variables turn out to be needed.
// It reports whether the modes stay within the limit.
func (x *explorer) exploreUntilStable() bool {
	for {
		x.grew = false
		if !x.explore() {
			return false
		}
		if !x.grew {
			return true
		}
	}
}

// explore makes the modes anew, and reports whether they stay within the limit.
func (x *explorer) explore() bool {
	x.modes = nil
	x.byKey = map[string]*mode{}
	filled := 0
	for _, c := range x.conditions {
		isReached := slices.ContainsFunc(x.modes, func(m *mode) bool { return m.condition == c })
		if !isReached {
			m := x.mode(c.name, x.zeroCounters(c))
			m.external = c.name != initial
		}
		for ; filled < len(x.modes); filled++ {
			if len(x.modes) > len(x.conditions)+maxExtraModes {
				return false
			}
			x.fill(x.modes[filled])
		}
	}
	return true
}

// mode returns the one mode for condition and memory, and adds it if it is new.
func (x *explorer) mode(condition string, memory map[string]effect.Held) *mode {
	key := fmt.Sprint(condition, memory)
	if x.byKey[key] == nil {
		x.byKey[key] = &mode{condition: x.condition(condition), memory: memory}
		x.modes = append(x.modes, x.byKey[key])
	}
	return x.byKey[key]
}

// rulesOf returns the rules that can match in c. Of those for the end of the input, only the first can.
func (im *importer) rulesOf(c *condition) (rules []*rule) {
	hasEOF := false
	for _, r := range im.rules {
		if !r.activeIn(c) || r.pattern.atEOF && hasEOF {
			continue
		}
		rules = append(rules, r)
		hasEOF = hasEOF || r.pattern.atEOF
	}
	return rules
}

// fill gives m its entries, and adds the modes that they lead to.
func (x *explorer) fill(m *mode) {
	rules := x.rulesOf(m.condition)
	choice := chooser{explorer: x, in: m, hasWayOut: x.hasWayOut(m, rules)}
	for _, r := range rules {
		for _, b := range choice.branches(r) {
			e := &entry{rule: r, branch: b}
			for _, variable := range b.code.Reads {
				if slices.Contains(b.code.AsksVariables, variable) || slices.Contains(x.program.Counters, variable) {
					x.need(m, variable)
				}
			}
			choice.doubtCounter(e)
			if !x.count(m, e) {
				x.resetCounters(m, e)
				x.move(m, e)
			}
			m.entries = append(m.entries, e)
		}
	}
}

// move finds the modes that e leads to from m. Even without a BEGIN, what is remembered may change.
func (x *explorer) move(m *mode, e *entry) {
	move := e.path.Move
	if !move.Pop || move.Switch != "" {
		e.switchTo = x.follow(m, e.path, cmp.Or(move.Switch, m.condition.name))
	}
	if move.Push != "" {
		e.pushTo = x.follow(m, e.path, move.Push)
	}
}

// need notes that the start condition of m must remember variable.
func (x *explorer) need(m *mode, variable string) {
	name := m.condition.name
	if x.needed == nil || slices.Contains(x.needed[name], variable) {
		return
	}
	x.needed[name] = append(x.needed[name], variable)
	x.grew = true
}

// follow returns the mode of condition that path leads to from m.
func (x *explorer) follow(m *mode, path effect.Path, condition string) *mode {
	for _, variable := range x.needed[condition] {
		if _, written := path.Writes[variable]; !written {
			x.need(m, variable)
		}
	}
	return x.mode(condition, x.remembered(m, path, condition))
}

// remembered returns what condition needs to know after path has been taken in m.
func (x *explorer) remembered(m *mode, path effect.Path, condition string) map[string]effect.Held {
	memory := map[string]effect.Held{}
	maps.Copy(memory, m.memory)
	maps.Copy(memory, path.Writes)
	maps.DeleteFunc(memory, func(variable string, held effect.Held) bool {
		return held.Name == "" || !slices.Contains(x.needed[condition], variable)
	})
	return memory
}

// findModesBelow works out where pops may go back to. It follows the rules for the end of the input if
// atEOF is set, and else the others, none of which can run after those.
func (im *importer) findModesBelow(atEOF bool) {
	for grew := true; grew; {
		grew = false
		for _, m := range im.modes {
			for _, e := range m.entries {
				if e.rule.pattern.atEOF == atEOF && e.passOnBelow(m) {
					grew = true
				}
			}
		}
	}
}

// passOnBelow tells the modes that e leads to from m what lies below them. It reports whether that was news.
func (e *entry) passOnBelow(m *mode) (grew bool) {
	add := func(to *mode, below ...*mode) {
		for _, m := range below {
			if !slices.Contains(to.below, m) {
				to.below = append(to.below, m)
				grew = true
			}
		}
	}
	tops := []*mode{m} // after the pop, if there is one
	if e.path.Move.Pop {
		tops = m.below
	}
	for _, top := range tops {
		if e.switchTo != nil {
			add(e.switchTo, top.below...)
		}
		if e.pushTo != nil {
			add(e.pushTo, cmp.Or(e.switchTo, top))
		}
	}
	return grew
}
