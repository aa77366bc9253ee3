package flex

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/kleene-lex/kleene/spec/pattern"
)

// A rulePattern is a flex pattern in Kleene's syntax.
type rulePattern struct {
	head, tail string // tail is the trailing context, if any
	lineStart  bool
	atEOF      bool
}

// flags are the options i, s and x of a group.
type flags struct{ foldCase, dotNewline, freeSpacing bool }

// A translator reads a flex pattern from text, which starts at the offset origin of the file.
type translator struct {
	*importer
	text   string
	origin int
	flags  flags
	depth  int   // of groups and definitions
	failed *bool // shared with the translators of the definitions that it uses
}

// maxExpansions bounds the definitions that are written out in place, which can double at each level.
const maxExpansions = 100_000

// maxSplices is the lower limit for spliceAnchored, which copies the rest of the file each time.
const maxSplices = 1000

var (
	useAhead     = regexp.MustCompile(`^\{([A-Za-z_][\w-]*)\}`)
	repeatAhead  = regexp.MustCompile(`^([*+?]|\{\d+(,\d*)?\})`)
	leadingZeros = regexp.MustCompile(`\b0+(\d)`)
	groupAhead   = regexp.MustCompile(`^\((\?([isx]*)(?:-([isx]*))?:)?`)
)

// readPattern reads the pattern of r, up to the blanks before its action.
func (im *importer) readPattern(r *rule) (p rulePattern) {
	t := &translator{importer: im, text: im.rest(), origin: im.pos, failed: new(bool)}
	t.flags.foldCase = im.foldCase
	t.spliceAnchored()
	p.lineStart = t.eat("^")
	p.head = t.alternation()
	if t.eat("/") {
		p.tail = t.alternation()
	}
	if t.eat("$") {
		if p.tail != "" {
			t.fail("the rule has trailing context twice", `write \n in place of $`)
		}
		p.tail = `\n`
	}
	if !t.atBlank() {
		t.fail(fmt.Sprintf("unexpected %c in the pattern", t.text[0]), "put it in double quotes to match it")
	}
	if *t.failed {
		im.restOfLine()
		im.pos--
	} else {
		im.pos = max(len(im.text)-len(t.text), r.offset+1)
	}
	return p
}

// spliceAnchored writes out a definition that starts with ^ or ends with $.
// Flex puts no parentheses around those, so that the anchors keep their meaning.
func (t *translator) spliceAnchored() {
	match := useAhead.FindStringSubmatch(t.text)
	if match == nil || t.golex != nil {
		return
	}
	d := t.definitions[match[1]]
	if d == nil || d.text[0] != '^' && !strings.HasSuffix(d.text, "$") {
		return
	}
	t.expansions++
	if t.expansions > maxSplices {
		t.fail("too many definitions with ^ or $ are written out", "")
		return
	}
	t.text = d.text + t.text[len(match[0]):]
}

// fail reports the first fault of a pattern, and drops the rest of the text so that every loop ends.
func (t *translator) fail(msg, hint string) {
	if !*t.failed {
		t.errorAt(t.origin, msg, hint)
	}
	*t.failed = true
	t.text = ""
}

func (t *translator) skip(n int) {
	t.text = t.text[n:]
	// A definition that was spliced in can make the text longer than the file.
	t.origin = min(t.origin+n, len(t.importer.text)-1)
}

