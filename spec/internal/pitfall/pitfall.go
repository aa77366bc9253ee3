// Package pitfall finds text that YAML does not read as its author meant, and
// says what to write instead.
//
// [Find] is for a spec that has already failed, and so can never refuse a sound
// one. It looks for values that lack quotes, such as [a-z]+. yaml.v3 stops at
// the first of them and seldom says where it is, so Find is a forgiving walk
// over the lines that knows which keys take text.
//
// The checks in slips.go are for one value that YAML has read without
// complaint, such as a pattern that a comment cuts short.
package pitfall

import (
	"slices"

	"github.com/kleene-lex/kleene/spec/internal/source"
	"github.com/kleene-lex/kleene/spec/internal/yamldoc"
)

// Findings are the pitfalls of a file.
type Findings struct {
	Problems []source.Problem

	// Mended is the file with each faulty value overwritten by letters, so that reading it shows what else is wrong.
	Mended *source.File
	// Partial says that Mended may still have syntax errors which Problems explain.
	Partial bool

	blanks []blank
}

// A blank is a value that was overwritten.
type blank struct {
	start  source.Pos
	length int // in characters
}

// Covers reports whether pos lies in a value that was overwritten.
func (f *Findings) Covers(pos source.Pos) bool {
	return slices.ContainsFunc(f.blanks, func(b blank) bool {
		return pos.Line == b.start.Line && b.start.Column <= pos.Column && pos.Column < b.start.Column+b.length
	})
}

// filler is the letter that overwrites a value.
const filler = 'x'

// Overwrote reports whether s, a scalar of Mended, only stands in for a faulty value.
func (f *Findings) Overwrote(s yamldoc.Scalar) bool {
	return s.Value != "" && s.Value[0] == filler && f.Covers(s.PosAt(0))
}

// The walk only improves messages, so it stops before it would hold up a refusal.
const (
	maxFileSize = 1 << 20 // the caller reads the file a second time
	maxWork     = 8 << 20 // in bytes searched: each value of a long line may search the rest of it
	probeWork   = 200     // asking yaml.v3 about a value takes about as long as searching so many bytes
)

// Find returns the pitfalls of file. It stops at limit problems.
func Find(file *source.File, limit int) *Findings {
	if file.Size() > maxFileSize {
		return &Findings{}
	}
	w := &walker{
		file:    file,
		limit:   limit,
		found:   &Findings{Mended: &source.File{Lines: slices.Clone(file.Lines)}},
		anchors: map[string]bool{},
	}
	for w.number = 1; w.number <= len(file.Lines) && !w.gaveUp(); w.number++ {
		w.walkLine()
	}
	w.found.Partial = w.sawTab || w.gaveUp()
	return w.found
}
