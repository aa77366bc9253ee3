package flex

import (
	"cmp"
	"maps"
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/flex/effect"
)

// A counter is a variable that one action counts up, another counts down, and a test reads, as
// for nested comments. A mode remembers its value at the outermost level. Counting up from there
// pushes a mode in which it is "nested", and counting down in that mode pops.

// nested is the Name of a counter's value in the modes that are pushed.
const nested = "nested"

var zeroCount = effect.Held{Name: "0", IsNumber: true}

// findCounters returns the counters of the file, or none if it uses the mode stack itself.
func (im *importer) findCounters() (counters []string) {
	var up, down, deciding []string
	for _, r := range im.rules {
		code := im.runAlone(r.action)
		usesStack := func(p effect.Path) bool { return p.Move.Pop || p.Move.Push != "" }
		if slices.ContainsFunc(code.Paths, usesStack) {
			return nil
		}
		up = append(up, code.CountsUp...)
		down = append(down, code.CountsDown...)
		differs := func(p effect.Path) bool { return !p.Fatal && p.Outcome != code.Paths[0].Outcome }
		if slices.ContainsFunc(code.Paths, differs) {
			deciding = append(deciding, code.Reads...)
		}
	}
	for _, variable := range up {
		isCounter := slices.Contains(down, variable) && slices.Contains(deciding, variable)
		if isCounter && !slices.Contains(counters, variable) {
			counters = append(counters, variable)
		}
	}
	return counters
}

// zeroCounters returns the memory of c before anything has been counted.
func (x *explorer) zeroCounters(c *condition) map[string]effect.Held {
	memory := map[string]effect.Held{}
	for _, counter := range x.program.Counters {
		if slices.Contains(x.needed[c.name], counter) {
			memory[counter] = zeroCount
		}
	}
	return memory
}

// count gives e its move, and reports true, if it changes a counter by one and stays in the start condition of m.
func (x *explorer) count(m *mode, e *entry) bool {
	if e.path.Move != (effect.Move{}) {
		return false
	}
	for _, counter := range x.program.Counters {
		before := m.memory[counter]
		after := e.path.Writes[counter]
		if !before.IsNumber || !after.IsNumber {
			continue
		}
		switch after.Number - before.Number {
		case 1:
			// All nested levels share the value of the first, and so one mode.
			inner := before
			if before.Name != nested {
				inner = effect.Held{Name: nested, IsNumber: true, Number: after.Number}
			}
			e.pushTo = x.follow(m, writing(e.path, counter, inner), m.condition.name)
			return true
		case -1:
			e.path.Move.Pop = before.Name == nested // a closer too many changes nothing
			return true
		}
	}
	return false
}

// writing returns a copy of path that leaves held in variable.
func writing(path effect.Path, variable string, held effect.Held) effect.Path {
	writes := map[string]effect.Held{}
	maps.Copy(writes, path.Writes)
	writes[variable] = held
	path.Writes = writes
	return path
}

// resetCounters takes a counter to be 0 again when e gives up the start condition that counts it
// early, as after an error. Otherwise INITIAL would need a copy for each value.
func (x *explorer) resetCounters(m *mode, e *entry) {
	if e.path.Move.Switch != initial {
		return
	}
	for _, counter := range x.program.Counters {
		countsDownHere := func(r *rule) bool {
			isOwn := r.activeIn(m.condition) && !r.activeIn(x.conditions[0])
			return isOwn && slices.Contains(x.run(r.action, m.situation()).CountsDown, counter)
		}
		if slices.ContainsFunc(x.rules, countsDownHere) {
			e.path = writing(e.path, counter, zeroCount)
		}
	}
}

// doubtCounter keeps e a guess if only a counter has decided it, since other code may change the counter too.
func (c chooser) doubtCounter(e *entry) {
	uncounted := c.in.situation()
	uncounted.Memory = maps.Clone(uncounted.Memory)
	first := ""
	for _, counter := range c.program.Counters {
		if uncounted.Memory[counter].IsNumber && slices.Contains(e.code.Reads, counter) {
			first = cmp.Or(first, counter)
			delete(uncounted.Memory, counter)
		}
	}
	if first == "" || len(e.rivals) > 1 {
		return
	}
	guess := c.choose(e.rule, c.run(e.rule.action, uncounted))
	if len(guess.rivals) > 1 {
		e.rivals = guess.rivals
		e.counter = first
	}
}
