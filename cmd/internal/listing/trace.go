package listing

import (
	"fmt"
	"io"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec/machine"
)

// A tracer prints the search for each match, with the state numbers of the minimal DFA.
type tracer struct {
	*Listing
	searching bool
	start     int // of the search
	accepted  int // where its last accept ended; start if there was none
	read      int // how far it was still alive
}

func (t *tracer) line(format string, args ...any) {
	// A failing standard output shows when it is flushed; a failing standard error cannot be reported.
	_, _ = io.WriteString(t.Trace, "    "+fmt.Sprintf(format, args...)+"\n")
}

func (t *tracer) step(s machine.Step) {
	if s.First {
		t.endSearch()
		t.searching = true
		t.start = s.Start
		t.accepted = s.Start
		t.read = s.Start
	}
	char := t.input.Text[s.Start:s.End]
	switch {
	case s.To == dfa.Dead:
		t.line("offset %d: state %d on %q has no edge", s.Start, s.From, char)
	case s.Accepts == nil:
		t.read = s.End
		t.line("offset %d: state %d on %q -> state %d", s.Start, s.From, char, s.To)
	default:
		t.read = s.End
		t.accepted = s.End
		action := report.Action(t.Machine.Spec, s.Accepts.Action)
		t.line("offset %d: state %d on %q -> state %d, accept %s", s.Start, s.From, char, s.To, action)
	}
}

// token ends the trace of match, with what happened outside the automaton.
func (t *tracer) token(match *machine.Match) {
	t.endSearch()
	rule := t.input.Rule(*match)
	if rule == nil {
		return
	}
	action := report.Action(t.Machine.Spec, rule.Action)
	switch {
	case rule.Until != nil:
		t.line("until reads on to offset %d", match.End)
	case rule.Pattern.HasReference():
		t.line(`offset %d: accept %s, whose \k is outside the automaton`, match.End, action)
	case match.Start == match.End:
		t.line("offset %d: accept %s on the empty string", match.End, action)
	}
}

// endSearch says where the scanner backs up to, if it has read past its match.
func (t *tracer) endSearch() {
	switch {
	case !t.searching || t.read == t.accepted:
		// It has not.
	case t.accepted == t.start:
		t.line("back up from offset %d to %d: nothing was accepted", t.read, t.start)
	default:
		t.line("back up from offset %d to the last accept at %d", t.read, t.accepted)
	}
	t.searching = false
}
