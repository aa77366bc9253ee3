package spec

// This file reads the lists of rules under tokens and modes, and expands their includes.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/internal/quote"
	"gopkg.in/yaml.v3"
)

// maxModes bounds the rule lists, which includes can make as long as the whole spec each.
const maxModes = 1000

// maxRules bounds the rules of all modes together. Each takes one NFA state at least.
const maxRules = nfa.MaxStates

func (r *reader) tooManyRules(pos Pos) {
	r.errorAt(pos, fmt.Sprintf("the spec is past the limit of %d rules", maxRules),
		"a rule counts once for each mode that includes it")
	r.tooLarge = true
}

// A member is one item of a mode: a rule, or else a mode to include.
type member struct {
	rule    *Rule
	include ModeID
	pos     Pos // of the include
}

// readModes reads the keys tokens and modes of top.
func (r *reader) readModes(top mapping) {
	// All names come first, since a rule may name a later mode.
	main := top.find("tokens")
	r.addMode("Main", main.pos)
	lists := []*yaml.Node{Main: main.value}
	if node := top.filled("modes"); node != nil {
		fields, _ := r.mapping(node, "modes", `modes: {String: [{name: Quote, literal: '"', pop: true}]}`)
		for _, f := range fields {
			if !r.checkName(f.key, f.pos) {
				continue
			}
			added := r.addMode(upperFirst(f.key), f.pos)
			if added {
				lists = append(lists, f.value)
			}
		}
	}

	members := make([][]member, len(lists))
	for id, list := range lists {
		if list != nil {
			members[id] = r.readRuleList(ModeID(id), list)
		}
	}

	in := includer{reader: r, members: members, done: make([]bool, len(lists))}
	for id := range lists {
		in.expand(ModeID(id))
	}
}

// addMode defines the mode name at pos, and reports whether it could.
func (r *reader) addMode(name string, pos Pos) bool {
	other, taken := r.modes[name]
	if taken && name == "Main" {
		r.errorAt(pos, "the mode Main is the key tokens", "move these rules there, or rename the mode")
		return false
	}
	if taken {
		line := r.spec.Modes[other].Pos.Line
		r.errorAt(pos, fmt.Sprintf("the mode %s is already defined on line %d", quote.Short(name), line),
			"rename one of the two")
		return false
	}
	if len(r.modes) == maxModes {
		r.errorAt(pos, fmt.Sprintf("the spec is past the limit of %d modes", maxModes), "")
	}
	if len(r.modes) >= maxModes {
		r.modes[name] = Main // so that its uses give no further errors
		return false
	}
	r.modes[name] = ModeID(len(r.spec.Modes))
	r.spec.Modes = append(r.spec.Modes, Mode{Name: name, Pos: pos})
	return true
}

// readRuleList reads list as the members of the mode id.
func (r *reader) readRuleList(id ModeID, list *yaml.Node) []member {
	what := "tokens"
	if id != Main {
		what = "the mode " + quote.Short(r.spec.Modes[id].Name)
	}
	items := r.list(list, what, leastSpec)
	if list.Kind == yaml.SequenceNode && len(items) == 0 {
		r.errorAt(posOf(list), what+" has no rules", "for example: "+leastSpec)
	}
	var members []member
	for _, item := range items {
		if r.gaveUp() {
			break
		}
		members = append(members, r.readEntry(item)...)
	}
	return members
}

// knownMode reads node as a reference to a mode.
func (r *reader) knownMode(node *yaml.Node) (ModeID, bool) {
	name, ok := r.text(node, "a mode")
	if !ok {
		return Main, false
	}
	if id, ok := r.modes[upperFirst(name.Value)]; ok {
		return id, true
	}
	var names []string
	for _, mode := range r.spec.Modes {
		names = append(names, mode.Name)
	}
	r.unknown("mode", name, names, "the modes are "+quote.Short(strings.Join(names, ", ")))
	return Main, false
}

// An includer puts included rules in their place.
type includer struct {
	*reader
	members [][]member // by mode
	done    []bool     // by mode
	open    []ModeID   // the chain of includes under way
	total   int        // rules in the modes that are done
}

// expand fills in the Rules of the mode id.
func (in *includer) expand(id ModeID) {
	if in.done[id] || in.total > maxRules {
		return
	}
	mode := &in.spec.Modes[id]
	in.open = append(in.open, id)
	mode.Rules = in.flatten(in.members[id])
	in.open = in.open[:len(in.open)-1]
	in.done[id] = true

	in.total += len(mode.Rules)
	if in.total > maxRules && !in.tooLarge {
		in.tooManyRules(mode.Pos)
	}
}

// flatten returns the rules that members stand for, each once.
func (in *includer) flatten(members []member) []*Rule {
	var rules []*Rule
	included := map[ModeID]bool{}
	present := map[*Rule]bool{} // only included rules: short of a cycle, no include brings a mode's own
	for _, m := range members {
		if m.rule != nil {
			rules = append(rules, m.rule)
			continue
		}
		if slices.Contains(in.open, m.include) {
			in.reportCycle(m)
			continue
		}
		if included[m.include] {
			continue
		}
		included[m.include] = true
		in.expand(m.include)
		other := &in.spec.Modes[m.include]
		other.Included = true
		for _, rule := range other.Rules {
			if !present[rule] {
				present[rule] = true
				rules = append(rules, rule)
			}
		}
	}
	return rules
}

// reportCycle reports m, which includes a mode that is still being expanded.
func (in *includer) reportCycle(m member) {
	var names []string
	for _, id := range in.open[slices.Index(in.open, m.include):] {
		names = append(names, in.spec.Modes[id].Name)
	}
	in.errorAt(m.pos, "modes include each other in a cycle: "+describeCycle(names),
		"move the shared rules to a mode of their own")
}

// describeCycle spells names as "a -> b -> a".
func describeCycle(names []string) string {
	return quote.Short(strings.Join(names, " -> ") + " -> " + names[0])
}
