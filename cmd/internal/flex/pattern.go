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

type flags struct{ foldCase, dotNewline, freeSpacing bool }

// A translator reads a flex pattern from text, which starts at an offset of the file.
type translator struct {
	*importer
	text   string
	origin int
	flags  flags
	depth  int // of groups and definitions
	failed *bool
}

// maxExpansions bounds the definitions that are written out in place, which can double at each level.
const maxExpansions = 100_000

var (
	useAhead     = regexp.MustCompile(`^\{([A-Za-z_][\w-]*)\}`)
	repeatAhead  = regexp.MustCompile(`^([*+?]|\{\d+(,\d*)?\})`)
	leadingZeros = regexp.MustCompile(`\b0+(\d)`)
	groupAhead   = regexp.MustCompile(`^\((\?([isx]*)(?:-([isx]*))?:)?`)
)

// readPattern reads the pattern of a rule, up to the blanks before its action.
func (im *importer) readPattern(r *rule) (p rulePattern) {
	t := &translator{importer: im, text: im.rest(), origin: im.pos, flags: flags{foldCase: im.foldCase}, failed: new(bool)}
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
	if d := t.definitions[match[1]]; d != nil && (d.text[0] == '^' || strings.HasSuffix(d.text, "$")) {
		if t.expansions++; t.expansions > maxExpansions/100 {
			t.fail("too many definitions with ^ or $ are written out", "")
			return
		}
		t.text = d.text + t.text[len(match[0]):]
	}
}

func (t *translator) fail(msg, hint string) {
	if !*t.failed {
		t.errorAt(t.origin, msg, hint)
	}
	*t.failed, t.text = true, ""
}

func (t *translator) skip(n int) {
	t.text, t.origin = t.text[n:], min(t.origin+n, len(t.importer.text)-1)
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
		if end := strings.Index(t.text[2:], closer); end < 0 {
			t.fail("this comment is never closed", "")
		} else {
			t.skip(2 + end + len(closer))
		}
	}
}

func (t *translator) alternation() string {
	branches := []string{t.sequence()}
	for t.eat("|") {
		branches = append(branches, t.sequence())
	}
	return strings.Join(branches, "|")
}

func (t *translator) atSequenceEnd() bool {
	t.skipIgnored()
	t.spliceAnchored()
	return t.atBlank() || strings.IndexByte("|)/", t.text[0]) >= 0 ||
		t.depth == 0 && t.text[0] == '$' && (len(t.text) == 1 || isBlank(t.text[1]))
}

func (t *translator) sequence() string {
	var items strings.Builder
	for !t.atSequenceEnd() {
		item, single := t.atom()
		for t.skipIgnored(); t.atRepeat(); t.skipIgnored() {
			if !single {
				item = "(" + item + ")"
			}
			operator := repeatAhead.FindString(t.text)
			t.skip(len(operator))
			item, single = item+leadingZeros.ReplaceAllString(operator, "$1"), false
		}
		items.WriteString(item)
	}
	if items.Len() == 0 {
		t.fail("a pattern is missing here", `write "" for the empty string, and put operators in double quotes to match them`)
	}
	return items.String()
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
		if t.skip(1); t.flags.dotNewline {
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
	for t.skip(1); !t.eat(`"`); chars = append(chars, t.spellChar(t.quotedChar())) {
		if t.text == "" || t.text[0] == '\n' {
			t.fail("a quote in the pattern is never closed", `write \" to match a quote`)
			return "", true
		}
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

func (t *translator) enter() bool {
	if t.depth++; t.depth > pattern.MaxNesting/2 {
		t.fail(fmt.Sprintf("the pattern nests deeper than the limit of %d levels", pattern.MaxNesting/2), "")
	}
	return !*t.failed
}

func (t *translator) group() string {
	outer, start := t.flags, t.origin
	match := groupAhead.FindStringSubmatch(t.text)
	t.skip(len(match[0]))
	for letter, flag := range map[string]*bool{"i": &t.flags.foldCase, "s": &t.flags.dotNewline, "x": &t.flags.freeSpacing} {
		*flag = (*flag || strings.Contains(match[2], letter)) && !strings.Contains(match[3], letter)
	}
	opener := "("
	if t.flags.foldCase && !outer.foldCase {
		opener = "(?i:"
	} else if outer.foldCase && !t.flags.foldCase {
		opener = "(?-i:"
	}
	if !t.enter() {
		return ""
	}
	inner := t.alternation()
	if !t.eat(")") {
		t.origin = start
		t.fail("this ( is never closed", "a blank ends a pattern, and / cannot stand in parentheses; put them in double quotes to match them")
	}
	t.flags, t.depth = outer, t.depth-1
	return opener + inner + ")"
}

// use reads {name}. It stays a fragment unless a group's flags change its meaning.
func (t *translator) use() string {
	match := useAhead.FindStringSubmatch(t.text)
	if match == nil {
		t.fail("this { starts neither a name nor a count", "put it in double quotes to match it")
		return ""
	}
	d, asFragment := t.definitions[match[1]], t.flags == flags{foldCase: t.foldCase}
	switch t.expansions++; {
	case d == nil:
		t.fail(fmt.Sprintf("%.60s is not defined", match[0]), "")
	case d.open:
		t.fail(fmt.Sprintf("%.60s is defined by way of itself", match[0]), "")
	case t.expansions > maxExpansions:
		t.fail(fmt.Sprintf("definitions are used more than the limit of %d times", maxExpansions), "")
	case asFragment && d.translated != "":
		t.skip(len(match[0]))
		return match[0]
	case asFragment:
		t.skip(len(match[0]))
		d.translated = t.expand(d)
		return match[0]
	default:
		t.skip(len(match[0]))
		return "(" + t.expand(d) + ")"
	}
	return ""
}

func (t *translator) expand(d *definition) (text string) {
	inner := *t
	inner.text, inner.origin, d.open = d.text, d.offset, true
	if inner.enter() {
		text = inner.alternation()
	}
	// Golex drops what follows a blank.
	if inner.text != "" && (t.golex == nil || !inner.atBlank()) {
		inner.fail(fmt.Sprintf("unexpected %q in the definition of %s", inner.text[0], d.name),
			"a definition runs to the end of its line, so a comment cannot follow it; put blanks and / in double quotes")
	}
	if d.open = false; *t.failed {
		t.text = ""
	}
	return text
}
