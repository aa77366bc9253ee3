package inspect

import (
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/kleene-lex/kleene/cmd/internal/draw"
	"github.com/kleene-lex/kleene/cmd/internal/play/textfile"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
)

func fromFile(content string) Document {
	return Document{textfile.New([]byte(content)).Text(), []byte(content)}
}

func example(t *testing.T, name string) string {
	data, err := os.ReadFile("../../../../examples/" + name + "/lexer.yaml")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func ask[Answer any](t *testing.T, s *Session, topic Topic, q Question) (answer Answer) {
	t.Helper()
	data, err := s.Answer(Job{q, topic, dfa.DefaultMaxStates})
	if err == nil {
		err = json.Unmarshal(data, &answer)
	}
	if err != nil {
		t.Fatal(err)
	}
	if strings.Contains(string(data), `":null`) && topic != AddTest {
		t.Errorf("the page expects a list where the answer has null: %.300s", data)
	}
	return answer
}

// slice is JavaScript's.
func (s Span) slice(d Document) string {
	return string(utf16.Decode(utf16.Encode([]rune(d.Text))[s.From:s.To]))
}

func wantLines(t *testing.T, got []string, want string) {
	t.Helper()
	if text := strings.Join(got, "\n"); text != strings.TrimSpace(want) {
		t.Errorf("got\n%s\nwant%s", text, want)
	}
}

func TestProblemsAndTestsStandAtTheirText(t *testing.T) {
	q := Question{Spec: fromFile("\uFEFF# 😀\r\ntokens:\r\n  - {doc: 😀, name: A, pattern: '[a-z]+'}\r\n  - keywords: [if]\r\n" +
		"tests:\r\n  - {input: a, tokens: [A]}\r\n  - {input: if, tokens: [KwIf]}\r\n")}
	var got []string
	report := ask[Report](t, new(Session), Check, q)
	for _, p := range report.Problems {
		got = append(got, fmt.Sprintf("%d:%d %s %v %.22s", p.Line, p.Column, p.slice(q.Spec), p.Warning, p.Message))
	}
	for _, test := range report.Outline.Tests {
		got = append(got, fmt.Sprint(test.slice(q.Spec), " ", test.Passed))
	}
	for _, rule := range report.Outline.Rules {
		got = append(got, rule.slice(q.Spec))
	}
	wantLines(t, got, `
4:16 if true rule KwIf can never wi
7:26 KwIf false the test of "if" fails
{input true
{input false
{doc: 😀, name: A, pattern: '[a-z]+'}
if
`)
}

func TestBrokenSpecs(t *testing.T) {
	for text, want := range map[string]string{
		"":                                      "empty",
		"tokens: [{name: A, pattern: '{a}'}]":   "unknown fragment",
		"tokens: [{name: A, pattern: a}] #\xE9": "not UTF-8",
		"tokens: [{name: A, pattern: '[ab]*a[ab]{9}'}]": "limit",
	} {
		var s Session
		job := Job{Question{Spec: fromFile(text)}, Check, 100}
		data, err := s.Answer(job)
		answer := string(data)
		if err != nil || s.IsCompiled() || !strings.Contains(answer, want) || strings.Contains(answer, "outline") {
			t.Errorf("%q: got %s and %v, want %s", text, data, err, want)
		}
		job.Topic = Scan
		if _, err := s.Answer(job); err == nil {
			t.Errorf("%q scans", text)
		}
	}
}

const features = `input: {utf16: true}
tokens:
  - {name: Space, pattern: '\s+', skip: true}
  - {name: Regex, pattern: '/[^/\n]+/', not_after: [Word, Number]}
  - {name: Word, pattern: '[a-zé😀]+'}
  - {name: Number, pattern: '\d+(\.\d+)?'}
  - {name: Number, pattern: '#\d+', after: [Slash]}
  - {name: Long, pattern: '\[(?P<level>=*)\[', until: '\]\k<level>\]'}
  - {name: Quote, literal: '"', push: Text}
  - {literal: '@', more: true}
  - literals: {Slash: /, Dot: .}
modes:
  Text:
    - {name: Quote, literal: '"', pop: true}
    - {name: Word, pattern: '[^"]+'}
`

const offside = `indent: {newline: Newline, indent: Indent, dedent: Dedent}
tokens:
  - {name: Space, pattern: ' +', skip: true}
  - {name: Newline, pattern: '\n'}
  - {name: Word, pattern: '[a-z:]+'}
`

func TestTokensAreTheSameHoweverTheInputWasSaved(t *testing.T) {
	const text = "😀 /#1\n\"é\" [=[x]=]?"
	wide := textfile.New([]byte("\xFF\xFE")).Edited(text)
	for _, input := range []Document{
		{Text: text},
		{Text: "\uFEFF" + text},
		fromFile("\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n")),
		fromFile(string(wide)),
	} {
		var s Session
		q := Question{Spec: fromFile(features), Input: input}
		o := ask[Report](t, &s, Check, q).Outline
		var got []string
		for _, token := range ask[Tokens](t, &s, Scan, q).Tokens {
			line := 0
			if token.Rule >= 0 {
				line = o.Rules[token.Rule].Line
			}
			got = append(got, fmt.Sprintf("%d:%d %s %q %s %d %v%s", token.Line, token.Column, o.Kinds[token.Kind],
				token.slice(input), o.Modes[token.Mode], line, token.Groups, token.Error))
		}
		wantLines(t, got, `
1:1 Word "😀" Main 5 []
1:2 Space " " Main 3 []
1:3 Slash "/" Main 11 []
1:4 Number "#1" Main 7 []
1:6 Space "\n" Main 3 []
2:1 Quote "\"" Main 9 []
2:2 Word "é" Text 15 []
2:3 Quote "\"" Text 14 []
2:4 Space " " Main 3 []
2:5 Long "[=[x]=]" Main 8 [{level =} {body x}]
2:12 Illegal "?" Main 0 []unexpected character '?'
`)
	}
}

