package antlr

import (
	"fmt"
	"strconv"
	"strings"
)

// A token is a rule that is no fragment, with what its commands come to.
type token struct {
	*rule
	home       *mode
	matches    *expr
	kind       string
	skip, more bool
	hidden     bool   // it is on another channel
	moves      []move // in turn

	action action // of its entries
	plain  *expr  // its matches without recursion, less those that have modes of their own
}

// A move is one of the commands mode, pushMode and popMode.
type move struct {
	push bool
	to   *mode // nil for popMode
}

// collectTokens fills im.modes and im.tokens.
func (im *importer) collectTokens() error {
	if err := im.collectModes(); err != nil {
		return err
	}
	kinds := im.claimKinds()
	rs := &resolver{importer: im, done: map[*rule]*expr{}}
	for _, r := range im.rules {
		if r.fragment {
			continue
		}
		t := &token{rule: r, home: im.findMode(r.mode), matches: rs.rule(r).bare(), kind: kinds[r.text]}
		if rs.err != nil {
			return rs.err
		}
		if r.text == "" {
			t.kind = im.kinds.claim(literalName(r.body))
		}
		if err := im.readCommands(t, kinds); err != nil {
			return err
		}
		t.home.tokens = append(t.home.tokens, t)
		im.tokens = append(im.tokens, t)
	}
	return nil
}

// claimKinds returns the kind for each name that the grammar has for a token, and marks those that differ.
func (im *importer) claimKinds() map[string]string {
	im.kinds = names{"EOF": true, "Illegal": true}
	kinds := map[string]string{}
	claim := func(name word, notes *[]string) {
		if name.text == "" || kinds[name.text] != "" {
			return
		}
		kinds[name.text] = im.kinds.claim(name.text)
		if kinds[name.text] != name.text {
			im.mark(notes, name.at, fmt.Sprintf("no kind can be called %s, so this one is %s", name.text, kinds[name.text]), "")
		}
	}
	for _, r := range im.rules {
		if !r.fragment {
			claim(r.word, &r.notes)
		}
	}
	for _, g := range im.grammars {
		for _, name := range g.tokens {
			claim(name, &im.notes)
			im.declared = append(im.declared, kinds[name.text])
		}
	}
	return kinds
}

// readCommands applies the commands of t in order. Of skip, more and type, the last one counts.
func (im *importer) readCommands(t *token, kinds map[string]string) error {
	for _, c := range t.commands {
		name, err := im.checkCommand(t, c)
		if err != nil {
			return err
		}
		switch name {
		case "skip", "more":
			t.skip = c.text == "skip"
			t.more = c.text == "more"
		case "type":
			t.skip = false
			t.more = false
			im.setType(t, c, kinds)
		case "channel":
			t.hidden = c.argument != "DEFAULT_TOKEN_CHANNEL" && c.argument != "0"
		case "popMode":
			t.moves = append(t.moves, move{})
		case "mode", "pushMode":
			target := im.findMode(c.argument)
			if target == nil {
				return c.at.errorf("", "no mode is called %.40s", c.argument)
			}
			t.moves = append(t.moves, move{push: name == "pushMode", to: target})
		}
	}
	if t.hidden && t.more {
		im.mark(&t.notes, t.at, "the channel of a more rule passes to the token that ends it, but not in the spec",
			"give skip: true to the rule that ends the token")
	}
	t.skip = t.skip || t.hidden && !t.more
	return nil
}

// takesArgument has each command.
var takesArgument = map[string]bool{
	"skip": false, "more": false, "popMode": false, "type": true, "channel": true, "mode": true, "pushMode": true,
}

// checkCommand returns the name of c in takesArgument.
func (im *importer) checkCommand(t *token, c command) (string, error) {
	name := strings.ToLower(c.text[:1]) + c.text[1:]
	wantsArgument, known := takesArgument[name]
	switch {
	case !known:
		return "", c.at.errorf("the commands are skip, more, type, channel, mode, pushMode and popMode",
			"unknown command %.40s", c.text)
	case wantsArgument && c.argument == "":
		return "", c.at.errorf("", "the command %s needs an argument", c.text)
	case !wantsArgument && c.argument != "":
		return "", c.at.errorf("", "the command %s takes no argument", c.text)
	case name != c.text:
		im.mark(&t.notes, c.at, fmt.Sprintf("%s is taken for %s, as in a generated lexer; ANTLR's interpreter leaves it out",
			c.text, name), "")
	}
	return name, nil
}

func (im *importer) setType(t *token, c command, kinds map[string]string) {
	if kinds[c.argument] != "" {
		t.kind = kinds[c.argument]
		return
	}
	// With tokenVocab, a name may come from a file that ANTLR has generated.
	_, hasVocabulary := im.grammars[0].options["tokenVocab"]
	if hasVocabulary && c.argument != "EOF" && isTokenName(c.argument) {
		kinds[c.argument] = im.kinds.claim(c.argument)
		t.kind = kinds[c.argument]
		return
	}
	im.mark(&t.notes, c.at, fmt.Sprintf("type(%.40s) names no token of this grammar, and is left out", c.argument), "")
}

// maxModes is how many a spec can have.
const maxModes = 1000

func (im *importer) collectModes() error {
	im.modeNames = names{}
	im.addMode("Main").written = defaultMode
	for _, g := range im.grammars {
		for _, name := range g.modes {
			if im.findMode(name.text) == nil {
				im.addMode(name.text).written = name.text
			}
			if len(im.modes) > maxModes {
				return name.at.errorf("", "the grammar is past the limit of %d modes", maxModes)
			}
		}
	}
	return nil
}

// findMode returns the mode that a command means by a name or a number, or nil.
func (im *importer) findMode(argument string) *mode {
	for i, m := range im.modes {
		if m.written == argument || strconv.Itoa(i) == argument {
			return m
		}
	}
	return nil
}
