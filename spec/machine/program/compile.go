package program

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/anchor"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// maxParts bounds the nodes of a pattern that the scanner runs for each token, and so its work for each character.
const maxParts = 100_000

// The prices, for a [dfa.Budget]. Those of instructions and ranges cover writing them out as source code.
const (
	nodeWork   = 20
	instWork   = 2500
	instCells  = 350
	lookupWork = 100 // for each range of a set that is looked up
)

// A Compiler makes the program of one spec, a rule at a time.
type Compiler struct {
	program *Program
	bytes   bool
	budget  dfa.Budget
	expand  func(*pattern.Node) (*nfa.NFA, error)

	groupNumbers map[string]int
	onStack      map[int]bool // the groups that a \k in some rule's pattern names
	setNumbers   map[string]int
	nodeSets     map[*pattern.Node]int // saves spelling a set again for each copy of its node
	products     map[*pattern.Node]*nfa.NFA

	marksGroups bool  // the pattern at hand gets OpOpen and OpClose
	err         error // the first error; nothing is compiled after it
}

// NewCompiler returns a compiler for the rules of s, which draws on budget. Threads
// cannot intersect or subtract, so expand must give the automaton of an And or an Except.
func NewCompiler(s *spec.Spec, budget dfa.Budget, expand func(*pattern.Node) (*nfa.NFA, error)) *Compiler {
	c := &Compiler{
		program:      &Program{Insts: []Inst{{Op: OpMatch}}, Rules: map[*spec.Rule]Rule{}},
		bytes:        s.Bytes,
		budget:       budget,
		expand:       expand,
		groupNumbers: map[string]int{},
		onStack:      map[int]bool{},
		setNumbers:   map[string]int{},
		nodeSets:     map[*pattern.Node]int{},
		products:     map[*pattern.Node]*nfa.NFA{},
	}
	// The groups that \k names get the lowest numbers, so a short array holds their texts.
	for _, rule := range s.Rules {
		for _, group := range c.references(rule.Pattern) {
			c.onStack[group] = true
		}
		c.references(rule.Until)
	}
	c.program.Captures = len(c.program.Groups)
	return c
}

// Program returns the program of the rules that have been added.
func (c *Compiler) Program() *Program { return c.program }

// Add compiles what rule needs beside the automata, which for most rules is nothing.
func (c *Compiler) Add(rule *spec.Rule) error {
	compiled := Rule{
		Repeats: c.references(rule.Pattern),
		Groups:  c.numberGroups(rule.Pattern.Groups()),
	}
	if !rule.Pattern.HasReference() && compiled.Groups == nil && rule.Until == nil {
		return nil
	}
	if c.err != nil {
		return c.err
	}
	if err := c.findCaptured(rule, &compiled); err != nil {
		return err
	}
	tree := rule.Pattern.Capturing()
	runsPattern := compiled.Repeats != nil || compiled.Captured != nil
	if runsPattern && tree.Size() > maxParts || rule.Until != nil && rule.Until.Size() > maxParts {
		const format = `a pattern that has \k, captures for it or stands under until grows past the limit of %d parts`
		return fmt.Errorf(format, maxParts)
	}

	if compiled.Repeats != nil || compiled.Groups != nil {
		c.marksGroups = true
		compiled.Pattern = c.compilePattern(tree)
		compiled.Fixed = c.fixedGroups(tree)
	}
	if rule.Until != nil {
		c.marksGroups = false
		compiled.Until = c.compilePattern(rule.Until)
	}
	c.program.Rules[rule] = compiled
	return c.err
}

// findCaptured fills in Captured and Pushed of compiled, which has the Groups of rule.
func (c *Compiler) findCaptured(rule *spec.Rule, compiled *Rule) error {
	inUntil := c.references(rule.Until)
	for _, group := range inUntil {
		if !slices.Contains(compiled.Groups, group) {
			return fmt.Errorf("there is no group named %s", c.program.Groups[group])
		}
	}
	for _, group := range compiled.Groups {
		pushed := rule.Move == spec.Push && c.onStack[group]
		if pushed {
			compiled.Pushed = append(compiled.Pushed, group)
		}
		if pushed || slices.Contains(inUntil, group) {
			compiled.Captured = append(compiled.Captured, group)
		}
	}
	return nil
}

// spend pays for work and cells, and reports whether compiling can go on.
func (c *Compiler) spend(work, cells int64) bool {
	if c.err == nil {
		c.err = c.budget.Spend(work, cells)
	}
	return c.err == nil
}

// references returns the groups that the \k in tree name. tree may be nil.
func (c *Compiler) references(tree *pattern.Node) []int {
	if tree == nil || !tree.HasReference() {
		return nil
	}
	// Add refuses a larger tree.
	if !c.spend(int64(min(tree.Size(), maxParts))*nodeWork, 0) {
		return nil
	}
	return c.numberGroups(tree.References())
}

// numberGroups returns the number of each of names. A new name gets the next number.
func (c *Compiler) numberGroups(names []string) []int {
	var numbers []int
	for _, name := range names {
		number, known := c.groupNumbers[name]
		if !known {
			number = len(c.program.Groups)
			c.groupNumbers[name] = number
			c.program.Groups = append(c.program.Groups, name)
		}
		numbers = append(numbers, number)
	}
	return numbers
}

