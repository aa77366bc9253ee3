package addtest

import (
	"iter"
	"regexp"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/play/brackets"
)

// nothing matches white space, comments, anchors and tags.
const nothing = `(?:\s|#.*|[&!][^\s\[{,]*)*`

var (
	testsKey  = regexp.MustCompile(`(?:\btests|"tests"|'tests')\s*:`)
	nextValue = regexp.MustCompile(`\A` + nothing)
	preamble  = regexp.MustCompile(`\A(?:` + nothing + `(?:%.*|---))*` + nothing)
	docEnd    = regexp.MustCompile(`(?m)^(?:\.\.\.|---)(?:\s|\z)`)
)

// An editor yields a text with a test put into it, at one place after another.
// Its methods return false once the loop over the edits has ended.
type editor struct {
	spelling
	text  string
	yield func(string) bool
}

// edits yields text with test put into it, at the likeliest place first.
func edits(text string, test spelling) iter.Seq[string] {
	return func(yield func(string) bool) {
		e := editor{test, text, yield}
		if !e.withNewKey() {
			return
		}
		for _, key := range testsKey.FindAllStringIndex(text, -1) {
			start, end := key[0], key[1]
			// Comments often speak of tests, and would use up the tries.
			if startsWithComment(text[e.lineStart(start):]) {
				continue
			}
			if !e.underKey(start, end) {
				return
			}
		}
	}
}

func startsWithComment(text string) bool { return strings.HasPrefix(strings.TrimSpace(text), "#") }

func (e editor) lineStart(offset int) int { return strings.LastIndexByte(e.text[:offset], '\n') + 1 }

// lineEnd returns the start of the next line, or the end of the text.
func (e editor) lineEnd(offset int) int {
	if i := strings.IndexByte(e.text[offset:], '\n'); i >= 0 {
		return offset + i + 1
	}
	return len(e.text)
}

func (e editor) indentAt(offset int) string {
	line := e.text[e.lineStart(offset):]
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

func (e editor) insert(offset int, text string) bool {
	return e.yield(e.text[:offset] + text + e.text[offset:])
}

// insertLines inserts at the start of a line, or at the end of the text.
func (e editor) insertLines(offset int, lines string) bool {
	if offset > 0 && e.text[offset-1] != '\n' {
		lines = "\n" + lines
	}
	return e.insert(offset, lines)
}

// withNewKey is for a spec that has no key tests.
func (e editor) withNewKey() bool {
	root := len(preamble.FindString(e.text))
	if strings.HasPrefix(e.text[root:], "{") {
		return e.appendInBrackets(root, e.scalar("tests")+": ["+e.flow()+"]")
	}
	end := len(e.text)
	if marker := docEnd.FindStringIndex(e.text[root:]); marker != nil {
		end = root + marker[0]
	}
	indent := e.indentAt(root)
	lines := indent + "tests:\n" + e.block(indent+"  ")
	if !strings.HasSuffix(e.text[:end], "\n\n") && !e.insertLines(end, "\n"+lines) {
		return false
	}
	// A line end would change a block of text that ends the spec, so the last resort is the top.
	return e.insertLines(end, lines) && e.insertLines(e.lineStart(root), lines)
}

// underKey adds to the value of the key that stands from start to end.
func (e editor) underKey(start, end int) bool {
	value := end + len(nextValue.FindString(e.text[end:]))
	rest := e.text[value:]
	followsKey := strings.TrimSpace(e.text[end:value]) == ""
	firstItem := e.block(e.indentAt(start) + "  ")
	switch {
	case strings.HasPrefix(rest, "[]") && followsKey && !e.isJSON:
		// Empty brackets give way to a list with dashes, where YAML allows one.
		emptied := e
		emptied.text = e.text[:end] + rest[len("[]"):]
		return emptied.insertLines(emptied.lineEnd(end), firstItem) && e.appendInBrackets(value, e.flow())
	case strings.HasPrefix(rest, "["):
		return e.appendInBrackets(value, e.flow())
	case strings.HasPrefix(rest, "- "), strings.HasPrefix(rest, "-\n"):
		return e.appendToDashes(value)
	}
	// The key has no value yet.
	return e.insertLines(e.lineEnd(end), firstItem) && e.insert(end, " ["+e.flow()+"]")
}

// appendToDashes adds to the list that starts at the offset dash.
func (e editor) appendToDashes(dash int) bool {
	indent := e.indentAt(dash)
	test := e.block(indent)
	afterItems := e.lineEnd(dash)
	for offset := afterItems; offset < len(e.text); offset = e.lineEnd(offset) {
		line := strings.TrimSpace(e.text[offset:e.lineEnd(offset)])
		depth := len(e.indentAt(offset))
		// A comment that is not inside an item belongs to what follows it.
		if line == "" || line[0] == '#' && depth <= len(indent) {
			continue
		}
		startsItem := depth == len(indent) && (line == "-" || strings.HasPrefix(line, "- "))
		if depth <= len(indent) && !startsItem {
			// The list ends here, unless this line is part of an item in brackets or quotes.
			if !e.insertLines(afterItems, test) || !e.insertLines(offset, test) {
				return false
			}
		}
		afterItems = e.lineEnd(offset)
	}
	// If a block of text ends the file, a new line end must not become part of it.
	return e.insertLines(afterItems, test) && e.insertLines(len(e.text), test) && e.withStrippedBlock(dash, test)
}

// blockHeader matches the | or > that opens a block of text. Its group is the + that keeps final line ends.
var blockHeader = regexp.MustCompile(`(?m): +[|>]\d?(\+?)(?: +#.*| *)$`)

// withStrippedBlock marks the last block of text after offset as having no final line end, and adds lines after it.
func (e editor) withStrippedBlock(offset int, lines string) bool {
	headers := blockHeader.FindAllStringSubmatchIndex(e.text[offset:], -1)
	if len(headers) == 0 {
		return true
	}
	last := headers[len(headers)-1]
	plusStart, plusEnd := offset+last[2], offset+last[3]
	e.text = e.text[:plusStart] + "-" + e.text[plusEnd:]
	return e.insertLines(len(e.text), lines)
}

// appendInBrackets adds item to the list or mapping that starts at the offset open.
// If the items stand on lines of their own, so does the new one.
func (e editor) appendInBrackets(open int, item string) bool {
	end, _ := brackets.End(e.text, open)
	if end == open+1 {
		return e.insert(end, item)
	}
	// A list that has a comma after its last item keeps that style.
	separator := ","
	if e.text[end-1] == ',' {
		separator = ""
		item += ","
	}
	first := open + 1 + len(nextValue.FindString(e.text[open+1:]))
	if e.lineStart(first) <= open {
		return e.insert(end, separator+" "+item)
	}
	// A comment stays on the line that it is about.
	comment := strings.TrimSuffix(e.text[end:e.lineEnd(end)], "\n")
	if !startsWithComment(comment) {
		comment = ""
	}
	return e.yield(e.text[:end] + separator + comment + "\n" + e.indentAt(first) + item + e.text[end+len(comment):])
}