func TestTooManyTokens(t *testing.T) {
	q := Question{Spec: fromFile(features), Input: Document{Text: strings.Repeat(".", maxTokens+1)}}
	got := ask[Tokens](t, new(Session), Scan, q)
	if !got.CutShort || len(got.Tokens) != maxTokens {
		t.Errorf("got %d tokens, cut short: %v", len(got.Tokens), got.CutShort)
	}
}

func TestAnAddedTestPasses(t *testing.T) {
	for _, c := range []struct{ spec, input, mode, want string }{
		{features, "a b\"@. 1\r\n?", "Text", `tokens: [Word: 'a b', Quote, Word: "@. 1\r\n?"]`},
		{features, "@. /?", "", `tokens: [Dot: '@.', Slash, Illegal: '?']`},
		{"encoding: bytes\ntokens: [{name: B, pattern: .}]", "aé", "", "tokens: [B: a, B, B]"},
		{offside, "if a:\n  b\n", "", "Indent, "},
		{withValues, `"a\t" 1_0`, "", "\n    values: [\"a\\t\", '10']\n"},
		{withValues, `"\q" 2x`, "", `values: ['']
    errors: ['1:2: unknown escape \q', '1:7: a number cannot end in x']`},
		{withValues, `"\xFF" 3.`, "", "Illegal: '3.']\n    errors: ['1:10: a digit must follow']"},
	} {
		q := Question{Spec: fromFile(c.spec), Input: fromFile(c.input), Mode: c.mode}
		q.Spec.Text = ask[Document](t, new(Session), AddTest, q).Text
		tests := ask[Report](t, new(Session), Check, q).Outline.Tests
		last := tests[len(tests)-1]
		if !last.Passed || last.Input != c.input || !strings.Contains(q.Spec.Text[len(c.spec):], c.want) {
			t.Errorf("got %+v in\n%s", last, q.Spec.Text[len(c.spec):])
		}
	}
}

func TestAWalkShowsTheBackUp(t *testing.T) {
	q := Question{Spec: fromFile(features), Input: Document{Text: "a 12.b"}, Token: 2, View: View{Stage: draw.Minimal, Kind: "Number"}}
	walk := ask[Drawing](t, new(Session), Draw, q).Walk
	got := []string{strings.Join(walk.Tape, " ")}
	for _, f := range walk.Frames {
		got = append(got, fmt.Sprint(f.Event, f.States, f.Edges, f.Read, f.Accepted, " ", f.Caption))
	}
	wantLines(t, got, `
1 2 . b
start[1] [] 0 0 Start in state 1.
read[3] [1-3] 1 1 Read "1" and go to state 3. Longest match so far: Number.
read[3] [3-3] 2 2 Read "2" and go to state 3. Longest match so far: Number.
read[4] [3-4] 3 2 Read "." and go to state 4.
stuck[4] [] 4 2 No edge reads "b", so the search stops.
back-up[3] [] 2 2 Back up 1 character, to the end of the longest match.
done[3] [] 2 2 The token is Number "12".
`)
}

