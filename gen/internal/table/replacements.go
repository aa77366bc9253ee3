package table

import (
	"slices"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// Replacements is the small table that finds the replacements in a value. A state is the
// index of its row. A row starts with the number of the replacement that a match ends in
// there, once for each of Contexts, as the next character may matter.
type Replacements struct {
	Rules    []*spec.Rule // of the replacements, by number from 1
	Contexts int          // 1, unless some pattern has an anchor

	Cells      []int
	FirstFinal int // the states from here on lead nowhere, and their rows have no columns for characters

	ByteColumns [256]int
	Bounds      []rune // the non-ASCII characters where the column changes
	WideColumns []int  // before the first of Bounds, and from each

	MayStray bool // a search can read any number of characters without a match

	compiled *machine.Replacements
	states   []int // by state of the minimal DFA
}

// newReplacements lays out compiled, which is nil for a spec whose lists are all empty.
func newReplacements(compiled *machine.Replacements) *Replacements {
	r := &Replacements{Contexts: 1, compiled: compiled, Cells: []int{0}, FirstFinal: 1, WideColumns: []int{0}}
	if compiled == nil {
		return r
	}
	m := compiled.Machine
	r.Rules = m.Spec.Rules
	if slices.ContainsFunc(r.Rules, func(rule *spec.Rule) bool { return rule.Pattern.HasAnchor() }) {
		r.Contexts = machine.Contexts
	}
	r.findColumns(m.Minimal.Alphabet, m.Spec.Bytes)
	r.fillRows(m)
	r.MayStray = mayStray(m)
	return r
}

func (r *Replacements) findColumns(alphabet *nfa.Alphabet, bytes bool) {
	column := func(c rune) int { return r.Contexts + int(alphabet.Class(c)) }
	for b := range r.ByteColumns {
		if b < utf8.RuneSelf || bytes {
			r.ByteColumns[b] = column(rune(b))
		}
	}
	if bytes {
		return
	}
	for class := range nfa.Class(alphabet.Len()) {
		for _, chars := range alphabet.Set(class) {
			if chars.Lo > utf8.RuneSelf {
				r.Bounds = append(r.Bounds, chars.Lo)
			}
		}
	}
	slices.Sort(r.Bounds)
	r.WideColumns[0] = column(utf8.RuneSelf)
	for _, c := range r.Bounds {
		r.WideColumns = append(r.WideColumns, column(c))
	}
}

func (r *Replacements) fillRows(m *machine.Machine) {
	d := m.Minimal
	isFinal := func(s dfa.State) bool { return s != dfa.Dead && slices.Max(d.Row(s)) == dfa.Dead }
	r.states = make([]int, d.Len())
	size := 0
	for s := range dfa.State(d.Len()) {
		if !isFinal(s) {
			r.states[s] = size
			size += r.Contexts + d.Alphabet.Len()
		}
	}
	r.FirstFinal = size
	for s := range dfa.State(d.Len()) {
		if isFinal(s) {
			r.states[s] = size
			size += r.Contexts
		}
	}

	r.Cells = make([]int, size)
	for s := range dfa.State(d.Len()) {
		row := r.Cells[r.states[s]:]
		for ahead := range machine.Context(r.Contexts) {
			row[ahead] = winnerBefore(m.Outcome(d.Tag(s)), ahead)
		}
		if !isFinal(s) {
			for class, to := range d.Row(s) {
				row[r.Contexts+class] = r.states[to]
			}
		}
	}
}

// winnerBefore returns the number of the first of candidates whose anchors hold before ahead, or 0.
func winnerBefore(candidates []machine.Candidate, ahead machine.Context) int {
	samples := [machine.Contexts]string{
		machine.TextEdge:  "",
		machine.LineEdge:  "\n",
		machine.WordChar:  "a",
		machine.OtherChar: " ",
	}
	for _, c := range candidates {
		if c.Condition == nil || c.Condition.Accepts(samples[ahead]) {
			// Each replacement has a kind of its own, and those follow Illegal.
			return int(c.Rule.Kind - spec.Illegal)
		}
	}
	return 0
}

// mayStray reports whether the states without a sure match have a cycle.
func mayStray(m *machine.Machine) bool {
	d := m.Minimal
	mayFail := func(s int) bool {
		outcome := m.Outcome(d.Tag(dfa.State(s)))
		return dfa.State(s) != dfa.Dead && (len(outcome) == 0 || outcome[len(outcome)-1].Condition != nil)
	}
	eachTarget := func(s int, visit func(int)) {
		for _, to := range d.Row(dfa.State(s)) {
			visit(int(to))
		}
	}
	return slices.Contains(afterCycles(d.Len(), mayFail, eachTarget), true)
}

// Origin returns the replacement that one of Rules stands for.
func (r *Replacements) Origin(rule *spec.Rule) *spec.Replacement { return r.compiled.Origins[rule] }

// Entries returns the states before a match of list, by the class of the character before.
func (r *Replacements) Entries(list *spec.Replacer) []int {
	entries := make([]int, r.Contexts)
	for behind, start := range r.starts(list) {
		entries[behind] = r.states[start]
	}
	return entries
}

// Starters returns the bytes that a match of list may start with.
func (r *Replacements) Starters(list *spec.Replacer) (starters [256]bool) {
	for _, start := range r.starts(list) {
		m := r.compiled.Machine
		for class, to := range m.Minimal.Row(start) {
			if to != dfa.Dead {
				markFirstBytes(&starters, m.Minimal.Alphabet.Set(nfa.Class(class)), m.Spec.Bytes)
			}
		}
	}
	return starters
}

func (r *Replacements) starts(list *spec.Replacer) (starts []dfa.State) {
	if len(list.Replacements) == 0 {
		return nil
	}
	for behind := range machine.Context(r.Contexts) {
		starts = append(starts, r.compiled.Machine.Entry(r.compiled.Modes[list], spec.EOF, behind).State)
	}
	return starts
}

// markFirstBytes marks the bytes that one of chars may start with. For a non-ASCII character,
// that is all non-ASCII bytes, so that a search for the marks never stops inside a character.
func markFirstBytes(marks *[256]bool, chars pattern.Set, bytes bool) {
	isWide := !bytes && len(chars) > 0 && chars[len(chars)-1].Hi >= utf8.RuneSelf
	for b := range marks {
		if chars.Contains(rune(b)) || isWide && b >= utf8.RuneSelf {
			marks[b] = true
		}
	}
}
