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
	return e.path.Fatal || e.path.Error != "" && (sort == effect.Nothing || sort == effect.End || sort == effect.Unknown)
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
	needed  map[string][]string // by start condition: the variables that may decide something before they are set again
	grew    bool                // needed has changed, so the modes are out of date
	byKey   map[string]*mode
}

func (im *importer) findModes() {
	// If there are too many modes, the counters are given up, and then all memory.
	for im.program.Counters = im.findCounters(); ; im.program.Counters = nil {
		x := &explorer{importer: im, results: map[resultKey]*effect.Result{}, needed: map[string][]string{}, grew: true}
		fits := true
		for fits && x.grew {
			x.grew = false
			fits = x.explore()
		}
		if !fits && im.program.Counters == nil {
			x.needed = nil
			fits = x.explore()
		}
		if fits {
			break
		}
	}
	im.mergeModes()
	slices.SortStableFunc(im.modes, func(a, b *mode) int {
		return slices.Index(im.conditions, a.condition) - slices.Index(im.conditions, b.condition)
	})
	im.findModesBelow(false)
	im.findModesBelow(true)
}

// explore reports whether the modes stay within the limit.
func (x *explorer) explore() bool {
	x.modes, x.byKey = nil, map[string]*mode{}
	done := 0
	for _, c := range x.conditions {
		if !slices.ContainsFunc(x.modes, func(m *mode) bool { return m.condition == c }) {
			zeros := map[string]effect.Held{}
			for _, counter := range x.program.Counters {
				if slices.Contains(x.needed[c.name], counter) {
					zeros[counter] = zeroCount
				}
			}
			x.mode(c.name, zeros).external = c.name != initial
		}
		for ; done < len(x.modes); done++ {
			if len(x.modes) > len(x.conditions)+maxExtraModes {
				return false
			}
			x.fill(x.modes[done])
		}
	}
	return true
}

func (x *explorer) mode(condition string, memory map[string]effect.Held) *mode {
	key := fmt.Sprint(condition, memory)
	if x.byKey[key] == nil {
		x.byKey[key] = &mode{condition: x.condition(condition), memory: memory}
		x.modes = append(x.modes, x.byKey[key])
	}
	return x.byKey[key]
}

func (x *explorer) fill(m *mode) {
	var rules []*rule
	hasEOF := false
	for _, r := range x.rules {
		if r.activeIn(m.condition) && (!r.pattern.atEOF || !hasEOF) {
			rules, hasEOF = append(rules, r), hasEOF || r.pattern.atEOF
		}
	}
	choice := chooser{x, m, x.hasWayOut(m, rules)}
	for _, r := range rules {
		for _, b := range choice.branches(r) {
			e := &entry{rule: r, branch: b}
			for _, variable := range b.code.Reads {
				if slices.Contains(b.code.AsksVariables, variable) || slices.Contains(x.program.Counters, variable) {
					x.need(m, variable)
				}
			}
			if in, counter := x.uncounted(m, b.code); counter != "" && len(b.rivals) == 1 {
				// Other code may change the counter too, so the rule stays a guess.
				if guess := choice.choose(r, x.run(r.action, in)); len(guess.rivals) > 1 {
					e.rivals, e.counter = guess.rivals, counter
				}
			}
			if !x.count(m, e) {
				x.resetCounters(m, e)
				x.move(m, e)
			}
			m.entries = append(m.entries, e)
		}
	}
}

func (x *explorer) move(m *mode, e *entry) {
	move := e.path.Move
	if !move.Pop || move.Switch != "" {
		e.switchTo = x.follow(m, e.path, cmp.Or(move.Switch, m.condition.name))
	}
	if e.switchTo == m && !move.Pop {
		e.switchTo = nil
	}
	if move.Push != "" {
		e.pushTo = x.follow(m, e.path, move.Push)
	}
}

func (x *explorer) need(m *mode, variable string) {
	if name := m.condition.name; x.needed != nil && !slices.Contains(x.needed[name], variable) {
		x.needed[name], x.grew = append(x.needed[name], variable), true
	}
}

// follow returns the mode of a start condition that a path from m leads to.
func (x *explorer) follow(m *mode, path effect.Path, condition string) *mode {
	for _, variable := range x.needed[condition] {
		if _, written := path.Writes[variable]; !written {
			x.need(m, variable)
		}
	}
	return x.mode(condition, x.remembered(m, path, condition))
}

func (x *explorer) remembered(m *mode, path effect.Path, condition string) map[string]effect.Held {
	memory := map[string]effect.Held{}
	maps.Copy(memory, m.memory)
	maps.Copy(memory, path.Writes)
	maps.DeleteFunc(memory, func(variable string, held effect.Held) bool {
		return held.Name == "" || !slices.Contains(x.needed[condition], variable)
	})
	return memory
}

// findModesBelow follows the rules for the end of the input, or the others. None of the others can run after those.
func (im *importer) findModesBelow(atEOF bool) {
	for grew := true; grew; {
		grew = false
		add := func(to *mode, below ...*mode) {
			for _, m := range below {
				if !slices.Contains(to.below, m) {
					to.below, grew = append(to.below, m), true
				}
			}
		}
		for _, m := range im.modes {
			for _, e := range m.entries {
				if e.rule.pattern.atEOF != atEOF {
					continue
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
			}
		}
	}
}
