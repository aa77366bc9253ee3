package reference

import (
	"bytes"
	"slices"

	"github.com/kleene-lex/kleene/spec/machine/internal/anchor"
	"github.com/kleene-lex/kleene/spec/machine/program"
)

// A thread is one of the paths through the program that are alive at an offset.
type thread struct {
	pc    int
	wake  int    // at an OpRepeat: the offset where the repeated text, already compared, ends
	start int    // where the path began
	spans []span // indexed like threads.groups; shared until a write
}

// A span is where a group has matched. It starts at -1 if the group took no part.
type span struct{ start, end int }

// threads follows all paths through a pattern at once, a character at a time (Pike's
// method). Where two meet, only the preferred one goes on, so time is linear in the text.
type threads struct {
	in      *Input
	program *program.Program
	texts   [][]byte // by group: what \k repeats; nil for a group that took no part
	groups  []int    // the groups whose spans are wanted
	offset  int
	alive   []thread // the preferred first; each waits for a character

	accepted bool   // a path ends at offset
	winner   thread // the preferred such path

	round   int
	reached []int    // by instruction: the last round in which a thread got there
	pending []thread // the second choices that add has yet to follow
	spare   []thread // the list before alive, kept for its memory
}

// startThreads returns the input's threads at offset, with none alive. texts is what \k repeats.
func (in *Input) startThreads(texts [][]byte, offset int) *threads {
	r := &in.threads
	if r.in == nil {
		r.in = in
		r.program = in.scanner.Program
		r.reached = make([]int, len(r.program.Insts))
	}
	r.texts = texts
	r.groups = nil
	r.offset = offset
	r.startRound()
	return r
}

// startRound empties alive, and returns what it held.
func (r *threads) startRound() []thread {
	r.alive, r.spare = r.spare[:0], r.alive
	r.accepted = false
	r.round++
	return r.spare
}

// add follows first through all instructions that read nothing.
func (r *threads) add(first thread) {
	r.pending = append(r.pending, first)
	for len(r.pending) > 0 {
		last := len(r.pending) - 1
		t := r.pending[last]
		r.pending = r.pending[:last]
		for r.reached[t.pc] != r.round {
			r.reached[t.pc] = r.round
			if !r.execute(&t) {
				break
			}
			t.pc = r.program.Insts[t.pc].Then
		}
	}
}

// execute carries out the instruction of t, and reports whether t goes on to the next at once.
func (r *threads) execute(t *thread) bool {
	inst := &r.program.Insts[t.pc]
	switch inst.Op {
	case program.OpMatch:
		r.accepted = true
		r.winner = *t
	case program.OpChar:
		r.alive = append(r.alive, *t)
	case program.OpSplit:
		second := *t
		second.pc = inst.Operand
		r.pending = append(r.pending, second)
		return true
	case program.OpAnchor:
		return inst.Operand&anchor.Bit(r.in.behind(r.offset), r.in.ahead(r.offset)) != 0
	case program.OpOpen, program.OpClose:
		r.markGroup(t, inst)
		return true
	case program.OpRepeat:
		text := r.texts[inst.Operand]
		if len(text) == 0 {
			return text != nil
		}
		if bytes.HasPrefix(r.in.Text[r.offset:], text) {
			asleep := *t
			asleep.wake = r.offset + len(text)
			r.alive = append(r.alive, asleep)
		}
	}
	return false
}

// markGroup notes in t that the group of inst starts or ends here, if that group is wanted.
func (r *threads) markGroup(t *thread, inst *program.Inst) {
	i := slices.Index(r.groups, inst.Operand)
	if i < 0 {
		return
	}
	t.spans = slices.Clone(t.spans)
	if inst.Op == program.OpOpen {
		t.spans[i].start = r.offset
	} else {
		t.spans[i].end = r.offset
	}
}

// advance reads one character. A repeated text that ends inside it does not match.
func (r *threads) advance() {
	c, width := r.in.charAt(r.offset)
	r.offset += width
	for _, t := range r.startRound() {
		if t.wake > r.offset {
			r.alive = append(r.alive, t)
			continue
		}
		inst := &r.program.Insts[t.pc]
		if t.wake == r.offset || inst.Op == program.OpChar && r.program.Sets[inst.Operand].Contains(c) {
			r.add(thread{pc: inst.Then, start: t.start, spans: t.spans})
		}
	}
}

// findGroups returns the span of each of rule.Groups, on the preferred path that
// matches just the text from start to end. texts is what \k repeats.
func (in *Input) findGroups(rule program.Rule, texts [][]byte, start, end int) []span {
	unused := slices.Repeat([]span{{-1, -1}}, len(rule.Groups))
	r := in.startThreads(texts, start)
	r.groups = rule.Groups
	r.add(thread{pc: rule.Pattern, spans: unused})
	for r.offset < end {
		r.advance()
	}
	if !r.accepted {
		return unused
	}
	return r.winner.spans
}

// findCloser returns the match of rule's until after from that ends first, and of those the one that starts first.
func (in *Input) findCloser(rule program.Rule, texts [][]byte, from int) (closer span, found bool) {
	r := in.startThreads(texts, from)
	for {
		r.add(thread{pc: rule.Until, start: r.offset})
		if r.accepted {
			return span{r.winner.start, r.offset}, true
		}
		if r.offset == len(in.Text) {
			return span{}, false
		}
		r.advance()
	}
}

// A threadKey is all that decides where a thread can go from an offset.
type threadKey struct {
	start    int       // the pattern's first instruction, which stands for its rule's condition
	captures *captures // nil once no \k is left to meet
	pc, wake int
}

// longestReferring returns the end of the longest match of c from start before
// which its condition holds, or -1. held is what its \k repeat.
func (m *matcher) longestReferring(c Candidate, held *captures, start int) int {
	rule := m.scanner.Program.Rules[c.Rule]
	if !held.hasAll(rule.Repeats) {
		return -1
	}
	r := m.startThreads(held.texts, start)
	end := -1
	var sinceAccept []visit[threadKey]
	// knownToFail reports whether an earlier search found no match beyond t. If not, it notes the visit.
	knownToFail := func(t thread) bool {
		v := visit[threadKey]{threadKey{start: rule.Pattern, pc: t.pc, wake: t.wake}, r.offset}
		if r.program.Insts[t.pc].Refers {
			v.key.captures = held
		}
		_, failed := m.knownThreads.results[v]
		if !failed && worthKeeping(r.offset, max(start, end)) {
			sinceAccept = append(sinceAccept, v)
		}
		return failed
	}

	r.add(thread{pc: rule.Pattern})
	for {
		if r.accepted && m.holds(c.Condition, r.offset) {
			end = r.offset
			sinceAccept = sinceAccept[:0]
		}
		if len(r.alive) == 0 || r.offset == len(m.Text) {
			break
		}
		from := r.offset
		r.advance()
		if crossesMemo(from, r.offset) {
			r.alive = slices.DeleteFunc(r.alive, knownToFail)
		}
	}
	m.knownThreads.remember(sinceAccept, false, start, start)
	return end
}
