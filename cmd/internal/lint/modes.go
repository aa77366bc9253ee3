package lint

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/spec"
)

// entersAtAnyDepth returns the modes that rule makes current, now or after a later pop.
func entersAtAnyDepth(rule *spec.Rule) (modes []spec.ModeID) {
	if rule.SwitchesFirst {
		modes = append(modes, rule.SwitchTarget)
	}
	if rule.Move == spec.Push || rule.Move == spec.Switch {
		modes = append(modes, rule.Target)
	}
	return modes
}

// entersAtSameDepth returns the mode that rule puts in the place of the current one, if any.
func entersAtSameDepth(rule *spec.Rule) []spec.ModeID {
	switch {
	case rule.Move == spec.Switch && !rule.PopsFirst, rule.Move == spec.Push && rule.PopsFirst:
		return []spec.ModeID{rule.Target}
	case rule.SwitchesFirst:
		return []spec.ModeID{rule.SwitchTarget}
	}
	return nil
}

// shortensStack reports whether rule pops and does not push again.
func shortensStack(rule *spec.Rule) bool {
	return rule.Move == spec.Pop || rule.Move == spec.Switch && rule.PopsFirst
}

// reachable marks the modes that some of from lead to, given what each rule enters.
func (l *linter) reachable(enters func(*spec.Rule) []spec.ModeID, from ...spec.ModeID) []bool {
	reached := make([]bool, len(l.Spec.Modes))
	queue := slices.Clone(from)
	for len(queue) > 0 {
		mode := queue[0]
		queue = queue[1:]
		if reached[mode] {
			continue
		}
		reached[mode] = true
		for _, rule := range l.Spec.Modes[mode].Rules {
			queue = append(queue, enters(rule)...)
		}
	}
	return reached
}

func (l *linter) isExternal(mode spec.ModeID) bool {
	return slices.Contains(l.Spec.External.Modes, mode)
}

// externalHint says how to declare that Go code does something to mode.
func externalHint(mode spec.Mode, does string) string {
	return fmt.Sprintf("if Go code %s it, say so with external: {modes: [%s]}", does, mode.Name)
}

// checkReachableModes warns about each mode that neither the rules nor Go code can enter. It returns those they can.
func (l *linter) checkReachableModes() []bool {
	roots := append([]spec.ModeID{spec.Main}, l.Spec.External.Modes...)
	entered := l.reachable(entersAtAnyDepth, roots...)
	for id, mode := range l.Spec.Modes {
		if entered[id] || mode.Included {
			continue
		}
		msg := fmt.Sprintf("the mode %s is unreachable: no rule on the way from Main enters it", mode.Name)
		hint := fmt.Sprintf("add push: %s to a rule, or remove the mode; %s", mode.Name, externalHint(mode, "enters"))
		l.warn(mode.Pos, msg, hint)
	}
	return entered
}

// checkWaysOut warns once about each pushed mode from which no switch leads to a pop.
func (l *linter) checkWaysOut() {
	checked := map[spec.ModeID]bool{}
	for _, rule := range l.Spec.Rules {
		if rule.Move != spec.Push || checked[rule.Target] || !l.wins(rule) {
			continue
		}
		checked[rule.Target] = true
		if l.hasWayOut(rule.Target) {
			continue
		}
		mode := l.Spec.Modes[rule.Target]
		msg := fmt.Sprintf("the mode %s has no way out: %s pushes it on line %d, and no rule pops it",
			mode.Name, l.quote(l.fates[rule].example()), rule.Pos.Line)
		hint := "add pop: true to the rule that ends it, or enter it with switch; " + externalHint(mode, "leaves")
		l.warn(mode.Pos, msg, hint)
	}
}

// hasWayOut reports whether a rule or Go code can pop the mode pushed, or one that it switches to.
func (l *linter) hasWayOut(pushed spec.ModeID) bool {
	pops := func(rule *spec.Rule) bool { return shortensStack(rule) && l.wins(rule) }
	for id, reached := range l.reachable(entersAtSameDepth, pushed) {
		if !reached {
			continue
		}
		if l.isExternal(spec.ModeID(id)) || slices.ContainsFunc(l.Spec.Modes[id].Rules, pops) {
			return true
		}
	}
	return false
}

// checkSwitchesBack warns once about each mode that a switch enters and no rule leaves.
func (l *linter) checkSwitchesBack() {
	pushed := slices.Clone(l.Spec.External.Modes)
	for _, rule := range l.Spec.Rules {
		if rule.Move == spec.Push {
			pushed = append(pushed, rule.Target)
		}
	}
	canPop := l.reachable(entersAtAnyDepth, pushed...)
	checked := map[spec.ModeID]bool{spec.Main: true}
	for _, rule := range l.Spec.Rules {
		if rule.Move != spec.Switch || checked[rule.Target] || !l.wins(rule) {
			continue
		}
		// A rule that needs no text only passes on to the mode that is meant to last.
		if rule.Pattern.MatchesEmpty() || l.isExternal(rule.Target) {
			continue
		}
		checked[rule.Target] = true
		if !l.isLeft(rule.Target, canPop[rule.Target]) {
			l.warnNeverLeft(rule)
		}
	}
}

// isLeft reports whether some rule of mode leaves it. A pop counts only if canPop is set.
func (l *linter) isLeft(mode spec.ModeID, canPop bool) bool {
	for _, rule := range l.Spec.Modes[mode].Rules {
		switches := rule.Move == spec.Switch && rule.Target != mode
		switchesFirst := rule.SwitchesFirst && rule.SwitchTarget != mode
		pops := canPop && (rule.Move == spec.Pop || rule.PopsFirst)
		if l.wins(rule) && (switches || switchesFirst || pops) {
			return true
		}
	}
	return false
}

// warnNeverLeft warns about the mode that rule switches to.
func (l *linter) warnNeverLeft(rule *spec.Rule) {
	mode := l.Spec.Modes[rule.Target]
	msg := fmt.Sprintf("the mode %s is never left: %s switches to it on line %d, and it takes the rest of the input",
		mode.Name, l.quote(l.fates[rule].example()), rule.Pos.Line)
	hint := "add switch: to the rule that ends it; if it is meant to last, or Go code leaves it, " +
		"say so with external: {modes: [" + mode.Name + "]}"
	pops := func(r *spec.Rule) bool { return r.Move == spec.Pop && l.wins(r) }
	if slices.ContainsFunc(mode.Rules, pops) {
		hint = fmt.Sprintf("its pop has no mode to return to, since switch saves none: write push: %s on line %d",
			mode.Name, rule.Pos.Line)
	}
	l.warn(mode.Pos, msg, hint)
}
