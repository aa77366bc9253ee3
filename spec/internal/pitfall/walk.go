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
	pending *scope  // inside brackets: a key that ended its line, so that its value comes next
	isItem  bool    // this line starts an item of a list in block style
	anchors map[string]bool
	sawTab  bool // in the indentation of some line
}

// A scope is a key, and the indentation or the bracket that holds its value.
type scope struct {
	key     string
	shape   shape // of the value
	indent  int
	bracket byte // '[' or '{', or 0 in block style
}

var (
	dashesAhead  = regexp.MustCompile(`^([-?:]([ \t]+|$))*`)
	keyAhead     = regexp.MustCompile(`^(?:([\pL\pN_<-]+) *:(?:[ \t]+|$)|["']([\pL\pN_-]+)["'] *:[ \t]*)`)
	anchorAhead  = regexp.MustCompile(`^&([\w-]+)([ \t]+|$)`)
	blockHeader  = regexp.MustCompile(`^[|>][-+\d]{0,2}([ \t]+#.*|[ \t]*)$`)
	newPart      = regexp.MustCompile(`^(-( |$)|\t)|:( |$)`) // a line that cannot go on with a value
	noBreakSpace = regexp.MustCompile(`^([ -]*|[^'"#]*:)\x{A0}`)

	// Any text can be a key of texts: in quotes, as several plain words, or as anything without a space.
	quotedKeyAhead = regexp.MustCompile(`^(` + quotedSyntax + `) *:[ \t]*`)
	textKeyAhead   = regexp.MustCompile(`^([^\s'"][^,\[\]{}#]*?|\S+?) *:(?:[ \t]+|$)`)
	// These keys look like a comment or like punctuation.
	hashKey        = regexp.MustCompile(`^#[^\pL\s]?: `)
	punctuationKey = regexp.MustCompile(`^[,\]}]{1,3}: `)
	bracesKey      = regexp.MustCompile(`^\{+[\w}]*\}: |^\{+: `)
	mergeAhead     = regexp.MustCompile(`^<< *:[ \t]*($|[*\[{#]|&\w+ )`)
)

func (w *walker) gaveUp() bool { return len(w.found.Problems) >= w.limit || w.work > maxWork }

func (w *walker) line() string { return w.file.Line(w.number) }
func (w *walker) rest() string { return w.line()[w.offset:] }

func (w *walker) at(prefix string) bool { return strings.HasPrefix(w.rest(), prefix) }

// atLineEnd reports whether at most a comment is left of the line.
func (w *walker) atLineEnd() bool {
	around := w.innermost()
	if around.shape == textPairs && around.bracket == '{' && hashKey.MatchString(w.rest()) {
		return false
	}
	return w.rest() == "" || w.at("#")
}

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
	if w.at("- ") {
		// If a bracket is still open, its end is missing. yaml.v3 reports that, and the lines below are not to blame.
		w.flows = nil
		w.pending = nil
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
	dashes := w.take(dashesAhead)[0]
	w.isItem = dashes != ""
	w.blocks = slices.DeleteFunc(w.blocks, func(s scope) bool { return s.indent >= w.offset })
}

// walkItem moves past punctuation, a key with its value, or a value that has no key on this line.
func (w *walker) walkItem() {
	parent := w.innermost()
	pending := w.pending
	w.pending = nil
	if w.takePunctuation(parent) {
		return
	}
	start := w.offset
	w.takeAnchor()
	if pending != nil {
		w.walkValue(*pending, pending.valueIsText(w.rest()))
		return
	}

	// A test may expect text such as "a: b", which only looks like a key.
	isItem := parent.bracket == '[' || parent.bracket == 0 && w.isItem
	if isItem && parent.shape == results {
		w.walkValue(parent, parent.itemIsText(w.rest()))
		return
	}
	own, hasKey := w.takeKey(parent)
	switch {
	case hasKey:
		own.indent = start
		w.walkField(own, parent)
	case isItem:
		w.walkValue(parent, parent.itemIsText(w.rest()))
	default:
		// In block style, a value may start on the line below its key.
		w.walkValue(parent, parent.bracket == 0 && parent.valueIsText(w.rest()))
	}
}

// takePunctuation moves past a comma or a closing bracket of parent, and reports whether there was one.
func (w *walker) takePunctuation(parent scope) bool {
	if parent.bracket == 0 || parent.shape == textPairs && punctuationKey.MatchString(w.rest()) {
		return false
	}
	switch w.rest()[0] {
	case ',':
	case ']', '}':
		w.flows = w.flows[:len(w.flows)-1]
	default:
		return false
	}
	w.offset++
	return true
}

// takeKey moves past a key of parent and its colon, if there is one here, and returns its scope.
func (w *walker) takeKey(parent scope) (own scope, ok bool) {
	if parent.shape == textPairs && parent.bracket != '[' && !mergeAhead.MatchString(w.rest()) {
		return w.takeTextKey()
	}
	match := w.take(keyAhead)
	if match == nil {
		return scope{}, false
	}
	key := match[1] + match[2] // plain or in quotes
	return scope{key: key, shape: shapeOf(key, parent.shape)}, true
}

