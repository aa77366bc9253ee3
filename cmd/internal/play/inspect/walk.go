package inspect

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// A Walk tells the search for a token, a character at a time.
type Walk struct {
	Tape   []string `json:"tape"` // each character that is read, spelled so that it can be seen
	Frames []Frame  `json:"frames"`
}

// A Frame is one moment of a walk.
type Frame struct {
	place
	Event    Event  `json:"event"`
	Caption  string `json:"caption"`
	Read     int    `json:"read"`     // how many cells of the tape
	Accepted int    `json:"accepted"` // how many of those are sure to be in the token
}

// An Event is what happens in a frame.
type Event string

// The events.
const (
	Started  Event = "start"
	Read     Event = "read"
	Stuck    Event = "stuck"
	BackedUp Event = "back-up"
	Done     Event = "done"
)

// A narrator writes a walk.
type narrator struct {
	Walk
	follower
	isDrawn  bool
	spec     *spec.Spec // the whole of it
	text     []byte
	cellEnds []int // the offset at which each cell of the tape ends

	// The search that is being told: how far its edges have taken it, and to where in the picture.
	reached int
	at      place

	// The longest match so far: where it ends, and where the picture's automaton was then.
	accepted   int
	acceptedAt place
}

// walk tells how the whole spec s has found t in text. isDrawn says whether the page shows p.
func (p *picture) walk(s *spec.Spec, text []byte, t *tracedToken, isDrawn bool) *Walk {
	n := &narrator{
		Walk:       Walk{Tape: []string{}},
		follower:   follower{p, p.automaton.Closer()},
		isDrawn:    isDrawn,
		spec:       s,
		text:       text,
		acceptedAt: nowhere(),
	}
	for i, steps := range t.searches {
		n.begin(steps[0], t.previous, i > 0)
		n.readAll(steps)
		if t.cutShort && i == len(t.searches)-1 {
			n.acceptedAt = nowhere()
			break
		}
		n.end(steps)
	}
	n.accepted = t.End
	n.add(Done, n.acceptedAt, t.End, n.verdict(t))
	return &n.Walk
}

// add adds a frame in which the automaton is in the place at, and has read up to offset.
func (n *narrator) add(event Event, at place, offset int, caption string) {
	if event != Started && event != Read {
		at.Edges = []string{}
	}
	// The states of a picture that is not drawn would only swell the answer.
	if !n.isDrawn {
		at = nowhere()
	}
	n.Frames = append(n.Frames, Frame{
		place:    at,
		Event:    event,
		Caption:  caption,
		Read:     n.cellsBefore(offset),
		Accepted: n.cellsBefore(n.accepted),
	})
}

func (n *narrator) cellsBefore(offset int) int {
	count, _ := slices.BinarySearch(n.cellEnds, offset+1)
	return count
}

// begin tells of the start of a search for the longest match. A token is searched again if more rules began it.
func (n *narrator) begin(first machine.Step, previous spec.KindID, again bool) {
	n.at = n.start(first, previous)
	n.reached = first.Start
	n.accepted = first.Start
	n.acceptedAt = nowhere()
	caption := "Start in " + describeStates(n.at.States) + "."
	if again {
		caption = "The token goes on with another match. " + caption
	}
	n.add(Started, n.at, first.Start, caption)
}

// readAll tells of each of the steps of a search.
func (n *narrator) readAll(steps []machine.Step) {
	for _, step := range steps {
		c, quoted := n.char(step)
		if step.To == dfa.Dead {
			n.add(Stuck, n.at, step.End, "No edge reads "+quoted+", so the search stops.")
			return
		}
		n.at = n.read(n.at, c)
		n.reached = step.End
		caption := "Read " + quoted + " and go to " + describeStates(n.at.States) + "."
		if step.Accepts != nil {
			n.accepted = step.End
			n.acceptedAt = n.at
			caption += " Longest match so far: " + report.Action(n.spec, step.Accepts.Action) + "."
		} else if n.automaton.Tag(n.at.States) != 0 {
			caption += " The rule's condition does not hold here."
		}
		n.add(Read, n.at, step.End, caption)
	}
}

// end tells why a search has stopped after steps, and how far it backs up.
func (n *narrator) end(steps []machine.Step) {
	switch last := steps[len(steps)-1]; {
	case last.To == dfa.Dead:
		// readAll has told of it.
	case last.End == len(n.text):
		n.add(Stuck, n.at, n.reached, "The input ends, so the search stops.")
	default:
		n.add(Stuck, n.at, n.reached, "An earlier search failed from this state and place, so this one stops.")
	}
	if n.reached == n.accepted {
		return
	}
	caption := "Back up " + count(n.cellsBefore(n.reached)-n.cellsBefore(n.accepted), "character")
	if n.accepted > steps[0].Start {
		caption += ", to the end of the longest match."
	} else {
		caption += ": nothing has matched."
	}
	n.add(BackedUp, n.acceptedAt, n.accepted, caption)
}

// char returns the character of step and its quoted form, and puts it on the tape.
func (n *narrator) char(step machine.Step) (c rune, quoted string) {
	raw := n.text[step.Start:step.End]
	if n.spec.Bytes {
		c = rune(raw[0])
	} else {
		c, _ = utf8.DecodeRune(raw)
	}
	quoted = strconv.Quote(string(raw))
	// A later search reads again what an earlier one gave back.
	isNew := len(n.cellEnds) == 0 || n.cellEnds[len(n.cellEnds)-1] < step.End
	if isNew {
		n.Tape = append(n.Tape, tapeCell(c, quoted))
		n.cellEnds = append(n.cellEnds, step.End)
	}
	return c, quoted
}

// tapeCell spells c so that it can be seen, given its quoted form.
func tapeCell(c rune, quoted string) string {
	switch c {
	case ' ':
		return "␣"
	case '"', '\\':
		return string(c)
	}
	return quoted[1 : len(quoted)-1]
}

func (n *narrator) verdict(t *tracedToken) string {
	const longest = 60
	text := n.text[t.Start:t.End]
	token := n.spec.Kinds[t.Kind].Name + " " + report.Quote(fmt.Sprintf("%.*s", longest, text))
	if utf8.RuneCount(text) > longest {
		token += "..."
	}
	switch {
	case t.cutShort:
		return fmt.Sprintf("Only the first %d steps are shown. The token is %s.", maxSteps, token)
	case t.Kind == spec.Illegal:
		return "The token is " + token + ": " + t.Error + "."
	case t.rule == nil:
		return "The scanner makes the token " + n.spec.Kinds[t.Kind].Name + " itself, from the indentation."
	case t.rule.Until != nil:
		return "The match runs on to the end of the rule's until. The token is " + token + "."
	case t.rule.Pattern.HasReference():
		return `A rule with \k is tried beside the automaton, and wins. The token is ` + token + "."
	case t.Skipped:
		return "The token is " + token + ", which is skipped."
	}
	return "The token is " + token + "."
}

func describeStates(states []nfa.StateID) string {
	const most = 8
	switch {
	case len(states) == 0:
		return "a state that is not drawn"
	case len(states) == 1:
		return fmt.Sprint("state ", states[0])
	case len(states) > most:
		return fmt.Sprint(len(states), " states at once")
	}
	var numbers []string
	for _, id := range states {
		numbers = append(numbers, fmt.Sprint(id))
	}
	return "states " + strings.Join(numbers, ", ")
}
