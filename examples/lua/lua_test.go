package lua_test

import (
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/examples/internal/installed"
	"github.com/kleene-lex/kleene/examples/lua"
)

// pieces are put together at random, a sort at a time, so that most texts are nearly something.
var pieces = [][]string{
	{"[[", "[=[", "[==[", "[===[", "]]", "]=]", "]==]", "]===]", "]", "[", "=", "--", "--", "-", "\n", "\r\n", "\r", "a", " ", "é", `"`},
	{`"`, `"`, `"a`, `'`, `'`, `\`, `\\`, `\"`, `\z`, `\x`, `\u{`, "7FFFFFF", "}", `\25`, `\3`, "5", "6", "0", "n", "f", "\n", "\r", " ", "\v"},
	{"0x", "0X", "0", "1", "9", ".", ".", "e", "E", "p", "f", "+", "-", "_", "g", " "},
	{"<", ">", "=", "~", "/", ":", ".", "#", "&|", "%^*", "(){};,", "else", "if", "goto", "not", "_1", " ", "\f", "$"},
}

func randomText(random *rand.Rand) string {
	sort, text := pieces[random.IntN(len(pieces))], " " // a space, since load knows no #! line
	for range 1 + random.IntN(12) {
		text += sort[random.IntN(len(sort))]
	}
	return text
}

type token struct {
	kind       lua.Kind
	text, body string
	end        int
}

// scan returns the tokens of src, with EOF.
func scan(src string) (tokens []token) {
	s := lua.NewStringScanner(src)
	for t := range s.All() {
		body, _ := s.Group(t, "body")
		tokens = append(tokens, token{t.Kind, s.Text(t), s.Text(body), t.End})
	}
	return append(tokens, token{kind: lua.EOF})
}

var lineEnd = regexp.MustCompile(`\r\n|\n\r|\r|\n`)

// wantedAnswer returns a pattern for what testdata/first.lua says of a text that starts with t.
func wantedAnswer(t token) string {
	switch {
	case t.kind == lua.EOF:
		return "^nothing$"
	case t.kind == lua.Illegal && (t.text == "$" || t.text == "é" || t.text == `\`):
		return `^token '([$\\]|<\\195>)'$` // Lua leaves a stray character to its parser
	case t.kind == lua.Illegal:
		return "^(unfinished|invalid|malformed|hexadecimal digit expected|decimal escape too large|UTF-8 value too large|missing)"
	case t.kind == lua.String:
		return `^token '` + t.text[:1]
	case t.kind == lua.LongString:
		// Lua drops a line end after the opener, and reads each other one as \n.
		level := strings.Repeat("=", (len(t.text)-len(t.body))/2-2)
		body := strings.TrimPrefix(lineEnd.ReplaceAllString(t.body, "<LF>"), "<LF>")
		return "^" + regexp.QuoteMeta("token '["+level+"["+body+"]"+level+"]'") + "$"
	}
	return "^" + regexp.QuoteMeta("token '"+t.text+"'") + "$"
}

func TestAgreesWithLua(t *testing.T) {
	count := 4000
	if installed.InCI() {
		count = 100_000
	}
	var texts, questions, wants []string
	ask := func(text, want string) {
		texts, questions, wants = append(texts, text), append(questions, hex.EncodeToString([]byte(text))), append(wants, want)
	}
	random, seen := rand.New(rand.NewPCG(1, 2)), map[lua.Kind]int{}
	for range count {
		text, end := randomText(random), 0
		for _, token := range scan(text) {
			seen[token.kind]++
			// From the end of the last token, Lua passes over the same comments or finds another token.
			ask(text[end:], wantedAnswer(token))
			if token.kind == lua.String {
				// Lua quotes a string's value, not its text, so its end takes two more questions.
				ask(token.text, wantedAnswer(token))
				ask(token.text[:len(token.text)-1], "^unfinished string")
			}
			if end = token.end; token.kind == lua.Illegal {
				break // and so does Lua
			}
		}
	}
	patterns := map[string]*regexp.Regexp{}
	for i, answer := range installed.Ask(t, questions, installed.Tool(t, "lua5.4", "lua54"), "testdata/first.lua") {
		if patterns[wants[i]] == nil {
			patterns[wants[i]] = regexp.MustCompile(wants[i])
		}
		if !patterns[wants[i]].MatchString(answer) {
			t.Fatalf("%q: Lua says %s, but the scanner %s", texts[i], answer, wants[i])
		}
	}
	for _, kind := range []lua.Kind{lua.LongString, lua.String, lua.Number, lua.Illegal, lua.KwGoto} {
		if seen[kind] < 50 {
			t.Errorf("only %d tokens were %s", seen[kind], kind)
		}
	}
	t.Logf("Lua gave %d answers", len(questions))
}

func TestHighLevels(t *testing.T) {
	for _, level := range []int{1, 2, 63, 64, 255, 256, 1024} {
		signs := strings.Repeat("=", level)
		body := "]" + signs[1:] + "] ]" + signs + "=] ]" + signs + " "
		long := "[" + signs + "[" + body + "]" + signs + "]"
		if got := scan("--" + long + long + "a"); len(got) != 3 || got[0].body != body || got[1].text != "a" {
			t.Errorf("level %d: got %.20v", level, got)
		}
	}
}

func ExampleScanner_Group() {
	s := lua.NewStringScanner("[==[a[b[1]]]==] --[=[ never closed ]]")
	body, _ := s.Group(s.Next(), "body")
	fmt.Println(s.Text(body))
	fmt.Println(s.Next().Kind, s.Err())
	// Output:
	// a[b[1]]
	// Illegal 1:17: unfinished long comment
}
