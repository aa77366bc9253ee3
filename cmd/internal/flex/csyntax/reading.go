package csyntax

import (
	"fmt"
	"maps"
	"slices"
)

// What an #if does may depend on a header or on the compiler's flags, and so may a macro that is defined under
// it. Each such question is a guess. A piece of code is read once with the usual answers, and once more for
// each other answer to each question.

// A reading is one pass through a piece of code.
type reading struct {
	answers   map[string]int // by question; 0 is the usual answer
	questions []question     // those that have come up
	includes  bool           // it has an #include
	cutOff    bool           // it ends in an #if that does not hold, and that would leave out the scanner too

	// What the piece has declared so far.
	macros    map[string]*macro
	constants map[string]Constant
	functions map[string]*Function
}

// A question is something that the file leaves open, at a place where it matters.
type question struct {
	text    string
	offset  int
	answers int // how many there are
}

// guess returns the answer to q in this reading.
func (r *reading) guess(q question) int {
	r.questions = append(r.questions, q)
	return r.answers[q.text] % q.answers
}

// maxRereadTokens bounds the work that the readings after the first take, in a whole file.
const maxRereadTokens = 2_000_000

// readEachWay calls use with the preprocessed tokens of each reading of raw, the usual one first.
// Then it adds what they declare to f. It reports false if there are too many readings.
func (f *File) readEachWay(raw []token, use func(tokens []token)) (complete bool) {
	var done []*reading
	asked := map[question]bool{}
	queued := map[string]bool{}
	queue := []map[string]int{{}}
	for len(queue) > 0 && (done == nil || f.reread < maxRereadTokens) {
		f.current = &reading{
			answers:   queue[0],
			macros:    map[string]*macro{},
			constants: map[string]Constant{},
			functions: map[string]*Function{},
		}
		queue = queue[1:]
		use(f.preprocess(raw))
		if done != nil {
			f.reread += len(raw)
		}
		done = append(done, f.current)

		for _, answers := range f.current.otherAnswers(asked) {
			key := fmt.Sprint(answers)
			if !queued[key] {
				queued[key] = true
				queue = append(queue, answers)
			}
		}
	}
	f.current = &reading{}
	isWhole := func(r *reading) bool { return !r.cutOff }
	if slices.ContainsFunc(done, isWhole) {
		done = slices.DeleteFunc(done, func(r *reading) bool { return r.cutOff })
	}
	f.adoptMacros(done)
	f.adoptConstants(done)
	f.adoptFunctions(done)
	return len(queue) == 0
}

// otherAnswers returns the answers of r, changed in one place, for each question that is not yet in asked.
func (r *reading) otherAnswers(asked map[question]bool) []map[string]int {
	var list []map[string]int
	for _, q := range r.questions {
		if asked[q] {
			continue
		}
		asked[q] = true
		for answer := range q.answers {
			if answer != r.answers[q.text] {
				answers := maps.Clone(r.answers)
				answers[q.text] = answer
				list = append(list, answers)
			}
		}
	}
	return list
}

// declaredNames returns the keys that the map which of picks has in any of the readings.
func declaredNames[T any](readings []*reading, of func(*reading) map[string]T) map[string]bool {
	names := map[string]bool{}
	for _, r := range readings {
		for name := range of(r) {
			names[name] = true
		}
	}
	return names
}

// adoptMacros keeps each definition that a macro has at the end of some reading.
func (f *File) adoptMacros(readings []*reading) {
	for name := range declaredNames(readings, func(r *reading) map[string]*macro { return r.macros }) {
		var variants []*macro
		for _, r := range readings {
			possible := f.variants(name)
			if m := r.macros[name]; m != nil {
				possible = []*macro{m}
			}
			for _, m := range possible {
				if !slices.ContainsFunc(variants, func(other *macro) bool { return other.offset == m.offset }) {
					variants = append(variants, m)
				}
			}
		}
		f.macros[name] = variants
	}
}

// adoptConstants keeps the value of a constant only if all readings agree on it.
func (f *File) adoptConstants(readings []*reading) {
	for name := range declaredNames(readings, func(r *reading) map[string]Constant { return r.constants }) {
		var agreed Constant
		for i, r := range readings {
			c, declared := r.constants[name]
			if !declared {
				c = f.constants[name]
			}
			if i > 0 && c != agreed {
				c = Constant{}
			}
			agreed = c
		}
		f.constants[name] = agreed
	}
}

// adoptFunctions gives a function that differs among the readings a body that may run as in any of them.
func (f *File) adoptFunctions(readings []*reading) {
	adopted := map[string]*Function{}
	seen := map[string]bool{}
	for _, r := range readings {
		for name, function := range r.functions {
			if seen[function.source] {
				continue
			}
			seen[function.source] = true
			usual := adopted[name]
			if usual == nil {
				adopted[name] = function
				continue
			}
			usual.Body = either(function.Body, usual.Body)
			maps.Copy(usual.Names, function.Names)
		}
	}
	maps.Copy(f.functions, adopted)
}

// either returns a statement that runs a or b, by a test whose value cannot be known.
func either(a, b *Statement) *Statement {
	return &Statement{Kind: If, Expr: &Expr{}, Body: []*Statement{a, b}}
}
