package flex

import (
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

// findCounters leaves a file alone that uses the mode stack itself.
func (im *importer) findCounters() (counters []string) {
	var up, down, deciding []string
	for _, r := range im.rules {
		code := im.runAlone(r.action)
		if slices.ContainsFunc(code.Paths, func(p effect.Path) bool { return p.Move.Pop || p.Move.Push != "" }) {
			return nil
		}
		up, down = append(up, code.CountsUp...), append(down, code.CountsDown...)
		if slices.ContainsFunc(code.Paths, func(p effect.Path) bool { return !p.Fatal && p.Outcome != code.Paths[0].Outcome }) {
			deciding = append(deciding, code.Reads...)
		}
	}
	for _, variable := range up {
		if slices.Contains(down, variable) && slices.Contains(deciding, variable) && !slices.Contains(counters, variable) {
			counters = append(counters, variable)
		}
	}
	return counters
}

// count gives e its move, and reports true, if it changes a counter by one and stays in the start condition.
func (x *explorer) count(m *mode, e *entry) bool {
	for _, counter := range x.program.Counters {
		before, after := m.memory[counter], e.path.Writes[counter]
		if e.path.Move != (effect.Move{}) || !before.IsNumber || !after.IsNumber {
			continue
		}
		inner := e.path
		inner.Writes = maps.Clone(inner.Writes)
		switch step := after.Number - before.Number; {
		case step == 1 && before.Name == nested:
			inner.Writes[counter] = before
			e.pushTo = x.follow(m, inner, m.condition.name)
		case step == 1:
			after.Name = nested
			inner.Writes[counter] = after
			e.pushTo = x.follow(m, inner, m.condition.name)
		case step == -1:
			e.path.Move.Pop = before.Name == nested // a closer too many changes nothing
		default:
			continue
		}
		return true
	}
	return false
}

// resetCounters takes a counter to be 0 again when the start condition that counts it is given up
// early, as after an error. Otherwise INITIAL would need a copy for each value.
func (x *explorer) resetCounters(m *mode, e *entry) {
	for _, counter := range x.program.Counters {
		if e.path.Move.Switch == initial && slices.ContainsFunc(x.rules, func(r *rule) bool {
			return r.activeIn(m.condition) && !r.activeIn(x.conditions[0]) && slices.Contains(x.run(r.action, m.situation()).CountsDown, counter)
		}) {
			writes := map[string]effect.Held{}
			maps.Copy(writes, e.path.Writes)
			writes[counter], e.path.Writes = zeroCount, writes
		}
	}
}

// uncounted returns the situation of a mode without its counters, and the first of them.
func (x *explorer) uncounted(m *mode, code *effect.Result) (in effect.Situation, counter string) {
	in = m.situation()
	in.Memory = maps.Clone(in.Memory)
	for _, name := range slices.Backward(x.program.Counters) {
		if in.Memory[name].IsNumber && slices.Contains(code.Reads, name) {
			counter = name
			delete(in.Memory, name)
		}
	}
	return in, counter
}
