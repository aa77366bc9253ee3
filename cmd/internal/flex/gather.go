package flex

import (
	"regexp"
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/flex/effect"
)

// This file finds the modes in which actions copy the pieces of a token to a buffer, and a last rule
// returns it. There the pieces become more rules, so that the token's text is all of them.

var appendName = regexp.MustCompile(`(?i)add|app(end)?(\b|_)|append|grow|cat|push|put(c|_)|save|store|buf|accum|collect|gather|c(o)?py|insert|lit|str|char`)

func (im *importer) gatherPieces() {
	routine := im.routineCalls()
	closes := im.closingModes()
	gathers := map[*mode]bool{}
	for grew := true; grew; {
		grew = false
		for _, m := range im.modes {
			for _, e := range m.entries {
				for _, next := range e.next(m) {
					if !e.isSilent() || !closes[next] || gathers[next] {
						continue
					}
					// A token of no length can only be about the text before it.
					savesAhead := next != m && next.closesEmpty() && (e.code.Stores || slices.ContainsFunc(e.code.Calls, func(c effect.Call) bool { return c.Opaque }))
					if gathers[m] || next == m && e.copiesText(routine) || savesAhead {
						gathers[next], grew = true, true
					}
				}
			}
		}
	}
	for _, m := range im.modes {
		for _, e := range m.entries {
			next := e.next(m)
			e.more = e.isSilent() && (e.path.More || len(next) > 0 && !slices.ContainsFunc(next, func(m *mode) bool { return !gathers[m] }))
		}
	}
}

// routineCalls returns what is called beside ordinary tokens, such as a function that counts
// columns. Such a call neither stands for a token nor gathers one.
func (im *importer) routineCalls() map[string]bool {
	routine := map[string]bool{}
	for _, e := range im.entries() {
		for _, call := range e.code.Calls {
			if e.kind != "" && !e.moves() && len(e.rivals) == 1 {
				routine[call.Name] = true
			}
		}
	}
	delete(routine, effect.UnnamedCall)
	return routine
}

func (e *entry) copiesText(routine map[string]bool) bool {
	return e.code.Stores && !slices.ContainsFunc(e.code.Calls, func(c effect.Call) bool { return routine[c.Name] && !c.Opaque }) ||
		slices.ContainsFunc(e.code.Calls, func(c effect.Call) bool {
			return appendName.MatchString(c.Name) && (!routine[c.Name] || libraryAppends[c.Name])
		})
}

// libraryAppends gather text even where ordinary tokens use them too.
var libraryAppends = map[string]bool{"strcat": true, "strncat": true, "strcpy": true, "memcpy": true, "append": true, "push_back": true}

// closingModes returns the modes from which the next token can be one that ends a start condition.
// A mode with ordinary tokens is not among them.
func (im *importer) closingModes() map[*mode]bool {
	closes := map[*mode]bool{}
	isOrdinary := func(e *entry) bool {
		return e.kind != "" && !e.moves() && !e.rule.pattern.atEOF && e.path.Error == "" && !errorKind.MatchString(e.kind)
	}
	for grew := true; grew; {
		grew = false
		for _, m := range im.modes {
			if closes[m] || m.condition.name == initial || slices.ContainsFunc(m.entries, isOrdinary) {
				continue
			}
			for _, e := range m.entries {
				isCloser := e.kind != "" && e.moves() && !e.rule.activeIn(im.conditions[0])
				if isCloser || e.isSilent() && slices.ContainsFunc(e.next(m), func(next *mode) bool { return closes[next] }) {
					closes[m], grew = true, true
				}
			}
		}
	}
	return closes
}

func (m *mode) closesEmpty() bool {
	return slices.ContainsFunc(m.entries, func(e *entry) bool { return e.kind != "" && e.path.Cut == effect.Cut{FromStart: true} })
}

// entered returns the modes that the scanner may be in after an entry for which holds is true.
func (im *importer) entered(holds func(*entry) bool) map[*mode]bool {
	modes := map[*mode]bool{}
	for _, m := range im.modes {
		for _, e := range m.entries {
			for _, next := range e.next(m) {
				modes[next] = modes[next] || holds(e)
			}
		}
	}
	return modes
}
