package lint

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/spec"
)

// entersAtAnyDepth returns the modes that a rule makes current, now or after a later pop.
func entersAtAnyDepth(rule *spec.Rule) (modes []spec.ModeID) {
	if rule.SwitchesFirst {
		modes = append(modes, rule.SwitchTarget)
	}
	if rule.Move == spec.Push || rule.Move == spec.Switch {
		modes = append(modes, rule.Target)
	}
	return modes
}

// entersAtSameDepth returns the mode that a rule puts in the place of the current one, if any.
func entersAtSameDepth(rule *spec.Rule) []spec.ModeID {
	switch {
	case rule.Move == spec.Switch && !rule.PopsFirst, rule.Move == spec.Push && rule.PopsFirst:
		return []spec.ModeID{rule.Target}
	case rule.SwitchesFirst:
		return []spec.ModeID{rule.SwitchTarget}
	}
	return nil
}

// shortensStack reports whether a rule pops and does not push again.
func shortensStack(rule *spec.Rule) bool {
	return rule.Move == spec.Pop || rule.Move == spec.Switch && rule.PopsFirst
}

// reachable marks the modes that some of from lead to, given what each rule enters.
func (l *linter) reachable(enters func(*spec.Rule) []spec.ModeID, from ...spec.ModeID) []bool {
	reached := make([]bool, len(l.Spec.Modes))
	for pending := slices.Clone(from); len(pending) > 0; pending = pending[1:] {
		if mode := pending[0]; !reached[mode] {
			reached[mode] = true
			for _, rule := range l.Spec.Modes[mode].Rules {
				pending = append(pending, enters(rule)...)
			}
		}
	}
	return reached
}

func (l *linter) isExternal(mode spec.ModeID) bool {
	return slices.Contains(l.Spec.External.Modes, mode)
}

func externalHint(mode spec.Mode, does string) string {
	return fmt.Sprintf("if Go code %s it, say so with external: {modes: [%s]}", does, mode.Name)
}

// checkReachableModes returns which modes the rules, or Go code, can enter.
func (l *linter) checkReachableModes() []bool {
	entered := l.reachable(entersAtAnyDepth, append([]spec.ModeID{spec.Main}, l.Spec.External.Modes...)...)
	for id, mode := range l.Spec.Modes {
		if !entered[id] && !mode.Included {
			l.warn(mode.Pos, fmt.Sprintf("the mode %s is unreachable: no rule on the way from Main enters it", mode.Name),
				fmt.Sprintf("add push: %s to a rule, or remove the mode; %s", mode.Name, externalHint(mode, "enters")))
		}
	}
	return entered
}

// checkWaysOut warns once about each pushed mode from which no switch leads to a pop.
func (l *linter) checkWaysOut() {
	checked := map[spec.ModeID]bool{}
	pops := func(rule *spec.Rule) bool { return shortensStack(rule) && l.wins(rule) }
	for _, rule := range l.Spec.Rules {
		if rule.Move != spec.Push || checked[rule.Target] || !l.wins(rule) {
			continue
		}
		checked[rule.Target] = true
		wayOut := false
		for id, reached := range l.reachable(entersAtSameDepth, rule.Target) {
			wayOut = wayOut || reached && (l.isExternal(spec.ModeID(id)) || slices.ContainsFunc(l.Spec.Modes[id].Rules, pops))
		}
		if mode := l.Spec.Modes[rule.Target]; !wayOut {
			l.warn(mode.Pos, fmt.Sprintf("the mode %s has no way out: %s pushes it on line %d, and no rule pops it", mode.Name, l.quote(l.fates[rule].example()), rule.Pos.Line),
				"add pop: true to the rule that ends it, or enter it with switch; "+externalHint(mode, "leaves"))
		}
	}
}

// checkSwitchesBack warns once about each mode that a switch enters and no rule leaves.
func (l *linter) checkSwitchesBack() {
	pushed := slices.Clone(l.Spec.External.Modes)
	for _, rule := range l.Spec.Rules {
		if rule.Move == spec.Push {
			pushed = append(pushed, rule.Target)
		}
	}
	canPop, checked := l.reachable(entersAtAnyDepth, pushed...), map[spec.ModeID]bool{spec.Main: true}
	for _, rule := range l.Spec.Rules {
		// A rule that needs no text only passes on to the mode that is meant to last.
		if rule.Move != spec.Switch || checked[rule.Target] || !l.wins(rule) || rule.Pattern.MatchesEmpty() || l.isExternal(rule.Target) {
			continue
		}
		checked[rule.Target] = true
		mode := l.Spec.Modes[rule.Target]
		leaves := func(r *spec.Rule) bool {
			switches := r.Move == spec.Switch && r.Target != rule.Target || r.SwitchesFirst && r.SwitchTarget != rule.Target
			return l.wins(r) && (switches || canPop[rule.Target] && (r.Move == spec.Pop || r.PopsFirst))
		}
		if slices.ContainsFunc(mode.Rules, leaves) {
			continue
		}
		hint := "add switch: to the rule that ends it; if it is meant to last, or Go code leaves it, say so with external: {modes: [" + mode.Name + "]}"
		if slices.ContainsFunc(mode.Rules, func(r *spec.Rule) bool { return r.Move == spec.Pop && l.wins(r) }) {
			hint = fmt.Sprintf("its pop has no mode to return to, since switch saves none: write push: %s on line %d", mode.Name, rule.Pos.Line)
		}
		l.warn(mode.Pos, fmt.Sprintf("the mode %s is never left: %s switches to it on line %d, and it takes the rest of the input",
			mode.Name, l.quote(l.fates[rule].example()), rule.Pos.Line), hint)
	}
}
