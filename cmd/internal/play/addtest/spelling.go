package addtest

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/kleene-lex/kleene/spec"
)

// lineWidth is where a list is wrapped.
const lineWidth = 100

// A spelling is the parts of a test, each written as YAML, or as JSON for a spec that is JSON.
type spelling struct {
	isJSON      bool
	rawInput    string
	input, mode string // mode is empty for Main
	lists       []list
}

// A list is one of a test's keys tokens, values and errors, with its items.
type list struct {
	key   string
	items []string
}

// newSpelling spells test for the spec s, which was read from text.
func newSpelling(text string, s *spec.Spec, test spec.Test) spelling {
	sp := spelling{isJSON: json.Valid([]byte(text)), rawInput: test.Input}
	sp.input = sp.scalar(test.Input)
	if test.Mode != spec.Main {
		sp.mode = sp.scalar(s.Modes[test.Mode].Name)
	}
	tokens := list{key: "tokens"}
	for _, token := range test.Tokens {
		tokens.items = append(tokens.items, sp.token(s, token))
	}
	sp.lists = []list{tokens}
	sp.addTexts("values", test.Values)
	sp.addTexts("errors", test.Errors)
	return sp
}

func (sp spelling) token(s *spec.Spec, token spec.TestToken) string {
	kind := sp.scalar(s.Kinds[token.Kind].Name)
	if !token.HasText {
		return kind
	}
	pair := kind + ": " + sp.scalar(token.Text)
	if sp.isJSON {
		return "{" + pair + "}"
	}
	return pair
}

// addTexts adds the list of texts under key, unless texts is nil.
func (sp *spelling) addTexts(key string, texts *spec.TestTexts) {
	if texts == nil {
		return
	}
	l := list{key: key}
	for _, text := range texts.Texts {
		l.items = append(l.items, sp.scalar(text.Value))
	}
	sp.lists = append(sp.lists, l)
}

var (
	word = regexp.MustCompile(`^[\pL_][\pL\d_]*$`)
	// Kleene reads these as text too, but an editor that checks the schema does not.
	yamlWord = regexp.MustCompile(`^(?i:null|true|false|yes|no|on|off)$`)
)

func (sp spelling) scalar(text string) string {
	switch {
	case sp.isJSON:
		return jsonString(text)
	case word.MatchString(text) && !yamlWord.MatchString(text):
		return text
	case isPrintable(text):
		return "'" + strings.ReplaceAll(text, "'", "''") + "'"
	}
	// YAML has every escape that Go has.
	return strconv.Quote(text)
}

func isPrintable(text string) bool {
	return !strings.ContainsFunc(text, func(c rune) bool { return !strconv.IsPrint(c) })
}

// jsonString escapes all that cannot be seen, which encoding/json does not.
func jsonString(text string) string {
	var quoted strings.Builder
	for _, c := range text {
		switch {
		case strings.ContainsRune("\"\\\n\r\t", c):
			escaped := strconv.Quote(string(c))
			quoted.WriteString(escaped[1 : len(escaped)-1])
		case strconv.IsPrint(c):
			quoted.WriteRune(c)
		default:
			for _, unit := range utf16.AppendRune(nil, c) {
				fmt.Fprintf(&quoted, `\u%04x`, unit)
			}
		}
	}
	return `"` + quoted.String() + `"`
}

// flow spells the test on one line, in braces.
func (sp spelling) flow() string {
	text := "{" + sp.scalar("input") + ": " + sp.input
	if sp.mode != "" {
		text += ", " + sp.scalar("mode") + ": " + sp.mode
	}
	for _, l := range sp.lists {
		text += ", " + sp.scalar(l.key) + ": [" + strings.Join(l.items, ", ") + "]"
	}
	return text + "}"
}

// block spells the test as whole lines, for a list whose dashes follow indent.
func (sp spelling) block(indent string) string {
	text := indent + "- input: " + sp.blockInput(indent+"    ") + "\n"
	if sp.mode != "" {
		text += indent + "  mode: " + sp.mode + "\n"
	}
	for _, l := range sp.lists {
		text += l.wrapped(indent + "  ")
	}
	return text
}

// wrapped spells l as whole lines, with its key after indent.
func (l list) wrapped(indent string) string {
	var lines []string
	line := indent + l.key + ": ["
	for i, item := range l.items {
		switch {
		case i == 0:
			line += item
		case len(line)+len(item) > lineWidth:
			lines = append(lines, line+",\n")
			line = indent + "  " + item
		default:
			line += ", " + item
		}
	}
	return strings.Join(lines, "") + line + "]\n"
}

// needsQuotes finds white space that a block of text would lose, or that editors trim from it.
var needsQuotes = regexp.MustCompile(`\A\s|[ \t](\n|\z)|\n\n\z`)

var withoutLayout = strings.NewReplacer("\n", "", "\t", "")

// blockInput spells an input of several lines as those lines, where that is safe.
func (sp spelling) blockInput(indent string) string {
	body, ended := strings.CutSuffix(sp.rawInput, "\n")
	isSafe := !needsQuotes.MatchString(sp.rawInput) && isPrintable(withoutLayout.Replace(body))
	if !strings.Contains(body, "\n") || !isSafe {
		return sp.input
	}
	lines := []string{"|-"}
	if ended {
		lines[0] = "|"
	}
	for line := range strings.SplitSeq(body, "\n") {
		lines = append(lines, strings.TrimRight(indent+line, " "))
	}
	return strings.Join(lines, "\n")
}
