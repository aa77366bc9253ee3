package table

import (
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// The two states that every fusion has, before states are put in the driver's order.
const (
	lost State = iota
	stray
)

// A place is a state of the minimal DFA, with all that decides where the next token starts.
type place struct {
	state       dfa.State
	mode        spec.ModeID
	behind      machine.Context
	startsToken bool // the character just read is the first of a token
	isStart     bool // no character has been read
}

type row struct {
	place    place // zero for lost, stray and the states of decisions
	next     []State
	accept   Accept
	decision int
}

// A fusion is the automaton that runs across tokens. Where a plain token ends,
// it is right about the next. Elsewhere it only guesses, and the state before
// says so by a special accept.
type fusion struct {
	*machine.Machine
	classes        []class
	rows           []row
	states         map[place]State
	starts         []State
	accepts        *acceptEncoder
	anchored       bool
	sameAs         [machine.Contexts]machine.Context // the last context that nothing tells from each
	pushers        map[spec.ModeID]spec.ModeID       // a mode that pushes each mode
	decisions      []*dfa.DFA
	decisionOf     map[nfa.Tag]int // like row.decision
	decisionStarts []State
}

// A class is what the layout needs to know about a class of the alphabet.
type class struct {
	behind machine.Context
	ascii  int  // how many ASCII characters it has
	wide   bool // it has characters of several bytes
}

func fuse(m *machine.Machine) (*fusion, error) {
	f := &fusion{Machine: m, rows: make([]row, 2), states: map[place]State{}, accepts: newAcceptEncoder(m.Spec)}
	if err := f.findDecisions(); err != nil {
		return nil, err
	}
	f.findContexts()
	f.describeClasses()
	f.findPushers()
	for mode := range spec.ModeID(len(m.Spec.Modes)) {
		for _, behind := range f.contexts() {
			f.starts = append(f.starts, f.start(mode, behind))
		}
	}
	for s := stray + 1; int(s) < len(f.rows); s++ {
		f.fillRow(s)
	}
	f.addDecisions()
	f.rows[lost] = row{next: f.rows[f.start(spec.Main, machine.OtherChar)].next, accept: nothing}
	f.rows[stray] = row{next: f.afterStray(), accept: nothing}
	return f, nil
}

// findContexts groups the contexts behind that make no difference, so that states need not tell them apart.
func (f *fusion) findContexts() {
	alike := func(a, b machine.Context) bool {
		for _, d := range append(slices.Clip(f.decisions), f.Minimal) {
			for starts := range slices.Chunk(d.Starts, machine.Contexts) {
				if starts[a] != starts[b] {
					return false
				}
			}
		}
		return true
	}
	for behind := range machine.Context(machine.Contexts) {
		for f.sameAs[behind] = machine.OtherChar; !alike(behind, f.sameAs[behind]); {
			f.sameAs[behind]--
		}
		f.anchored = f.anchored || f.sameAs[behind] != machine.OtherChar
	}
}

// contexts lists those that the driver indexes by.
func (f *fusion) contexts() []machine.Context {
	if f.anchored {
		return f.sameAs[:]
	}
	return []machine.Context{machine.OtherChar}
}

func (f *fusion) describeClasses() {
	alphabet := f.Minimal.Alphabet
	f.classes = make([]class, alphabet.Len())
	for i := range f.classes {
		set := alphabet.Set(nfa.Class(i))
		f.classes[i] = class{behind: f.sameAs[machine.After(set[0].Lo)], wide: !f.Spec.Bytes && set[len(set)-1].Hi >= firstWide}
	}
	for c := range rune(firstWide) {
		f.classes[alphabet.Class(c)].ascii++
	}
}

func (f *fusion) findPushers() {
	f.pushers = map[spec.ModeID]spec.ModeID{}
	for id, mode := range slices.Backward(f.Spec.Modes) {
		for _, rule := range mode.Rules {
			if rule.Move == spec.Push && rule.Target != spec.ModeID(id) {
				f.pushers[rule.Target] = spec.ModeID(id)
			}
		}
	}
}

func (f *fusion) start(mode spec.ModeID, behind machine.Context) State {
	return f.stateAt(place{state: f.Minimal.Starts[machine.StartIndex(mode, behind)], mode: mode, behind: machine.OtherChar, isStart: true})
}

func (f *fusion) stateAt(p place) State {
	if f.Minimal.Tag(p.state) == 0 {
		p.behind = machine.OtherChar // no token ends here
	}
	s, known := f.states[p]
	if !known {
		s = State(len(f.rows))
		f.states[p], f.rows = s, append(f.rows, row{place: p})
	}
	return s
}

func (f *fusion) fillRow(s State) {
	p := f.rows[s].place
	edges := f.Minimal.Row(p.state)
	r := row{place: p, next: make([]State, len(edges)), decision: f.decisionOf[f.Minimal.Tag(p.state)]}
	rule, ends := f.usualRule(p)
	var following []State
	if !p.isStart {
		// Starts come first, so their rows are filled by now.
		following = f.rows[f.start(f.modeAfter(rule, p.mode), p.behind)].next
	}
	r.accept = f.accepts.encode(rule) | final
	var last place
	var lastState State
	for c, to := range edges {
		switch {
		case to != dfa.Dead:
			r.accept &^= final
			if target := (place{state: to, mode: p.mode, behind: f.classes[c].behind, startsToken: p.isStart}); target != last {
				last, lastState = target, f.stateAt(target)
			}
			r.next[c] = lastState
			if p.isStart && f.classes[c].wide {
				f.inside(lastState) // for the bytes after the first
			}
		case p.isStart:
			r.next[c] = stray
		case ends == nil || ends[c]:
			r.next[c] = following[c]
		default:
			r.next[c] = lost
		}
	}
	f.rows[s] = r
}

// inside returns the copy of s that does not mean "a token starts here".
func (f *fusion) inside(s State) State {
	p := f.rows[s].place
	p.startsToken = false
	return f.stateAt(p)
}

// modeAfter is only a guess for a pop.
func (f *fusion) modeAfter(rule *spec.Rule, mode spec.ModeID) spec.ModeID {
	switch {
	case rule == nil || rule.Move == spec.Stay:
		return mode
	case rule.Move == spec.Pop:
		return f.pushers[mode]
	}
	return rule.Target
}

// afterStray returns the row of the stray state. Two stray characters in a row
// most likely mean that a lane has started inside a string, and takes its text
// for tokens. Going on inside a string puts it right, even with no newline in sight.
func (f *fusion) afterStray() []State {
	next := slices.Clone(f.rows[lost].next)
	for _, first := range next {
		p := f.rows[first].place
		p.startsToken = false
		inside, exists := f.states[p]
		if !exists || f.rows[inside].accept&special == 0 {
			continue
		}
		if _, loops := f.loop(inside); loops {
			for c := range next {
				if next[c] == stray && f.classes[c].ascii > 0 {
					next[c] = first
				}
			}
			break
		}
	}
	return next
}