func (t *translator) eat(prefix string) bool {
	found := strings.HasPrefix(t.text, prefix)
	if found {
		t.skip(len(prefix))
	}
	return found
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' || c == '\n' }

func (t *translator) atBlank() bool { return t.text == "" || isBlank(t.text[0]) }

// skipIgnored passes comments, and blanks where they mean nothing.
func (t *translator) skipIgnored() {
	for t.text != "" {
		var closer string
		switch {
		case t.flags.freeSpacing && t.atBlank():
			t.skip(1)
			continue
		case t.flags.freeSpacing && strings.HasPrefix(t.text, "/*"):
			closer = "*/"
		case strings.HasPrefix(t.text, "(?#"):
			closer = ")"
		default:
			return
		}
		end := strings.Index(t.text[2:], closer)
		if end < 0 {
			t.fail("this comment is never closed", "")
			return
		}
		t.skip(2 + end + len(closer))
	}
}

func (t *translator) alternation() string {
	branches := []string{t.sequence()}
	for t.eat("|") {
		branches = append(branches, t.sequence())
	}
	return strings.Join(branches, "|")
}

// reachItem moves on to the next item of a sequence, and reports whether there is one.
func (t *translator) reachItem() bool {
	t.skipIgnored()
	t.spliceAnchored()
	if t.atBlank() || strings.IndexByte("|)/", t.text[0]) >= 0 {
		return false
	}
	// A $ is an anchor only at the end of the whole pattern.
	isLast := len(t.text) == 1 || isBlank(t.text[1])
	return t.text[0] != '$' || t.depth > 0 || !isLast
}

func (t *translator) sequence() string {
	var items strings.Builder
	for t.reachItem() {
		items.WriteString(t.item())
	}
	if items.Len() == 0 {
		t.fail("a pattern is missing here",
			`write "" for the empty string, and put operators in double quotes to match them`)
	}
	return items.String()
}

// item reads an atom and the repeats after it.
func (t *translator) item() string {
	item, single := t.atom()
	t.skipIgnored()
	for t.atRepeat() {
		if !single {
			item = "(" + item + ")"
		}
		operator := repeatAhead.FindString(t.text)
		t.skip(len(operator))
		item += leadingZeros.ReplaceAllString(operator, "$1")
		single = false
		t.skipIgnored()
	}
	return item
}

func (t *translator) atRepeat() bool {
	// Golex has no counted repeats.
	return repeatAhead.MatchString(t.text) && (t.golex == nil || t.text[0] != '{')
}

// atom also reports whether a repeat can follow its result without parentheses.
func (t *translator) atom() (text string, single bool) {
	switch t.text[0] {
	case '"':
		return t.quoted()
	case '[':
		return t.classExpression(), true
	case '(':
		return t.group(), true
	case '{':
		if t.golex == nil || useAhead.MatchString(t.text) {
			return t.use(), true
		}
	case '*', '+', '?':
		t.fail(fmt.Sprintf("nothing to repeat before %c", t.text[0]), "put it in double quotes to match it")
		return "", true
	case '.':
		t.skip(1)
		if t.flags.dotNewline {
			return `[\s\S]`, true
		}
		if t.golex != nil {
			return `[^\x00\n]`, true
		}
		return ".", true
	}
	return t.spellChar(t.char()), true
}

func (t *translator) quoted() (text string, single bool) {
	var chars []string
	t.skip(1)
	for !t.eat(`"`) {
		if t.text == "" || t.text[0] == '\n' {
			t.fail("a quote in the pattern is never closed", `write \" to match a quote`)
			return "", true
		}
		chars = append(chars, t.spellChar(t.quotedChar()))
	}
	if chars == nil {
		return "()", true
	}
	return strings.Join(chars, ""), len(chars) == 1
}

// quotedChar reads one character between quotes. There golex knows no escape but \".
func (t *translator) quotedChar() rune {
	if t.golex != nil && !strings.HasPrefix(t.text, `\"`) && t.eat(`\`) {
		return '\\'
	}
	return t.char()
}

// enter opens a group or a definition, and reports whether to read on.
func (t *translator) enter() bool {
	t.depth++
	if t.depth > pattern.MaxNesting/2 {
		t.fail(fmt.Sprintf("the pattern nests deeper than the limit of %d levels", pattern.MaxNesting/2), "")
	}
	return !*t.failed
}

// changed returns f with the options whose letters are in on set, and those in off cleared.
func (f flags) changed(on, off string) flags {
	change := func(flag bool, letter string) bool {
		return (flag || strings.Contains(on, letter)) && !strings.Contains(off, letter)
	}
	return flags{
		foldCase:    change(f.foldCase, "i"),
		dotNewline:  change(f.dotNewline, "s"),
		freeSpacing: change(f.freeSpacing, "x"),
	}
}

func (t *translator) group() string {
	start := t.origin
	outer := t.flags
	match := groupAhead.FindStringSubmatch(t.text)
	t.skip(len(match[0]))
	t.flags = outer.changed(match[2], match[3])
	// The other two options are worked into the translation.
	opener := "("
	switch {
	case t.flags.foldCase && !outer.foldCase:
		opener = "(?i:"
	case outer.foldCase && !t.flags.foldCase:
		opener = "(?-i:"
	}
	if !t.enter() {
		return ""
	}
	inner := t.alternation()
	if !t.eat(")") {
		t.origin = start
		t.fail("this ( is never closed",
			"a blank ends a pattern, and / cannot stand in parentheses; put them in double quotes to match them")
	}
	t.flags = outer
	t.depth--
	return opener + inner + ")"
}

// use reads {name}. It stays a fragment unless a group's flags change its meaning.
func (t *translator) use() string {
	match := useAhead.FindStringSubmatch(t.text)
	if match == nil {
		t.fail("this { starts neither a name nor a count", "put it in double quotes to match it")
		return ""
	}
	spelling := match[0]
	d := t.definitions[match[1]]
	t.expansions++
	switch {
	case d == nil:
		t.fail(fmt.Sprintf("%.60s is not defined", spelling), "")
		return ""
	case d.open:
		t.fail(fmt.Sprintf("%.60s is defined by way of itself", spelling), "")
		return ""
	case t.expansions > maxExpansions:
		t.fail(fmt.Sprintf("definitions are used more than the limit of %d times", maxExpansions), "")
		return ""
	}
	t.skip(len(spelling))
	if t.flags != (flags{foldCase: t.foldCase}) {
		return "(" + t.expand(d) + ")"
	}
	if d.translated == "" {
		d.translated = t.expand(d)
	}
	return spelling
}

// expand translates the text of d, under the current flags.
func (t *translator) expand(d *definition) (text string) {
	inner := *t
	inner.text = d.text
	inner.origin = d.offset
	d.open = true
	if inner.enter() {
		text = inner.alternation()
	}
	d.open = false
	// Golex drops what follows a blank.
	if inner.text != "" && (t.golex == nil || !inner.atBlank()) {
		inner.fail(fmt.Sprintf("unexpected %q in the definition of %s", inner.text[0], d.name),
			"a definition runs to the end of its line, so a comment cannot follow it; "+
				"put blanks and / in double quotes")
	}
	if *t.failed {
		t.text = ""
	}
	return text
}
