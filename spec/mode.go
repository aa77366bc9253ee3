package spec

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/nfa"
	"gopkg.in/yaml.v3"
)

// maxModes bounds the rule lists, which includes can make as long as the whole spec each.
const maxModes = 1000

// maxRules bounds the rules of all modes together. Each takes one NFA state at least.
const maxRules = nfa.MaxStates

func (r *reader) tooManyRules(pos Pos) {
	r.errorAt(pos, fmt.Sprintf("the spec is past the limit of %d rules", maxRules), "a rule counts once for each mode that includes it")
	r.tooLarge = true
}

// A member is one item of a mode: a rule, or else a mode to include.
type member struct {
	rule    *Rule
	include ModeID
	pos     Pos
}

// readModes reads the keys tokens and modes. All names come first, since a rule may name a later mode.
func (r *reader) readModes(top mapping) {
	main, _ := top.find("tokens")
	lists := []*yaml.Node{main.value}
	r.addMode("Main", main.pos)
	if node := top.value("modes"); node != nil && !isEmpty(node) {
		entries, _ := r.mapping(node, "modes", "modes: {String: [{name: Quote, literal: '\"', pop: true}]}")
		for _, e := range entries {
			if r.checkName(e.key, e.pos) && r.addMode(upperFirst(e.key), e.pos) {
				lists = append(lists, e.value)
			}
		}
	}
	includes := includer{reader: r, members: make([][]member, len(lists)), done: make([]bool, len(lists))}
	for id, list := range lists {
		if list != nil {
			includes.members[id] = r.readRuleList(ModeID(id), list)
		}
	}
	for id := range lists {
		includes.expand(ModeID(id))
	}
}

func (r *reader) addMode(name string, pos Pos) bool {
	switch other, taken := r.modes[name]; {
	case name == "Main" && taken:
		r.errorAt(pos, "the mode Main is the key tokens", "move these rules there, or rename the mode")
	case taken:
		r.errorAt(pos, fmt.Sprintf("the mode %s is already defined on line %d", shorten(name), r.spec.Modes[other].Pos.Line), "rename one of the two")
	case len(r.spec.Modes) == maxModes:
		if len(r.modes) == maxModes {
			r.errorAt(pos, fmt.Sprintf("the spec is past the limit of %d modes", maxModes), "")
		}
		r.modes[name] = Main // so that its uses give no further errors
	default:
		r.modes[name] = ModeID(len(r.spec.Modes))
		r.spec.Modes = append(r.spec.Modes, Mode{Name: name, Pos: pos})
		return true
	}
	return false
}

func (r *reader) readRuleList(id ModeID, list *yaml.Node) []member {
	what := "tokens"
	if id != Main {
		what = "the mode " + shorten(r.spec.Modes[id].Name)
	}
	items := r.list(list, what, leastSpec)
	if list.Kind == yaml.SequenceNode && len(items) == 0 {
		r.errorAt(posOf(list), what+" has no rules", "for example: "+leastSpec)
	}
	var members []member
	for item := range r.untilGivenUp(items) {
		members = append(members, r.readEntry(item)...)
	}
	return members
}

func (r *reader) knownMode(node *yaml.Node) (ModeID, bool) {
	name, ok := r.text(node, "a mode")
	if !ok {
		return Main, false
	}
	id, ok := r.modes[upperFirst(name.Value)]
	if !ok {
		var names []string
		for _, mode := range r.spec.Modes {
			names = append(names, mode.Name)
		}
		r.unknown("mode", name, names, "the modes are "+shorten(strings.Join(names, ", ")))
	}
	return id, ok
}

// An includer puts included rules in their place.
type includer struct {
	*reader
	members [][]member // by mode
	done    []bool
	open    []ModeID // the chain of includes under way
	total   int      // rules in the modes that are done
}

func (in *includer) expand(id ModeID) {
	if in.done[id] || in.total > maxRules {
		return
	}
	in.open = append(in.open, id)
	mode := &in.spec.Modes[id]
	present, included := map[*Rule]bool{}, map[ModeID]bool{}
	for _, m := range in.members[id] {
		if m.rule != nil {
			// No include can bring a mode's own rule, short of a cycle.
			mode.Rules = append(mode.Rules, m.rule)
		} else if first := slices.Index(in.open, m.include); first >= 0 {
			var cycle []string
			for _, open := range append(slices.Clone(in.open[first:]), m.include) {
				cycle = append(cycle, in.spec.Modes[open].Name)
			}
			in.errorAt(m.pos, "modes include each other in a cycle: "+shorten(strings.Join(cycle, " -> ")),
				"move the shared rules to a mode of their own")
		} else if !included[m.include] {
			included[m.include] = true
			in.expand(m.include)
			in.spec.Modes[m.include].Included = true
			for _, rule := range in.spec.Modes[m.include].Rules {
				if !present[rule] {
					present[rule], mode.Rules = true, append(mode.Rules, rule)
				}
			}
		}
	}
	in.open, in.done[id] = in.open[:len(in.open)-1], true
	if in.total += len(mode.Rules); in.total > maxRules && !in.tooLarge {
		in.tooManyRules(mode.Pos)
	}
}