// Each stage is a different automaton, and each must bring the token's text to a state that accepts its kind.
func TestEveryStageAcceptsTheToken(t *testing.T) {
	for _, c := range []struct{ spec, input string }{
		{features, `/r/ a/#1 "é b" @@x 1.5.`},
		{example(t, "template"), `let "a${1..2}" /* /* */ */`},
		{offside, "if a:\n  b\n"},
		{"encoding: bytes\ntokens: [{name: Start, pattern: '^\\xC3'}, {name: B, pattern: .}]", "éé"},
	} {
		var s Session
		q := Question{Spec: fromFile(c.spec), Input: Document{Text: c.input}}
		kinds := ask[Report](t, &s, Check, q).Outline.Kinds
		for i, token := range ask[Tokens](t, &s, Scan, q).Tokens {
			if token.Rule < 0 {
				continue
			}
			for _, stage := range []draw.Stage{draw.Thompson, draw.NoEpsilon, draw.Subsets, draw.Minimal} {
				for _, view := range []View{{Stage: stage, Follow: true}, {Stage: stage, Kind: kinds[token.Kind]}} {
					q.Token, q.View = i, view
					d := ask[Drawing](t, &s, Draw, q)
					states := strings.Count(d.SVG, `class="state`)
					edges := strings.Count(d.SVG, `class="edge`) - strings.Count(d.SVG, `class="start`)
					size := fmt.Sprintf("%d states and %d edge", states, edges)
					if !strings.HasPrefix(d.Summary, size) {
						t.Errorf("%s, %+v: %s are drawn, but it says %s", c.input, view, size, d.Summary)
					}
					last := d.Walk.Frames[len(d.Walk.Frames)-1]
					accepts := func(id nfa.StateID) bool {
						return strings.Contains(d.SVG, fmt.Sprintf(`data-id="%d" data-accepts="%s`, id, kinds[token.Kind]))
					}
					if !slices.ContainsFunc(last.States, accepts) {
						t.Errorf("%s, %+v: %s ends in %v; %s", c.input, view, kinds[token.Kind], last.States, d.Summary)
					}
					for _, f := range d.Walk.Frames {
						for _, edge := range f.Edges {
							if !strings.Contains(d.SVG, `data-id="`+edge+`"`) {
								t.Errorf("%s, %+v: the edge %s is lit, but not drawn", c.input, view, edge)
							}
						}
					}
				}
			}
		}
	}
}

func TestLargeAutomataNarrowOrSayWhy(t *testing.T) {
	golang, wide := example(t, "golang"), "tokens: [{name: A, pattern: '[ab]*a[ab]{9}'}]"
	for _, c := range []struct {
		spec  string
		token int
		view  View
		drawn bool
		want  string
	}{
		{golang, 0, View{Follow: true}, true, "2 states and 2 edges for Ident"},
		{golang, -1, View{Follow: true}, false, "Choose a token or a kind"},
		{wide, 0, View{Kind: "A"}, false, "1024 states and 2048 edges for A, which is too large"},
		{`tokens: [{name: A, pattern: '(?P<x>a)', push: Main}, {name: B, pattern: '\k<x>'}]`, 0, View{}, true, `without 1 rule with \k`},
		{features, 0, View{Kind: "Long", Mode: "Text"}, false, "nothing to draw"},
	} {
		c.view.Stage = draw.Minimal
		q := Question{Spec: fromFile(c.spec), Input: Document{Text: "ab"}, Token: c.token, View: c.view}
		d := ask[Drawing](t, new(Session), Draw, q)
		if (d.SVG != "") != c.drawn || !strings.Contains(d.Summary, c.want) || (d.Walk != nil) != (c.token >= 0) {
			t.Errorf("got %q, drawn: %v; want %q", d.Summary, d.SVG != "", c.want)
		}
	}
}

