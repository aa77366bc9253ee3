package spec

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"
)

// pitfalls finds values that YAML does not read as the text their author
// meant. yaml.v3 stops at the first of them and seldom says where it is, so
// this is a forgiving walk over the lines that knows which keys take text. It
// only runs on a spec that has already failed, and so can never refuse a sound one.
type pitfalls struct {
	source *source
	found  Diagnostics
	mended []string    // the lines with each such value overwritten by letters
	blanks map[Pos]int // where those values stand, and their lengths
	tabs   bool        // a tab indents some line

	anchors map[string]bool
	blocks  []scope // the keys above this line, by indentation
	flows   []scope // the open brackets
	number  int     // of the line
	offset  int     // in the line

	searched int
}

// A scope is a key, and the indentation or bracket that holds its value.
type scope struct {
	key     string
	indent  int
	bracket byte
}

// The walk only improves messages, so it gives way where it would hold up a refusal.
const (
	maxWalkedSize = 1 << 20 // of the file, which is read again after the walk
	maxSearched   = 8 << 20 // bytes, in all: each value of a long line may search the rest of it
	probeCost     = 200     // asking yaml.v3 about a value takes about as long as searching so many bytes
)

func findPitfalls(src *source) *pitfalls {
	if sizeOf(src.lines) > maxWalkedSize {
		return &pitfalls{}
	}
	p := &pitfalls{source: src, mended: slices.Clone(src.lines), blanks: map[Pos]int{}, anchors: map[string]bool{}}
	for p.number = 1; p.number <= len(src.lines) && !p.gaveUp(); p.number++ {
		p.walkLine()
	}
	return p
}

func (p *pitfalls) gaveUp() bool { return len(p.found) >= maxErrors || p.searched > maxSearched }

// explains reports whether an error in the mended text only comes from the mending.
func (p *pitfalls) explains(d Diagnostic) bool {
	for pos, length := range p.blanks {
		if d.Pos.Line == pos.Line && pos.Column <= d.Pos.Column && d.Pos.Column < pos.Column+length {
			return true
		}
	}
	// After a tab or giving up, the text is not mended throughout.
	return (p.tabs || p.gaveUp()) && strings.HasPrefix(d.Msg, "this is not valid YAML")
}

func (p *pitfalls) line() string { return p.source.line(p.number) }
func (p *pitfalls) rest() string { return p.line()[p.offset:] }

func (p *pitfalls) at(prefix string) bool { return strings.HasPrefix(p.rest(), prefix) }

// take reads what re matches at this place, and returns its groups.
func (p *pitfalls) take(re *regexp.Regexp) []string {
	match := re.FindStringSubmatch(p.rest())
	if match != nil {
		p.offset += len(match[0])
	}
	return match
}

var (
	blanksAhead   = regexp.MustCompile(`^[ \t]*`)
	dashesAhead   = regexp.MustCompile(`^(-([ \t]+|$))*`)
	keyAhead      = regexp.MustCompile(`^(?:([\pL\pN_<-]+) *:(?:[ \t]+|$)|["']([\pL\pN_-]+)["'] *:[ \t]*)`)
	anchorAhead   = regexp.MustCompile(`^&([\w-]+)([ \t]+|$)`)
	blockHeader   = regexp.MustCompile(`^[|>][-+\d]{0,2}([ \t]+#.*|[ \t]*)$`)
	fragmentAhead = regexp.MustCompile(`^\{\s*($|["']?\w+["']?\s*:)`)
	listAhead     = regexp.MustCompile(`^\[\s*($|['"*]|\w+, )`)
	quotedAhead   = regexp.MustCompile(`^('([^']|'')*'|"([^"\\]|\\.)*")`)
	remark        = regexp.MustCompile(`[ \t]+#( .*)?$`)
	// valueEnds match what can follow a value, by the bracket around it.
	valueEnds = map[byte]*regexp.Regexp{
		0:   regexp.MustCompile(`^[ \t]*($|[ \t]#)`),
		'{': regexp.MustCompile(`^[ \t]*([,}]|$|[ \t]#)`),
		'[': regexp.MustCompile(`^[ \t]*([,\]]|$|[ \t]#)`),
	}
	// The } of {digit} or {1,2} ends no entry.
	patternBraces = regexp.MustCompile(`\{[\w,-]+\}`)
	// In braces, a value runs to the next key, the next entry or the line's last brace.
	entryEnd = regexp.MustCompile(`\s*(,\s*["']?[\w-]+["']?:(\s|["'])|\}[\]}]*,\s*(\{\s*)?["']?\w+["']?:|\}(\][\]}]*)?,?\s*(\s#.*)?$|,?\s*$)`)
	itemEnd  = regexp.MustCompile(`\s*(,|\][\]}]*\s*(,|$|#)|$)`)
)