// numberSet returns the index of set in the program's Sets, adding it if it is new.
func (c *Compiler) numberSet(set pattern.Set) int {
	ranges := int64(len(set))
	c.spend(ranges*lookupWork, 0)
	key := fmt.Sprint([]pattern.Range(set))
	number, known := c.setNumbers[key]
	if !known {
		c.spend(ranges*instWork, ranges*instCells)
		number = len(c.program.Sets)
		c.setNumbers[key] = number
		c.program.Sets = append(c.program.Sets, set)
	}
	return number
}

// emit adds an instruction, and returns its index.
func (c *Compiler) emit(op Op, operand, then int) int {
	c.spend(instWork, instCells)
	insts := c.program.Insts
	refers := op == OpRepeat || insts[then].Refers || op == OpSplit && insts[operand].Refers
	c.program.Insts = append(c.program.Insts, Inst{Op: op, Refers: refers, Operand: operand, Then: then})
	return len(insts)
}

// compilePattern adds the instructions for a whole pattern, and returns the first. That is never 0.
func (c *Compiler) compilePattern(tree *pattern.Node) int {
	first := c.compile(tree, 0)
	if first == 0 {
		return c.emit(OpSplit, 0, 0)
	}
	return first
}

// compile adds instructions that match tree and go on to then, and returns the first.
// Working from the end backwards, it knows each instruction's successor beforehand.
func (c *Compiler) compile(tree *pattern.Node, then int) int {
	if !c.spend(nodeWork, 0) {
		return then
	}
	switch tree.Op {
	case pattern.Chars:
		set, known := c.nodeSets[tree]
		if !known {
			set = c.numberSet(tree.Set)
			c.nodeSets[tree] = set
		}
		return c.emit(OpChar, set, then)
	case pattern.Concat:
		return c.concat(tree, then)
	case pattern.Alternate:
		var branches []int
		for _, sub := range tree.Subs {
			branches = append(branches, c.compile(sub, then))
		}
		return c.choose(branches)
	case pattern.Repeat:
		return c.repeat(tree, then)
	case pattern.And, pattern.Except:
		return c.product(tree, then)
	case pattern.Reference:
		return c.emit(OpRepeat, c.groupNumbers[tree.Group], then)
	}
	return c.emit(OpAnchor, anchor.Mask(tree.Op), then)
}

func (c *Compiler) concat(tree *pattern.Node, then int) int {
	isGroup := c.marksGroups && tree.Group != ""
	if isGroup {
		then = c.emit(OpClose, c.groupNumbers[tree.Group], then)
	}
	for _, sub := range slices.Backward(tree.Subs) {
		then = c.compile(sub, then)
	}
	if isGroup {
		then = c.emit(OpOpen, c.groupNumbers[tree.Group], then)
	}
	return then
}

// choose returns an instruction that leads to each of branches, the preferred first.
func (c *Compiler) choose(branches []int) int {
	if len(branches) == 0 {
		return c.emit(OpChar, c.numberSet(nil), 0) // no character is in the empty set
	}
	last := len(branches) - 1
	first := branches[last]
	for _, branch := range slices.Backward(branches[:last]) {
		first = c.emit(OpSplit, first, branch)
	}
	return first
}

// repeat has the shapes that Go's regexp compiles to. They decide which match is preferred when a body can be empty.
func (c *Compiler) repeat(tree *pattern.Node, exit int) int {
	choices := func(body int) (preferred, other int) {
		if tree.Lazy {
			return exit, body
		}
		return body, exit
	}
	optional := func(body int) int {
		preferred, other := choices(body)
		return c.emit(OpSplit, other, preferred)
	}

	sub := tree.Subs[0]
	first := exit
	copies := tree.Min
	if tree.Max == pattern.Unbounded {
		// The body leads back to the loop's split, so that gets its targets afterwards.
		again := c.emit(OpSplit, exit, exit)
		if sub.HasReference() {
			c.program.Insts[again].Refers = true
		}
		body := c.compile(sub, again)
		split := &c.program.Insts[again]
		split.Then, split.Operand = choices(body)
		switch {
		case tree.Min > 0:
			first = body
			copies--
		case sub.MatchesEmpty():
			first = optional(body)
		default:
			first = again
		}
	}
	for range tree.Max - tree.Min {
		first = optional(c.compile(sub, first))
	}
	for range copies {
		first = c.compile(sub, first)
	}
	return first
}

// product writes out the automaton of an And or an Except. It prefers longer matches.
func (c *Compiler) product(tree *pattern.Node, then int) int {
	n := c.products[tree]
	if n == nil {
		n, c.err = c.expand(tree)
		if c.err != nil {
			return then
		}
		c.products[tree] = n
	}
	// Each state gets its instruction beforehand, since edges lead both ways.
	base := len(c.program.Insts)
	for range n.States {
		c.emit(OpSplit, then, then)
	}
	for id, state := range n.States {
		if c.err != nil {
			return then
		}
		var branches []int
		for _, edge := range state.Edges {
			set := c.numberSet(n.Alphabet.Set(edge.On...))
			branches = append(branches, c.emit(OpChar, set, base+int(edge.To)))
		}
		if state.Tag != 0 {
			branches = append(branches, then)
		}
		target := c.choose(branches)
		c.program.Insts[base+id].Then = target
		c.program.Insts[base+id].Operand = target
	}
	return base + int(n.Starts[0])
}
