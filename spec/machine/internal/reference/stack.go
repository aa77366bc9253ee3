package reference

import (
	"bytes"
	"slices"

	"github.com/kleene-lex/kleene/spec"
)

// maxModeDepth bounds the mode stack, so that hostile input cannot fill memory with it.
const maxModeDepth = 100_000

// A modeStack is the current mode, and a frame for each push that is still open.
type modeStack struct {
	mode   spec.ModeID
	frames []frame
}

type frame struct {
	saved    spec.ModeID // the mode that pop returns to
	opener   int         // the start of the token that pushed
	unclosed string      // of the rule that pushed
	captures *captures   // nil if no frame so far has any
}

// captures are the texts that \k repeats while a frame is on top: the frame's
// own, and else those of the frames below. They never change.
type captures struct {
	texts [][]byte // by group; nil where no frame has the group
}

func (s *modeStack) captures() *captures {
	if len(s.frames) == 0 {
		return nil
	}
	return s.frames[len(s.frames)-1].captures
}

// pops reports whether action would now return to a saved mode.
func (s *modeStack) pops(action *spec.Action) bool {
	return len(s.frames) > 0 && (action.Move == spec.Pop || action.PopsFirst)
}

func (s *modeStack) overflows(action *spec.Action) bool {
	return action.Move == spec.Push && !action.PopsFirst && len(s.frames) == maxModeDepth
}

// change pops, switches and pushes as rule says, for the token that starts at opener.
// A new frame gets the texts in own that are not nil.
func (s *modeStack) change(rule *spec.Rule, opener int, own [][]byte) {
	action := &rule.Action
	if s.pops(action) {
		top := len(s.frames) - 1
		s.mode = s.frames[top].saved
		s.frames = s.frames[:top]
	}
	if action.SwitchesFirst {
		s.mode = action.SwitchTarget
	}
	if action.Move == spec.Push {
		s.frames = append(s.frames, frame{s.mode, opener, rule.Unclosed, s.captures().with(own)})
	}
	if action.Move == spec.Push || action.Move == spec.Switch {
		s.mode = action.Target
	}
}

// with lays own over c. If that changes nothing it returns c, so that what searches have learned still holds.
func (c *captures) with(own [][]byte) *captures {
	if own == nil {
		return c
	}
	if c == nil {
		return &captures{own}
	}
	for i, text := range own {
		if text == nil {
			own[i] = c.texts[i]
		}
	}
	if slices.EqualFunc(own, c.texts, sameText) {
		return c
	}
	return &captures{own}
}

// sameText is [bytes.Equal], but tells an empty text from none.
func sameText(a, b []byte) bool { return bytes.Equal(a, b) && (a == nil) == (b == nil) }

// hasAll reports whether c has a text for each of groups.
func (c *captures) hasAll(groups []int) bool {
	return c != nil && !slices.ContainsFunc(groups, func(group int) bool { return c.texts[group] == nil })
}

func (c *captures) list() [][]byte {
	if c == nil {
		return nil
	}
	return c.texts
}
