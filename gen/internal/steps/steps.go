// Package steps compiles the patterns that the table cannot run, because they
// have groups to find or text to repeat, to the steps of the driver's threads.
package steps

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/gen/internal/driver"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// An Action says what a step does. The driver's threads.go describes each.
type Action uint8

// The actions.
const (
	End Action = iota
	Take
	Fork
	Anchor
	Open
	Close
	Repeat
)

// A Step is an action, its operand, and the step that follows.
type Step struct {
	Action        Action
	Operand, Then int
}

// A Program holds the steps of all patterns of a spec.
type Program struct {
	Steps    []Step // the first is the End of all
	Sets     []pattern.Set
	Groups   []string // those that some \k names come first
	Captures int      // how many those are
	Rules    map[*spec.Rule]Rule

	bytes      bool
	setNumbers map[string]int
	err        error
}

// A Rule is where a rule's steps start, or 0 if it has none.
type Rule struct {
	Pattern, Until int
	Captured       []int     // the groups whose text its match must keep
	Repeats        []int     // the groups that its pattern's \k name
	Fixed          []Margins // of the groups that can be found without the threads
}

// New compiles the patterns of s that have groups or \k, and those of until.
func New(s *spec.Spec) (*Program, error) {
	p := &Program{Steps: make([]Step, 1), Rules: map[*spec.Rule]Rule{}, bytes: s.Bytes, setNumbers: map[string]int{}}
	var fromStack []int
	for _, rule := range s.Rules {
		fromStack = append(fromStack, p.numbers(rule.Pattern.References())...)
		if rule.Until != nil {
			p.numbers(rule.Until.References())
		}
	}
	p.Captures = len(p.Groups)
	for _, rule := range s.Rules {
		compiled, groups := Rule{Repeats: p.numbers(rule.Pattern.References())}, p.numbers(rule.Pattern.Groups())
		if len(groups) > 0 || len(compiled.Repeats) > 0 {
			compiled.Pattern = p.entry(rule.Pattern.Capturing(), true)
			compiled.Fixed = p.fixedGroups(rule.Pattern.Capturing())
		}
		var repeated []int
		if rule.Until != nil {
			compiled.Until, repeated = p.entry(rule.Until, false), p.numbers(rule.Until.References())
		}
		compiled.Captured = slices.DeleteFunc(groups, func(group int) bool {
			return !slices.Contains(repeated, group) && (rule.Move != spec.Push || !slices.Contains(fromStack, group))
		})
		if p.err != nil {
			return nil, spec.Diagnostics{s.Diagnose(rule.Pos, fmt.Sprintf("%v, because of %s", p.err, s.Describe(rule)), "")}
		}
		if compiled.Pattern != 0 || compiled.Until != 0 {
			p.Rules[rule] = compiled
		}
	}
	return p, nil
}

// Has reports whether some step has an action.
func (p *Program) Has(action Action) bool {
	return slices.ContainsFunc(p.Steps, func(step Step) bool { return step.Action == action })
}

func (p *Program) numbers(names []string) (groups []int) {
	for _, name := range names {
		if !slices.Contains(p.Groups, name) {
			p.Groups = append(p.Groups, name)
		}
		groups = append(groups, slices.Index(p.Groups, name))
	}
	return groups
}

func (p *Program) add(action Action, operand, then int) int {
	p.Steps = append(p.Steps, Step{action, operand, then})
	return len(p.Steps) - 1
}

// entry returns where a pattern's steps start, which is never 0.
func (p *Program) entry(tree *pattern.Node, captures bool) int {
	if tree.Size() > nfa.MaxStates {
		p.err = fmt.Errorf("the pattern grows past the limit of %d steps", nfa.MaxStates)
		return 0
	}
	if first := p.compile(tree, 0, captures); first != 0 {
		return first
	}
	return p.add(Fork, 0, 0)
}

