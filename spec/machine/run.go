package machine

import (
	"bytes"
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A thread is one of the paths through a program that are alive at an offset.
type thread struct {
	pc    int
	wake  int   // at an opRepeat: the offset where the repeated text, already compared, ends
	start int   // where the path began
	slots []int // nil unless groups are wanted; shared until a write
}

// A run follows all paths through a program at once, a character at a time.
// Where two meet, only the preferred one goes on, so time is linear in the text.
type run struct {
	*Input
	*program
	texts   [][]byte // what \k repeats; nil for a group that took no part
	offset  int
	threads []thread // the preferred first; each waits for a character

	accepted bool   // a path ends at offset
	winner   thread // the preferred such path

	seen         []int // by instruction: the last round that met it
	round        int
	spare, stack []thread
}

// startRun returns a run without threads. It reuses the memory of the run before it.
func (in *Input) startRun(p *program, texts [][]byte, offset int) *run {
	r := &in.run
	if len(r.seen) < len(p.instructions) {
		r.seen = make([]int, len(p.instructions))
	}
	r.Input, r.program, r.texts, r.offset = in, p, texts, offset
	r.threads, r.accepted = r.threads[:0], false
	r.round++
	return r
}

// add follows a path through all instructions that read nothing.
func (r *run) add(first thread) {
	for r.stack = append(r.stack, first); len(r.stack) > 0; {
		t := r.stack[len(r.stack)-1]
		r.stack = r.stack[:len(r.stack)-1]
		for r.seen[t.pc] != r.round {
			r.seen[t.pc] = r.round
			if r.execute(&t) {
				t.pc = r.instructions[t.pc].next
			}
		}
	}
}

// execute carries out a thread's instruction, and reports whether it goes on to the next at once.
func (r *run) execute(t *thread) bool {
	switch in := &r.instructions[t.pc]; in.op {
	case opAccept:
		r.accepted, r.winner = true, *t
	case opChar:
		r.threads = append(r.threads, thread{t.pc, 0, t.start, t.slots})
	case opSplit:
		r.stack = append(r.stack, thread{in.arg, 0, t.start, t.slots})
		return true
	case opAnchor:
		return anchorHolds(pattern.Op(in.arg), r.behind(r.offset), r.ahead(r.offset))
	case opSave:
		if t.slots != nil {
			t.slots = slices.Clone(t.slots)
			t.slots[in.arg] = r.offset
		}
		return true
	case opRepeat:
		text := r.texts[in.arg]
		if len(text) > 0 && bytes.HasPrefix(r.Text[r.offset:], text) {
			r.threads = append(r.threads, thread{t.pc, r.offset + len(text), t.start, t.slots})
		}
		return text != nil && len(text) == 0
	}
	return false
}

// step reads one character. A repeated text that ends inside it does not match.
func (r *run) step() {
	c, width := r.charAt(r.offset)
	waiting := r.threads
	r.threads, r.spare, r.accepted = r.spare[:0], waiting, false
	r.offset += width
	r.round++
	for _, t := range waiting {
		in := &r.instructions[t.pc]
		if t.wake > r.offset {
			r.threads = append(r.threads, t)
		} else if t.wake == r.offset || in.set.Contains(c) {
			r.add(thread{in.next, 0, t.start, t.slots})
		}
	}
}

// findGroups returns the start and the end of each group on the preferred path that matches just the text from start to end. Unused ones are -1.
func (in *Input) findGroups(rule *plan, texts [][]byte, start, end int) []int {
	unused := slices.Repeat([]int{-1}, 2*len(rule.groups))
	p, err := rule.pattern()
	if err != nil {
		return unused // the pattern is past a limit, and Compile would have refused it if scanning needed it
	}
	r := in.startRun(p, texts, start)
	for r.add(thread{pc: p.start, slots: unused}); r.offset < end; {
		r.step()
	}
	if !r.accepted {
		return unused
	}
	return r.winner.slots
}

// findCloser returns the match after from that ends first, and of those the one that starts first.
func (in *Input) findCloser(p *program, texts [][]byte, from int) (start, end int, found bool) {
	for r := in.startRun(p, texts, from); ; r.step() {
		if r.add(thread{pc: p.start, start: r.offset}); r.accepted {
			return r.winner.start, r.offset, true
		}
		if r.offset == len(in.Text) {
			return 0, 0, false
		}
	}
}

// A threadKey is all that decides where a thread can go from an offset.
type threadKey struct {
	program  *program
	captures *captures // nil once no \k is left to meet
	pc, wake int
}

// longestReferring returns the end of the longest match from start before which condition holds, or -1.
func (m *matcher) longestReferring(rule *plan, condition *dfa.DFA, held *captures, start int) int {
	p, err := rule.pattern()
	if err != nil || held == nil || slices.ContainsFunc(p.references, func(i int) bool { return held.texts[i] == nil }) {
		return -1
	}
	end := -1
	var sinceAccept []visit[threadKey]
	r := m.startRun(p, held.texts, start)
	for r.add(thread{pc: p.start}); ; {
		if r.accepted && m.holds(condition, r.offset) {
			end, sinceAccept = r.offset, sinceAccept[:0]
		}
		if len(r.threads) == 0 || r.offset == len(m.Text) {
			break
		}
		from := r.offset
		if r.step(); !crossesMemo(from, r.offset) {
			continue
		}
		r.threads = slices.DeleteFunc(r.threads, func(t thread) bool {
			v := visit[threadKey]{threadKey{program: p, pc: t.pc, wake: t.wake}, r.offset}
			if p.instructions[t.pc].refers {
				v.key.captures = held
			}
			_, failed := m.knownThreads.results[v]
			if !failed && worthKeeping(r.offset, max(start, end)) {
				sinceAccept = append(sinceAccept, v)
			}
			return failed
		})
	}
	m.knownThreads.remember(sinceAccept, false, start, start)
	return end
}
