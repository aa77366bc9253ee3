// Package source holds the text of a spec, and finds lines and columns in it.
// [Decode] makes a [File] of the bytes that an editor saved. The packages that
// read a File say what is wrong with it as a [Problem].
package source

import (
	"strings"
	"sync"
	"unicode/utf8"
)

// A Pos is a place in a file. Both numbers start at 1, and Column counts characters.
type Pos struct{ Line, Column int }

// Start is the place of a problem that is about the whole file.
var Start = Pos{Line: 1, Column: 1}

// A Problem is an error or a warning about one place.
type Problem struct {
	Pos     Pos
	Warning bool
	Msg     string
	Hint    string // how to mend it
}

// A File is the text of a spec, in UTF-8. Several goroutines may use it at once.
type File struct {
	Lines []string // without their line ends

	checkpoints sync.Map // by line number: the result of checkpointsOf
}

// Size returns the length of the text in bytes.
func (f *File) Size() int {
	size := 0
	for _, line := range f.Lines {
		size += len(line) + 1
	}
	return size
}

// Line returns the line with the given number, or "" if there is none.
func (f *File) Line(number int) string {
	if number < 1 || number > len(f.Lines) {
		return ""
	}
	return f.Lines[number-1]
}

// PosIn returns the place of a byte offset in the line with the given number.
func (f *File) PosIn(number, offset int) Pos {
	before := f.Line(number)[:offset]
	return Pos{Line: number, Column: utf8.RuneCountInString(before) + 1}
}

// Indent returns the number of spaces and tabs that line starts with.
func Indent(line string) int {
	return len(line) - len(strings.TrimLeft(line, " \t"))
}

// checkpointGap bounds the walk to a column. A spec in JSON may be one line of megabytes.
const checkpointGap = 64

// From returns the text from pos to the end of its line.
func (f *File) From(pos Pos) string {
	line := f.Line(pos.Line)
	column := 1
	if pos.Column > checkpointGap && line != "" {
		checkpoints := f.checkpointsOf(pos.Line)
		nearest := min((pos.Column-1)/checkpointGap, len(checkpoints)-1)
		line = line[checkpoints[nearest]:]
		column += nearest * checkpointGap
	}
	for offset := range line {
		if column == pos.Column {
			return line[offset:]
		}
		column++
	}
	return ""
}

// checkpointsOf returns the byte offset of every checkpointGap-th character of the line with the given number.
func (f *File) checkpointsOf(number int) []int {
	if known, ok := f.checkpoints.Load(number); ok {
		return known.([]int)
	}
	var offsets []int
	count := 0
	for offset := range f.Line(number) {
		if count%checkpointGap == 0 {
			offsets = append(offsets, offset)
		}
		count++
	}
	f.checkpoints.Store(number, offsets)
	return offsets
}
