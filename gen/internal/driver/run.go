package driver

import (
	"bytes"
	"encoding/binary"
	"unicode/utf8"
)

// A kleeneRun is offsets whose positions are known at once, since they lie on
// one line and each byte between them is one column.
type kleeneRun struct {
	from     int
	length   uint // counts the offset of the byte that ends the run too
	onLine   int
	margin   int // the offset that column 0 would have
	asciiEnd int // the text from the run up to here is ASCII
}

// moveTo makes the run give the position of an offset.
func (r *kleeneRun) moveTo(in *kleeneInput, offset int) {
	// Most often the offset is on one of the next few lines.
	for lines := 0; lines < 4 && r.length > 0 && r.from >= in.base && r.from < offset && offset < in.end(); lines++ {
		next := r.from + int(r.length)
		if in.src[next-1-in.base] != '\n' {
			break
		}
		r.from, r.onLine, r.margin, r.asciiEnd = next, r.onLine+1, next-1, kleeneMax(r.asciiEnd, next)
		if r.stretch(&in.kleeneWindow); uint(offset-r.from) < r.length {
			return
		}
	}
	if offset < r.from || offset > r.asciiEnd {
		r.asciiEnd = offset
	}
	pos := in.position(offset)
	r.from, r.length, r.onLine, r.margin = offset, 0, pos.Line, offset-pos.Column
	if in.base <= offset && offset < in.end() {
		r.stretch(&in.kleeneWindow)
	}
}

// stretch sets the length, once the run has a new start. It may stop short of the line's end.
func (r *kleeneRun) stretch(w *kleeneWindow) {
	const near, far = 128, 512
	if r.asciiEnd-r.from < near {
		r.asciiEnd += kleeneASCIIPrefix(w.src[r.asciiEnd-w.base : kleeneMin(r.asciiEnd-w.base+far, len(w.src))])
	}
	text := w.src[r.from-w.base : r.asciiEnd-w.base]
	if i := bytes.IndexByte(text, '\n'); i >= 0 {
		text = text[:i]
	}
	if kleeneEndsAtCR {
		if i := bytes.IndexByte(text, '\r'); i >= 0 {
			text = text[:i]
		}
	}
	r.length = uint(len(text)) + 1
}

func kleeneASCIIPrefix(text []byte) (n int) {
	for ; n+32 <= len(text); n += 32 {
		part := text[n : n+32]
		words := binary.LittleEndian.Uint64(part) | binary.LittleEndian.Uint64(part[8:]) |
			binary.LittleEndian.Uint64(part[16:]) | binary.LittleEndian.Uint64(part[24:])
		if words&kleeneHighBits != 0 {
			break
		}
	}
	for n < len(text) && text[n] < utf8.RuneSelf {
		n++
	}
	return n
}