// takeTextKey is takeKey for the mapping under texts, whose keys may need quotes as values do.
func (w *walker) takeTextKey() (own scope, ok bool) {
	match := quotedKeyAhead.FindStringSubmatch(w.rest())
	if match == nil && !w.atMappingBelow() {
		w.work += probeWork
		match = textKeyAhead.FindStringSubmatch(shortened(w.rest()))
	}
	if match == nil {
		return scope{}, false
	}
	written := match[1]
	if !w.readsAsKey(written) {
		w.reportText("this key of texts", written)
	}
	w.offset += len(match[0])
	w.skipBlanks()
	return scope{key: written, shape: text}, true
}

// atMappingBelow reports whether a brace here opens the value of a key in block style on the line above.
func (w *walker) atMappingBelow() bool {
	return len(w.flows) == 0 && w.at("{") && !bracesKey.MatchString(w.rest())
}

// walkField moves past the value of own, a key of parent.
func (w *walker) walkField(own, parent scope) {
	if parent.bracket == 0 {
		w.blocks = append(w.blocks, own)
	}
	valueStart := w.offset
	w.takeAnchor()
	if w.atLineEnd() && !w.nextIsDeeper(own.indent) && parent.bracket == 0 {
		// An anchor with nothing after it is a value that starts with &.
		w.offset = valueStart
	}
	if parent.bracket != 0 {
		if w.rest() == "" || isRemarkInFlow(w.rest()) {
			w.pending = &own
			return
		}
		isLeftOut := !w.at(",}") && w.followsValue(w.rest())
		if isLeftOut && own.mayBeEmpty(parent) {
			return
		}
	}
	w.walkValue(own, own.valueIsText(w.rest()))
}

// walkValue moves past a value of owner's key, or into its brackets. isText says that it must be text.
func (w *walker) walkValue(owner scope, isText bool) {
	rest := w.rest()
	if rest == "" {
		return
	}
	inBlock := len(w.flows) == 0
	if w.at("#") && (!isText || inBlock && w.nextIsDeeper(owner.indent)) {
		w.offset = len(w.line())
		return
	}
	if !isText && (w.at("[") || w.at("{")) {
		owner.bracket = rest[0]
		if w.at("{") && owner.shape == results {
			owner.shape = other
		}
		w.flows = append(w.flows, owner)
		w.offset++
		return
	}
	if w.skipLongText(owner) {
		return
	}

	written := w.valueAhead(isText)
	if isText && !w.readsAsValue(written) {
		w.reportText("the value of "+quote.Short(owner.key), written)
	}
	w.offset += len(written)
	if inBlock && !startsWithQuote(written) {
		w.skipFoldedLines(owner)
	}
}

// skipLongText moves past a block scalar or a quoted text of several lines, if one starts here as owner's value.
func (w *walker) skipLongText(owner scope) bool {
	isOpen := openQuote.MatchString(w.rest())
	if len(w.flows) > 0 {
		return isOpen && w.skipQuotedLines()
	}
	if !isOpen && !blockHeader.MatchString(w.rest()) || !w.nextIsDeeper(owner.indent) {
		return false
	}
	for w.nextIsDeeper(owner.indent) {
		w.number = w.nextLine()
	}
	w.offset = len(w.line())
	return true
}

// skipFoldedLines moves past the further lines of owner's unquoted value in block style.
func (w *walker) skipFoldedLines(owner scope) {
	for w.nextIsDeeper(owner.indent) {
		next := strings.TrimLeft(w.file.Line(w.nextLine()), " ")
		if newPart.MatchString(next) {
			return
		}
		w.number = w.nextLine()
		w.offset = len(w.line())
	}
}

// reportText reports that written, which starts here, is not read as text. The message calls it subject.
func (w *walker) reportText(subject, written string) {
	offset, msg, hint := explain(subject, written)
	w.report(w.offset+offset, msg, hint)
	w.overwrite(written)
}

// overwrite puts letters in the place of written, which starts here, in the mended file.
func (w *walker) overwrite(written string) {
	b := blank{start: w.file.PosIn(w.number, w.offset), length: utf8.RuneCountInString(written)}
	w.found.blanks = append(w.found.blanks, b)

	line := []rune(w.found.Mended.Line(w.number))
	for i := range b.length {
		line[b.start.Column-1+i] = filler
	}
	w.found.Mended.Lines[w.number-1] = string(line)
}

// report adds a problem at a byte offset of this line.
func (w *walker) report(offset int, msg, hint string) {
	problem := source.Problem{Pos: w.file.PosIn(w.number, offset), Msg: msg, Hint: hint}
	w.found.Problems = append(w.found.Problems, problem)
}
