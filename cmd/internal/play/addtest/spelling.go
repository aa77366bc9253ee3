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

// lineWidth is where a list of tokens is wrapped.
const lineWidth = 100

// A spelling is the parts of a test, each written as YAML, or as JSON for a spec that is JSON.
type spelling struct {
	isJSON      bool
	rawInput    string
	input, mode string // mode is empty for Main
	tokens      []string
}

func newSpelling(text string, s *spec.Spec, test spec.Test) spelling {
	sp := spelling{isJSON: json.Valid([]byte(text)), rawInput: test.Input}
	sp.input = sp.scalar(test.Input)
	if test.Mode != spec.Main {
		sp.mode = sp.scalar(s.Modes[test.Mode].Name)
	}
	for _, token := range test.Tokens {
		item := sp.scalar(s.Kinds[token.Kind].Name)
		if token.HasText {
			item += ": " + sp.scalar(token.Text)
			if sp.isJSON {
				item = "{" + item + "}"
			}
		}
		sp.tokens = append(sp.tokens, item)
	}
	return sp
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
	return text + ", " + sp.scalar("tokens") + ": [" + strings.Join(sp.tokens, ", ") + "]}"
}

// block spells the test as whole lines, for a list whose dashes follow indent.
func (sp spelling) block(indent string) string {
	text := indent + "- input: " + sp.blockInput(indent+"    ") + "\n"
	if sp.mode != "" {
		text += indent + "  mode: " + sp.mode + "\n"
	}
	lines := []string{indent + "  tokens: ["}
	for i, token := range sp.tokens {
		switch last := &lines[len(lines)-1]; {
		case i == 0:
			*last += token
		case len(*last)+len(token) > lineWidth:
			*last += ","
			lines = append(lines, indent+"    "+token)
		default:
			*last += ", " + token
		}
	}
	return text + strings.Join(lines, "\n") + "]\n"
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
