package listing

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// chunkSize is how much JSON is gathered for one write.
const chunkSize = 64 << 10

// A jsonWriter spells tokens as encoding/json does, several times as fast, and in a fixed amount of memory.
type jsonWriter struct {
	*Listing
	pending []byte
}

// JSON prints an object on a line for each token.
func (l *Listing) JSON() bool {
	text := l.open()
	w := &jsonWriter{Listing: l, pending: make([]byte, 0, 2*chunkSize)}
	defer w.spill()
	// The names of kinds and groups are identifiers, which need no escapes.
	openings := make([]string, len(l.Machine.Spec.Kinds))
	for id, kind := range l.Machine.Spec.Kinds {
		openings[id] = `{"kind":"` + kind.Name + `","text":`
	}
	file := []byte(l.File)
	hasGroups := slices.ContainsFunc(l.Machine.Spec.Rules, func(rule *spec.Rule) bool {
		return rule.Until != nil || rule.Pattern.Groups() != nil
	})
	start := &field{key: `,"start":`}
	end := &field{key: `,"end":`}
	line := &field{key: `,"line":`}
	column := &field{key: `,"column":`}

	list := func(t *item, pos machine.Position) {
		w.text(openings[t.Kind], text[t.Start:t.End])
		w.pending = start.add(w.pending, t.Start)
		w.pending = end.add(w.pending, t.End)
		w.pending = line.add(w.pending, pos.Line)
		w.pending = column.add(w.pending, pos.Column)
		if hasGroups {
			w.groups(l.input.Groups(t.Match))
		}
		if t.hasValue {
			w.text(`,"value":`, []byte(t.value))
		}
		if l.NameFile {
			w.text(`,"file":`, file)
		}
		w.pending = append(w.pending, "}\n"...)
		w.spillIfFull()
	}
	flush := func() {
		w.spill()
		l.flush()
	}
	return l.each(list, flush)
}

func (w *jsonWriter) groups(groups []machine.Group) {
	separator := `,"groups":{`
	for _, group := range groups {
		w.text(separator+`"`+group.Name+`":`, w.input.Text[group.Start:group.End])
		separator = ","
	}
	if groups != nil {
		w.pending = append(w.pending, '}')
	}
}

func (w *jsonWriter) spillIfFull() {
	if len(w.pending) >= chunkSize {
		w.spill()
	}
}

// spill hands what is pending to Out.
func (w *jsonWriter) spill() {
	// Out keeps any error.
	_, _ = w.Out.Write(w.pending)
	w.pending = w.pending[:0]
}

// A field is a key with a number. It keeps its last spelling,
// since from one token to the next only the last digits tend to change.
type field struct {
	key      string
	hundreds uint   // the last number, less its last two digits
	spelled  []byte // key and hundreds
}

// add appends the key and n to line.
func (f *field) add(line []byte, n int) []byte {
	hundreds := uint(n) / 100
	rest := byte(uint(n) % 100)
	if hundreds != f.hundreds || f.spelled == nil {
		f.hundreds = hundreds
		f.spelled = append(f.spelled[:0], f.key...)
		if hundreds > 0 {
			f.spelled = strconv.AppendUint(f.spelled, uint64(hundreds), 10)
		}
	}
	line = append(line, f.spelled...)
	if n >= 10 {
		line = append(line, '0'+rest/10)
	}
	return append(line, '0'+rest%10)
}

// text adds key as it stands, and then text as a JSON string.
func (w *jsonWriter) text(key string, text []byte) {
	w.pending = append(w.pending, key...)
	w.pending = append(w.pending, '"')
	for len(text) > 0 {
		// A token may be megabytes long, and pending must not grow with it.
		chunk := text[:min(len(text), chunkSize/2)]
		plain := 0
		for plain < len(chunk) && isPlain[chunk[plain]] {
			plain++
		}
		w.pending = append(w.pending, text[:plain]...)
		text = text[plain:]
		if len(text) > 0 {
			width := w.char(text)
			text = text[width:]
		}
		w.spillIfFull()
	}
	w.pending = append(w.pending, '"')
}

// isPlain marks the bytes that stand for themselves.
var isPlain = func() (table [256]bool) {
	for c := ' '; c < utf8.RuneSelf; c++ {
		table[c] = shortEscapes[c] == 0
	}
	return table
}()

var shortEscapes = [utf8.RuneSelf]byte{'"': '"', '\\': '\\', '\b': 'b', '\f': 'f', '\n': 'n', '\r': 'r', '\t': 't'}

// char adds the first character of text, and returns its width.
func (w *jsonWriter) char(text []byte) int {
	c, width := utf8.DecodeRune(text)
	switch {
	case c < utf8.RuneSelf && shortEscapes[c] != 0:
		w.pending = append(w.pending, '\\', shortEscapes[c])
	case c < ' ' || c == '\u2028' || c == '\u2029' || c == utf8.RuneError && width == 1:
		const digits = "0123456789abcdef"
		w.pending = append(w.pending, '\\', 'u', digits[c>>12], digits[c>>8&15], digits[c>>4&15], digits[c&15])
	default:
		w.pending = append(w.pending, text[:width]...)
	}
	return width
}
