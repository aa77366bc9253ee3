package pitfall

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec/internal/quote"
	"github.com/kleene-lex/kleene/spec/internal/source"
)

// A walker goes through a file once, and keeps track of which key each value belongs to.
type walker struct {
	file  *source.File
	found *Findings
	limit int // of the problems
	work  int // so far; see maxWork

	number  int     // of the line
	offset  int     // in the line
	blocks  []scope // the keys above this line, by indentation
	flows   []scope // the open brackets
	anchors map[string]bool
	sawTab  bool // in the indentation of some line
}

// A scope is a key, and the indentation or the bracket that holds its value.
type scope struct {
	key     string
	indent  int
	bracket byte // '[' or '{', or 0 in block style
}

var (
	dashesAhead  = regexp.MustCompile(`^(-([ \t]+|$))*`)
	keyAhead     = regexp.MustCompile(`^(?:([\pL\pN_<-]+) *:(?:[ \t]+|$)|["']([\pL\pN_-]+)["'] *:[ \t]*)`)
	anchorAhead  = regexp.MustCompile(`^&([\w-]+)([ \t]+|$)`)
	blockHeader  = regexp.MustCompile(`^[|>][-+\d]{0,2}([ \t]+#.*|[ \t]*)$`)
	noBreakSpace = regexp.MustCompile(`^([ -]*|[^'"#]*:)\x{A0}`)
)

func (w *walker) gaveUp() bool { return len(w.found.Problems) >= w.limit || w.work > maxWork }

func (w *walker) line() string { return w.file.Line(w.number) }
func (w *walker) rest() string { return w.line()[w.offset:] }

func (w *walker) at(prefix string) bool { return strings.HasPrefix(w.rest(), prefix) }

// atLineEnd reports whether at most a comment is left of the line.
func (w *walker) atLineEnd() bool { return w.rest() == "" || w.at("#") }

func (w *walker) skipBlanks() { w.offset += source.Indent(w.rest()) }

// take moves past what re matches here, and returns its groups, or nil.
func (w *walker) take(re *regexp.Regexp) []string {
	match := re.FindStringSubmatch(w.rest())
	if match != nil {
		w.offset += len(match[0])
	}
	return match
}

// takeAnchor moves past an anchor, if there is one here.
func (w *walker) takeAnchor() {
	match := w.take(anchorAhead)
	if match != nil {
		w.anchors[match[1]] = true
	}
}

// nextLine returns the number of the next line that is not blank, or one past the last.
func (w *walker) nextLine() int {
	number := w.number + 1
	for number <= len(w.file.Lines) && strings.TrimLeft(w.file.Line(number), " \t") == "" {
		number++
	}
	return number
}

// nextIsDeeper reports whether the next line that is not blank is indented by more than indent.
func (w *walker) nextIsDeeper(indent int) bool {
	return source.Indent(w.file.Line(w.nextLine())) > indent
}

func (w *walker) innermost() scope {
	if len(w.flows) > 0 {
		return w.flows[len(w.flows)-1]
	}
	if len(w.blocks) > 0 {
		return w.blocks[len(w.blocks)-1]
	}
	return scope{}
}

func (w *walker) walkLine() {
	w.offset = 0
	if w.at("```") {
		w.report(0, "this is a Markdown fence, not YAML", "remove the line")
		w.found.Mended.Lines[w.number-1] = ""
		return
	}
	// A spec that is copied from a web page may bring these along.
	if match := noBreakSpace.FindStringSubmatch(w.line()); match != nil {
		w.report(len(match[1]), "this is a no-break space (U+00A0), which YAML does not take for a space",
			"replace each one by an ordinary space")
		w.found.Mended.Lines[w.number-1] = strings.ReplaceAll(w.line(), "\u00A0", " ")
		return
	}
	isDirective := w.at("%")
	w.skipBlanks()
	if isDirective || w.atLineEnd() || w.at("---") {
		return
	}
	if len(w.flows) == 0 {
		w.walkIndentation()
	}
	for !w.atLineEnd() && !w.gaveUp() {
		w.walkItem()
		w.skipBlanks()
	}
}

// walkIndentation checks the blanks before this place, moves past the dashes of lists, and ends the blocks above.
func (w *walker) walkIndentation() {
	tab := strings.IndexByte(w.line()[:w.offset], '\t')
	if tab >= 0 && !w.sawTab {
		w.sawTab = true
		w.report(tab, "a tab cannot indent YAML", "indent with spaces, here and on the lines below")
	}
	w.take(dashesAhead)
	w.blocks = slices.DeleteFunc(w.blocks, func(s scope) bool { return s.indent >= w.offset })
}

// walkItem moves past punctuation, a key with its value, or an item of a list.
func (w *walker) walkItem() {
	parent := w.innermost()
	if parent.bracket != 0 {
		switch w.rest()[0] {
		case ',':
			w.offset++
			return
		case ']', '}':
			w.offset++
			w.flows = w.flows[:len(w.flows)-1]
			return
		}
	}

	start := w.offset
	w.takeAnchor()
	match := w.take(keyAhead)
	if match == nil {
		w.walkValue(parent, listsTexts(parent.key))
		return
	}
	own := scope{key: match[1] + match[2], indent: start}
	if parent.bracket == 0 {
		w.blocks = append(w.blocks, own)
	}

	valueStart := w.offset
	w.takeAnchor()
	if w.atLineEnd() && !w.nextIsDeeper(start) {
		// An anchor with nothing after it is a value that starts with &.
		w.offset = valueStart
	}
	w.walkValue(own, takesText(own.key, parent.key, w.rest()))
}

// walkValue moves past a value of owner's key, or into its brackets. isText says that it must be text.
func (w *walker) walkValue(owner scope, isText bool) {
	rest := w.rest()
	if rest == "" {
		return
	}
	bracket := w.innermost().bracket
	goesOnBelow := func() bool { return bracket == 0 && w.nextIsDeeper(owner.indent) }
	if w.at("#") && (!isText || goesOnBelow()) {
		return
	}
	if !isText && (w.at("[") || w.at("{")) {
		w.flows = append(w.flows, scope{key: owner.key, bracket: rest[0]})
		w.offset++
		return
	}
	if (blockHeader.MatchString(rest) || opensQuote(rest)) && goesOnBelow() {
		for w.nextIsDeeper(owner.indent) {
			w.number = w.nextLine()
		}
		w.offset = len(w.line())
		return
	}

	written := w.valueAhead(isText)
	if isText && !w.readsAsText(written, bracket) {
		offset, msg, hint := explain("the value of "+quote.Short(owner.key), written)
		w.report(w.offset+offset, msg, hint)
		w.overwrite(written)
	}
	w.offset += len(written)
}

// overwrite puts letters in the place of written, which starts here, in the mended file.
func (w *walker) overwrite(written string) {
	b := blank{start: w.file.PosIn(w.number, w.offset), length: utf8.RuneCountInString(written)}
	w.found.blanks = append(w.found.blanks, b)

	line := []rune(w.found.Mended.Line(w.number))
	for i := range b.length {
		line[b.start.Column-1+i] = 'x'
	}
	w.found.Mended.Lines[w.number-1] = string(line)
}

// report adds a problem at a byte offset of this line.
func (w *walker) report(offset int, msg, hint string) {
	problem := source.Problem{Pos: w.file.PosIn(w.number, offset), Msg: msg, Hint: hint}
	w.found.Problems = append(w.found.Problems, problem)
}
