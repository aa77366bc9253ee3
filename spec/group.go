package spec

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/spec/internal/suggest"
)

// BodyGroup is the group that every rule with until has: the text between the opener and the closer.
const BodyGroup = "body"

// StackGroups returns, sorted, the names of the groups that a \k in some rule's pattern looks for on the mode stack.
func (s *Spec) StackGroups() (names []string) {
	for _, rule := range s.Rules {
		names = append(names, rule.Pattern.References()...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// referencePos returns where text has \k<name>, or any \k for no name. One that a fragment brings in gives the start.
func referencePos(text Text, name string) Pos {
	if name != "" {
		name += ">"
	}
	return text.PosAt(max(0, strings.Index(text.Value, `\k<`+name)))
}

// checkGroups checks what one rule alone shows about its groups and its \k.
func (e *entryReader) checkGroups(rule *Rule) {
	if rule.Pattern.HasReference() {
		switch pos := referencePos(rule.Text, ""); {
		case rule.Until != nil:
			e.errorAt(pos, `a rule with until cannot have \k in its pattern`, `the pattern captures the group, and until repeats it with \k`)
		case rule.Pattern != rule.Pattern.Capturing():
			e.errorAt(pos, `a rule with and or except cannot have \k`, "move that part of the pattern to a fragment, with its and or except")
		case rule.Pattern.HasLazy():
			e.errorAt(pos, `a pattern cannot have both \k and a lazy repeat`, `to run on to the first \k, put it under the key until of the rule that captures`)
		}
	}
	if rule.Until == nil {
		return
	}
	groups := rule.Pattern.Groups()
	if slices.Contains(groups, BodyGroup) {
		e.errorAt(rule.Text.PosAt(max(0, strings.Index(rule.Text.Value, "<"+BodyGroup+">"))),
			"a rule with until already has a group named "+BodyGroup, "it is the text between the opener and the closer; rename your group")
	}
	for _, name := range rule.Until.References() {
		if !slices.Contains(groups, name) {
			e.errorAt(referencePos(e.until, name), fmt.Sprintf("the rule's pattern has no group named %s", shorten(name)),
				cmp.Or(suggest.Hint(name, groups), fmt.Sprintf("in the pattern, put (?P<%s>...) around the text that until must repeat", shorten(name))))
		}
	}
}

// checkStackReferences refuses a \k in a pattern if no rule can put its group on the mode stack.
func (r *reader) checkStackReferences() {
	var pushed []string
	for _, rule := range r.spec.Rules {
		if rule.Move == Push && rule.Pattern == nil {
			return // that faulty pattern may be the one with the group
		} else if rule.Move == Push {
			pushed = append(pushed, rule.Pattern.Groups()...)
		}
	}
	slices.Sort(pushed)
	for _, rule := range r.spec.Rules {
		if rule.Pattern == nil || rule.Until != nil {
			continue
		}
		for _, name := range rule.Pattern.References() {
			if _, found := slices.BinarySearch(pushed, name); found || len(r.errors) > maxErrors {
				continue
			}
			hint := cmp.Or(suggest.Hint(name, pushed), `in a pattern, \k repeats what the rule that pushed the mode captured`)
			if slices.Contains(rule.Pattern.Groups(), name) {
				hint = fmt.Sprintf(`to repeat the rule's own group, keep the opener as the pattern and move the closer to until: '\k<%s>'`, shorten(name))
			}
			r.errorAt(referencePos(rule.Text, name), fmt.Sprintf("no rule with push has a group named %s", shorten(name)), hint)
		}
	}
}