func (p *pitfalls) walkLine() {
	p.offset = 0
	if p.reportPasted() {
		return
	}
	indentation := p.take(blanksAhead)[0]
	if rest := p.rest(); rest == "" || rest[0] == '#' || p.at("---") || p.line()[0] == '%' {
		return
	}
	if len(p.flows) == 0 {
		if tab := strings.IndexByte(indentation, '\t'); tab >= 0 && !p.tabs {
			p.tabs = true
			p.report(tab, "a tab cannot indent YAML", "indent with spaces, here and on the lines below")
		}
		p.take(dashesAhead)
		p.blocks = slices.DeleteFunc(p.blocks, func(s scope) bool { return s.indent >= p.offset })
	}
	for p.take(blanksAhead); p.rest() != "" && p.rest()[0] != '#' && !p.gaveUp(); p.take(blanksAhead) {
		p.walkItem()
	}
}

var noBreakSpace = regexp.MustCompile(`^([ -]*|[^'"#]*:)\x{A0}`)

// reportPasted finds what comes along when a spec is copied from a web page.
func (p *pitfalls) reportPasted() bool {
	if p.at("```") {
		p.report(0, "this is a Markdown fence, not YAML", "remove the line")
		p.mended[p.number-1] = ""
		return true
	}
	match := noBreakSpace.FindStringSubmatch(p.line())
	if match != nil {
		p.report(len(match[1]), "this is a no-break space (U+00A0), which YAML does not take for a space", "replace each one by an ordinary space")
		p.mended[p.number-1] = strings.ReplaceAll(p.line(), "\u00A0", " ")
	}
	return match != nil
}

func (p *pitfalls) innermost() scope {
	if scopes := slices.Concat(p.blocks[max(0, len(p.blocks)-1):], p.flows[max(0, len(p.flows)-1):]); len(scopes) > 0 {
		return scopes[len(scopes)-1]
	}
	return scope{}
}

// walkItem reads punctuation, a key with its value, or an item of a list.
func (p *pitfalls) walkItem() {
	parent, start := p.innermost(), p.offset
	if c := p.rest()[0]; parent.bracket != 0 && strings.IndexByte(",]}", c) >= 0 {
		if p.offset++; c != ',' {
			p.flows = p.flows[:len(p.flows)-1]
		}
		return
	}
	p.takeAnchor()
	match := p.take(keyAhead)
	if match == nil {
		takesText := parent.key == "keywords" || parent.key == "and" || parent.key == "except"
		p.walkValue(parent.key, takesText, parent.indent)
		return
	}
	key := match[1] + match[2]
	if parent.bracket == 0 {
		p.blocks = append(p.blocks, scope{key: key, indent: start})
	}
	// An anchor with nothing after it is a value that starts with &.
	if value := p.offset; p.takeAnchor() && (p.rest() == "" || p.at("#")) && p.nextIndent() <= start {
		p.offset = value
	}
	p.walkValue(key, takesText(key, parent.key, p.rest()), start)
}

func (p *pitfalls) takeAnchor() bool {
	match := p.take(anchorAhead)
	if match != nil {
		p.anchors[match[1]] = true
	}
	return match != nil
}

func takesText(key, parent, value string) bool {
	switch {
	case parent == "define":
		return !fragmentAhead.MatchString(value)
	case key == "error":
		return !fragmentAhead.MatchString(value)
	case parent == "literals" || parent == "texts":
		return true
	case key == "input":
		return parent == "tests"
	case key == "and" || key == "except":
		return !listAhead.MatchString(value)
	case parent == "tokens" && upperFirst(key) == key:
		return true // the text that a test expects
	}
	return slices.Contains([]string{"name", "pattern", "literal", "followed_by", "not_followed_by", "until", "doc", "display", "to", "message", "unclosed"}, key)
}