// compile adds the steps for a tree, which go on to then, and returns the first.
func (p *Program) compile(tree *pattern.Node, then int, captures bool) int {
	switch tree.Op {
	case pattern.Chars:
		return p.take(tree.Set, then)
	case pattern.Concat:
		isGroup := captures && tree.Group != ""
		if isGroup {
			then = p.add(Close, slices.Index(p.Groups, tree.Group), then)
		}
		for _, sub := range slices.Backward(tree.Subs) {
			then = p.compile(sub, then, captures)
		}
		if isGroup {
			then = p.add(Open, slices.Index(p.Groups, tree.Group), then)
		}
		return then
	case pattern.Alternate:
		var branches []int
		for _, sub := range tree.Subs {
			branches = append(branches, p.compile(sub, then, captures))
		}
		return p.fork(branches)
	case pattern.Repeat:
		return p.repeat(tree, then, captures)
	case pattern.And, pattern.Except:
		return p.product(tree, then)
	case pattern.Reference:
		return p.add(Repeat, slices.Index(p.Groups, tree.Group), then)
	}
	return p.add(Anchor, sidesOf(tree.Op), then)
}

func (p *Program) take(set pattern.Set, then int) int {
	key := fmt.Sprint([]pattern.Range(set))
	if _, known := p.setNumbers[key]; !known {
		p.setNumbers[key], p.Sets = len(p.Sets), append(p.Sets, set)
	}
	return p.add(Take, p.setNumbers[key], then)
}

// fork returns a step that leads to each of branches, the preferred first.
func (p *Program) fork(branches []int) int {
	if len(branches) == 0 {
		return p.take(nil, 0)
	}
	first := branches[len(branches)-1]
	for _, branch := range slices.Backward(branches[:len(branches)-1]) {
		first = p.add(Fork, first, branch)
	}
	return first
}

// repeat has the shapes that Go's regexp compiles to. They decide which match is preferred when a body can be empty.
func (p *Program) repeat(tree *pattern.Node, then int, captures bool) int {
	choice := func(body int) Step {
		if tree.Lazy {
			return Step{Fork, body, then}
		}
		return Step{Fork, then, body}
	}
	optional := func(body int) int { return p.add(Fork, choice(body).Operand, choice(body).Then) }
	sub, first, copies := tree.Subs[0], then, tree.Min
	if tree.Max == pattern.Unbounded {
		again := p.add(Fork, 0, 0)
		first = p.compile(sub, again, captures)
		p.Steps[again] = choice(first)
		if copies--; tree.Min == 0 && sub.MatchesEmpty() {
			first = optional(first)
		} else if tree.Min == 0 {
			first = again
		}
	}
	for range tree.Max - tree.Min {
		first = optional(p.compile(sub, first, captures))
	}
	for range copies {
		first = p.compile(sub, first, captures)
	}
	return first
}

// product goes by way of an automaton, as threads cannot intersect or subtract.
func (p *Program) product(tree *pattern.Node, then int) int {
	n, err := machine.PatternNFA(tree, p.bytes, dfa.DefaultMaxStates)
	if err != nil {
		p.err = err
		return then
	}
	first := len(p.Steps)
	p.Steps = append(p.Steps, make([]Step, len(n.States))...)
	for id, state := range n.States {
		var branches []int
		for _, edge := range state.Edges {
			branches = append(branches, p.take(n.Alphabet.Set(edge.On...), first+int(edge.To)))
		}
		for _, to := range state.Epsilon {
			branches = append(branches, first+int(to))
		}
		if state.Tag != 0 {
			branches = append(branches, then)
		}
		target := p.fork(branches)
		p.Steps[first+id] = Step{Fork, target, target}
	}
	return first + int(n.Starts[0])
}

// sidesOf returns a bit for each pair of sides between which an anchor holds.
func sidesOf(anchor pattern.Op) (bits int) {
	for before := range machine.Context(driver.CharClasses) {
		for after := range machine.Context(driver.CharClasses) {
			if map[pattern.Op]bool{
				pattern.BeginText:    before == machine.TextEdge,
				pattern.BeginLine:    before <= machine.LineEdge,
				pattern.EndText:      after == machine.TextEdge,
				pattern.EndLine:      after <= machine.LineEdge,
				pattern.WordBoundary: (before == machine.WordChar) != (after == machine.WordChar),
			}[anchor] {
				bits |= 1 << (before*driver.CharClasses + after)
			}
		}
	}
	return bits
}