func TestTheLastCaption(t *testing.T) {
	for _, c := range []struct {
		spec, input string
		token       int
		want        string
	}{
		{features, strings.Repeat("a", 2*maxSteps), 0, "Only the first 500 steps"},
		{features, "[[a]]", 0, "until"},
		{features, "[=a", 0, `Illegal "[": unexpected`},
		{features, `"`, 1, "the input ends in mode Text"},
		{offside, "a\n b", 2, "Indent itself"},
	} {
		q := Question{Spec: fromFile(c.spec), Input: Document{Text: c.input}, View: View{Stage: draw.Minimal, Follow: true}}
		var s Session
		for i, token := range ask[Tokens](t, &s, Scan, q).Tokens {
			if !token.Skipped {
				c.token--
				if c.token == -1 {
					q.Token = i
				}
			}
		}
		frames := ask[Drawing](t, &s, Draw, q).Walk.Frames
		if got := frames[len(frames)-1].Caption; !strings.Contains(got, c.want) {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestTheMarkOfARuleHasAllItsKeys(t *testing.T) {
	const marked = `tokens:
  - «{name: A, pattern: &a 'é}', not_followed_by: '}', skip: true}» # }
  - «name: B
    pattern: |
      (?x) b
      # c

    after: [A]»
  # About C.

  - «&c {name: C, # }
     literal: c, replace: [{literal: c, to: ''}]}»
  -
    «literal: d
    name: D»
  - «{name: E, pattern: *a, after: [D]}»
  - keywords:
      - «if» # no key
      - «'no'»
  - literals:
      «Arrow: <-»
      «Plus: '+'»
  - «name: F
    literal: f»`
	q := Question{Spec: fromFile(strings.NewReplacer("«", "", "»", "").Replace(marked))}
	var got, want []string
	for _, rule := range ask[Report](t, new(Session), Check, q).Outline.Rules {
		got = append(got, rule.slice(q.Spec))
	}
	for _, rest := range strings.Split(marked, "«")[1:] {
		mark, _, _ := strings.Cut(rest, "»")
		want = append(want, mark)
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestTheStartIsLabelledForTheChosenToken(t *testing.T) {
	var s Session
	q := Question{Spec: fromFile(features), Input: Document{Text: `/r/. /r/ a"b`}}
	startLabel := regexp.MustCompile(`class="start"><title>[^<]*</title><text[^>]*>([^<…]*)<`)
	for token, want := range map[int]string{
		0: "in Main after no token",
		3: "in Main after Dot",
		6: "in Main after Word",
		7: "in Text",
	} {
		q.Token = token
		q.View = View{Stage: draw.Minimal}
		var labels []string
		for _, match := range startLabel.FindAllStringSubmatch(ask[Drawing](t, &s, Draw, q).SVG, -1) {
			labels = append(labels, match[1])
		}
		if !slices.Contains(labels, want) {
			t.Errorf("token %d: the whole labels are %q, want %q", token, labels, want)
		}
	}
}

const withValues = `tokens:
  - {name: Space, pattern: '\s+', skip: true, replace: []}
  - name: String
    pattern: '"(?P<value>([^"\\]|\\.)*)"'
    tags: [Literal, Text]
    replace:
      - texts: {'\t': "\t"}
      - {pattern: '\\x(?P<digits>[[:xdigit:]]{2})', base: 16, as: byte}
      - {pattern: '\\.', error: {message: 'unknown escape {text}', name: BadEscape}}
  - {name: Int, pattern: '\d[\d_]*', tags: [Literal], replace: [{literal: _, to: ''}]}
  - {pattern: '\d+(?P<tail>[a-z]+)', error: {message: 'a number cannot end in {tail}', at: tail}}
  - {pattern: '\d+\.', error: {message: a digit must follow, at: end}}
  - {name: Open, literal: (, push: Main, unclosed: close this}
`

func TestValuesTagsAndThePlacesOfErrors(t *testing.T) {
	var s Session
	q := Question{Spec: fromFile(withValues), Input: fromFile(`"😀\t" "" "\xFF"` + "\r\n" + `"😀\q" 1_0 2xy 3. (a`)}
	o := ask[Report](t, &s, Check, q).Outline
	var got []string
	for _, token := range ask[Tokens](t, &s, Scan, q).Tokens {
		if token.Skipped {
			continue
		}
		line := fmt.Sprint(o.Kinds[token.Kind], o.Tags[token.Kind], token.Value)
		if at := token.ErrorAt; at != nil {
			before := Span{at.From - 1, at.From}
			line += fmt.Sprintf(" %s; %s<%s>%s", token.Error, before.slice(q.Input), at.slice(q.Input), token.ErrorName)
		}
		got = append(got, line)
	}
	wantLines(t, got, `
String[Literal Text]"😀\t"
String[Literal Text]""
String[Literal Text]"\xff"
String[Literal Text] 2:3: unknown escape \q; �<\>BadEscape
Int[Literal]"10"
Illegal[] 2:12: a number cannot end in xy; 2<x>
Illegal[] 2:17: a digit must follow; .<>
Open[]
Illegal[] unexpected character 'a'; (<a>
Illegal[] 2:18: close this;  <(>
`)
}