func (p *pitfalls) walkValue(key string, takesText bool, indent int) {
	rest, bracket := p.rest(), p.innermost().bracket
	nestedBelow := func() bool { return bracket == 0 && p.nextIndent() > indent }
	switch {
	case rest == "" || rest[0] == '#' && (!takesText || nestedBelow()):
		return
	case !takesText && (rest[0] == '[' || rest[0] == '{'):
		p.flows = append(p.flows, scope{key: key, bracket: rest[0]})
		p.offset++
		return
	case blockHeader.MatchString(rest) && nestedBelow(),
		len(rest) > 1 && (rest[0] == '"' || rest[0] == '\'') && !quotedAhead.MatchString(rest) && nestedBelow():
		for p.nextIndent() > indent {
			p.number = p.nextLine()
		}
		p.offset = len(p.line())
		return
	}
	written := p.valueAt(rest, bracket, takesText)
	if takesText && !p.readsAsText(written, bracket) {
		p.reportValue(key, written)
	}
	p.offset += len(written)
}

// nextLine returns the number of the next line that is not blank, or one past the last.
func (p *pitfalls) nextLine() int {
	number := p.number + 1
	for number <= len(p.source.lines) && strings.TrimLeft(p.source.line(number), " \t") == "" {
		number++
	}
	return number
}

// nextIndent measures that line, and is -1 if there is none.
func (p *pitfalls) nextIndent() int {
	if line := p.source.line(p.nextLine()); line != "" {
		return len(line) - len(strings.TrimLeft(line, " \t"))
	}
	return -1
}

// valueAt returns as much of rest as its author meant for one value: at least one character.
func (p *pitfalls) valueAt(rest string, bracket byte, takesText bool) string {
	if quoted := quotedAhead.FindString(rest); quoted != "" && valueEnds[bracket].MatchString(rest[len(quoted):]) {
		return quoted
	}
	if takesText && bracket == '{' || rest[0] == '"' || rest[0] == '\'' {
		p.searched += len(rest)
	}
	_, first := utf8.DecodeRuneInString(rest)
	var end []int
	switch {
	case bracket == 0:
		rest = strings.TrimRight(rest, " \t")
		end = remark.FindStringIndex(rest[first:])
	case !takesText:
		if i := strings.IndexAny(rest[first:], ",]}"); i >= 0 {
			return rest[:first+i]
		}
	case bracket == '[':
		end = itemEnd.FindStringIndex(rest[first:])
	default:
		masked := patternBraces.ReplaceAllStringFunc(rest, func(match string) string { return strings.Repeat("x", len(match)) })
		end = entryEnd.FindStringIndex(masked[first:])
		// Mappings that nest end in several braces.
		for outer := len(p.flows) - 2; outer >= 0 && p.flows[outer].bracket == '{' && end[0] > 0 && strings.HasPrefix(masked[first+end[0]-1:], "}}"); outer-- {
			end[0]--
		}
	}
	if end == nil {
		return rest
	}
	return rest[:first+end[0]]
}

var plainWord = regexp.MustCompile(`^(\w+|'[^']*')$`)

// readsAsText asks yaml.v3 whether the value, on its own, is one scalar.
func (p *pitfalls) readsAsText(written string, bracket byte) bool {
	if plainWord.MatchString(written) || written[0] == '*' && p.anchors[written[1:]] {
		return true
	}
	p.searched += probeCost
	probe := "key: " + written
	if bracket != 0 {
		probe = "{" + probe + "}"
	}
	documents, err := parseDocuments(probe)
	if err != nil || len(documents) != 1 || len(documents[0].Content[0].Content) != 2 {
		return false
	}
	value := documents[0].Content[0].Content[1]
	return value.Kind == yaml.ScalarNode && !isEmpty(value) && (written[0] != '!' || strings.HasPrefix(written, "!!str "))
}

func (p *pitfalls) reportValue(key, written string) {
	offset, msg, hint := explainValue(key, written)
	p.report(p.offset+offset, msg, hint)

	pos, length := posInLine(p.number, p.line(), p.offset), utf8.RuneCountInString(written)
	p.blanks[pos] = length
	mended := []rune(p.mended[p.number-1])
	copy(mended[pos.Column-1:], []rune(strings.Repeat("x", length)))
	p.mended[p.number-1] = string(mended)
}

func (p *pitfalls) report(offset int, msg, hint string) {
	p.found = append(p.found, p.source.diagnose(posInLine(p.number, p.line(), offset), msg, hint))
}
