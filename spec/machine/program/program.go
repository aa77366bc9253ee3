// Package program compiles the patterns that an automaton cannot run to instructions:
// those with groups to find, those with \k, and those under until.
//
// A [Program] holds the instructions of a whole spec, and each [Rule] says where its own
// start. The reference scanner and the generated scanners both run them as threads, by
// Pike's method. Take a spec's program from its machine.Machine, which drives a [Compiler].
package program

import (
	"slices"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// An Op says what an instruction does with its operand.
type Op uint8

// The operations.
const (
	OpMatch  Op = iota // the pattern has matched
	OpChar             // read a character of this set
	OpSplit            // go on, and as the second choice go to this instruction
	OpAnchor           // go on if this has the bit 4*behind + ahead, for the contexts around the position
	OpOpen             // this group starts
	OpClose            // this group ends
	OpRepeat           // read the text that this group has captured
)

// An Inst is an instruction.
type Inst struct {
	Op      Op
	Refers  bool // some path from here meets an OpRepeat
	Operand int
	Then    int // the next instruction
}

// A Program holds the instructions for all rules of a spec.
type Program struct {
	Insts    []Inst // the first is the one OpMatch, where all patterns end
	Sets     []pattern.Set
	Groups   []string // the groups' names by number; those that some \k names come first
	Captures int      // how many groups some \k names

	// Rules has the rules with groups, \k or until.
	Rules map[*spec.Rule]Rule
}

// A Rule says where the instructions of one rule start, and lists its groups by number.
type Rule struct {
	Pattern int // 0 if the pattern has neither groups nor \k
	Until   int // 0 without until

	Groups   []int     // the pattern's groups, in order of appearance
	Captured []int     // those of Groups whose text some \k repeats
	Pushed   []int     // those of Captured that go on the mode stack
	Repeats  []int     // the groups that the pattern's \k name
	Fixed    []Margins // for those of Groups that can be found without running the pattern
}

// Has reports whether some instruction of p has op.
func (p *Program) Has(op Op) bool {
	return slices.ContainsFunc(p.Insts, func(inst Inst) bool { return inst.Op == op })
}

// HasFixedGroups reports whether some rule of p has [Margins].
func (p *Program) HasFixedGroups() bool {
	for _, rule := range p.Rules {
		if len(rule.Fixed) > 0 {
			return true
		}
	}
	return false
}
