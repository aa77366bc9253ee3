package pattern_test

import (
	"errors"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/kleene-lex/kleene/spec/pattern"
)

type fragments struct {
	parser *pattern.Parser
	texts  map[string]string
}

func (f fragments) Defined(name string) bool { return f.texts[name] != "" }
func (f fragments) Names() []string          { return []string{"digit", "eol"} }
func (f fragments) Tree(name string, ignoreCase bool) (*pattern.Node, error) {
	return f.parser.Parse(f.texts[name], ignoreCase)
}

func parse(text string) (*pattern.Node, error) {
	p := new(pattern.Parser)
	p.Fragments = fragments{p, map[string]string{"digit": "[0-9]|x", "eol": "$"}}
	return p.Parse(text, false)
}

func TestParseAndPrint(t *testing.T) {
	for text, want := range map[string]string{
		`a{digit}+`:                     `a([0-9]|x)+`,
		`(?i){digit}`:                   `[0-9]|[Xx]`,
		`\{digit}|a{,3}|{1x}|[{other}]`: `\{digit\}|a\{,3\}|\{1x\}|[ehort\{}]`,
		`[a-z--[aeiou]&&[^x-z]]`:        `[b-df-hj-np-tvw]`,
		`[^\w--[\d]]`:                   `[^A-Z_a-z]`,
		`[\w--[:alpha:]]`:               `[0-9_]`,
		`[\pL&&\p{ASCII}]`:              `[A-Za-z]`,
		`[\pL--[a-z]]`:                  `[\pL--[a-z]]`,
		`[+--][a&&b]`:                   `[+,\-][&ab]`,
		`[]a-][^]]`:                     `[\-\]a][^\]]`,
		`\u00e9\U0001D11E\ud834\udd1e`:  `é𝄞𝄞`,
		`\x41\x{42}\103\0\Q.*\E+`:       `ABC\x00\.\*+`,
		"(?x) a + # one\n [ #] \\  b":   `a+[ #] b`,
		`()|[^\s\S]|(?s).|.`:            `()|[^\s\S]|[\s\S]|[\s\S]`,
		`(?U)a*b+?c{2,}d{1,2}?`:         `a*?b+c{2,}?d{1,2}`,
		`(?P<n>a)(?<m>b)(?:c)`:          `abc`,
		`^\bab?$\b|(\Aa|b)c{eol}`:       `^\bab?$\b|(\Aa|b)c$`,
		`(?-m)^a$`:                      `\Aa\z`,
		`\p{old italic}\P{^Letter}`:     `[𐌀-𐌣𐌭-𐌯]\pL`,
		`(?i)k\W`:                       "[Kk\u212A][^0-9A-Z_a-zſ\u212A]",
	} {
		if tree, err := parse(text); err != nil || tree.String() != want {
			t.Errorf("%s: got %v (error %v), want %s", text, tree, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	// A ‸ stands before the place of the fault.
	for marked, want := range map[string]string{
		`é‸(a`:           "never closed",
		`a‸)`:            "unmatched )",
		`a‸[b`:           "never closed",
		`a|‸*`:           "nothing to repeat",
		`a*‸+`:           "possessive",
		`a‸{1001}`:       "limit of 1000",
		`a‸{3,2}`:        "write {2,3}",
		`[‸z-a]`:         "runs backwards",
		`[a-‸\d]`:        "cannot end a range",
		`a‸\`:            "ends in a backslash",
		`(a)‸\1`:         "under the key until",
		`a‸\k`:           "malformed",
		`[‸\k<a>]`:       "cannot stand in a class",
		`\k<a>‸^b`:       "only stand at the start",
		`a‸(?=b)`:        "followed_by",
		`a‸(?!b)`:        "not_followed_by",
		`‸(?<=a)b`:       "lookbehind",
		`(?i‸z)`:         "not a flag",
		`‸\xZZ`:          "malformed",
		`‸\q`:            "not supported",
		`a‸\B`:           "followed_by",
		`‸\p{Greak}`:     `did you mean "Greek"?`,
		`‸\p{scx=Greek}`: `did you mean "Greek"?`,
		`‸\p{IsGreek}`:   `did you mean "Greek"?`,
		`‸\p{blk=Arows}`: `did you mean "blk=Arrows"?`,
		`[‸[:alfa:]]`:    "unknown class",
		`a‸{digt}`:       `did you mean "digit"?`,
		`[a‸{digit}]`:    "({digit}|[...])",
		`[a-z--[b]‸0-9]`: "one pair of brackets",
		`a‸^b`:           "only stand at the start",
		`a‸$b`:           "followed_by",
		`a‸\bc`:          "the start or the end",
		`(‸^a)+`:         "only stand at the start",
		`a‸{eol}b`:       "only stand at the end",
		"a‸\xFF":         "not valid UTF-8",
		strings.Repeat("(", 1000) + "‸" + strings.Repeat("(", 200_000): "limit of 1000",
	} {
		_, err := parse(strings.Replace(marked, "‸", "", 1))
		var fault *pattern.Error
		if !errors.As(err, &fault) || fault.Offset != strings.Index(marked, "‸") || !strings.Contains(fault.Msg+" "+fault.Hint, want) {
			t.Errorf("%.40s: got %#v, want %q", marked, err, want)
		}
	}
}

func TestBytes(t *testing.T) {
	p := &pattern.Parser{Bytes: true}
	if tree, err := p.Parse(`[^a]`, false); err != nil || !slices.Equal(tree.Set, pattern.Set{{0, 'a' - 1}, {'b', 0xFF}}) {
		t.Errorf("got %v and %v", tree, err)
	}
	var fault *pattern.Error
	if _, err := p.Literal("a€", false); !errors.As(err, &fault) || fault.Offset != 1 || !strings.Contains(fault.Hint, `\xE2\x82\xAC`) {
		t.Errorf("got %#v", err)
	}
}

func setOf(t *testing.T, text string) pattern.Set {
	t.Helper()
	tree, err := pattern.Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return tree.Set
}

func TestIdentifierProperties(t *testing.T) {
	names := []string{"ID_Start", "ID_Continue", "XID_Start", "XID_Continue"}
	for c, want := range map[rune]string{
		'a': "yyyy", '℘': "yyyy", 'Ⅷ': "yyyy", '_': "-y-y", '9': "-y-y", '·': "-y-y", '\u0301': "-y-y",
		'\u037A': "yy--", '\u309B': "yy--", '\u0E33': "yy-y", '\u2E2F': "----", '-': "----",
	} {
		for i, name := range names {
			if setOf(t, `\p{`+name+`}`).Contains(c) != (want[i] == 'y') {
				t.Errorf("%s is wrong about %U", name, c)
			}
		}
	}
}

// fromSyntax returns nil for a tree with an anchor.
func fromSyntax(re *syntax.Regexp) *pattern.Node {
	var subs []*pattern.Node
	for _, sub := range re.Sub {
		if subs = append(subs, fromSyntax(sub)); subs[len(subs)-1] == nil {
			return nil
		}
	}
	chars := func(bounds ...rune) *pattern.Node {
		var ranges []pattern.Range
		for pair := range slices.Chunk(bounds, 2) {
			ranges = append(ranges, pattern.Range{Lo: pair[0], Hi: pair[1]})
		}
		return pattern.NewChars(pattern.NewSet(ranges...).Intersect(pattern.Universe(false)))
	}
	switch re.Op {
	case syntax.OpLiteral:
		for _, c := range re.Rune {
			bounds := []rune{c, c}
			for other := unicode.SimpleFold(c); other != c && re.Flags&syntax.FoldCase != 0; other = unicode.SimpleFold(other) {
				bounds = append(bounds, other, other)
			}
			subs = append(subs, chars(bounds...))
		}
		return pattern.New(pattern.Concat, subs...)
	case syntax.OpCharClass, syntax.OpNoMatch:
		return chars(re.Rune...)
	case syntax.OpAnyChar:
		return chars(0, unicode.MaxRune)
	case syntax.OpAnyCharNotNL:
		return chars(0, '\n'-1, '\n'+1, unicode.MaxRune)
	case syntax.OpConcat, syntax.OpCapture, syntax.OpEmptyMatch:
		return pattern.New(pattern.Concat, subs...)
	case syntax.OpAlternate:
		return pattern.New(pattern.Alternate, subs...)
	case syntax.OpStar:
		return pattern.NewRepeat(subs[0], 0, pattern.Unbounded)
	case syntax.OpPlus:
		return pattern.NewRepeat(subs[0], 1, pattern.Unbounded)
	case syntax.OpQuest:
		return pattern.NewRepeat(subs[0], 0, 1)
	case syntax.OpRepeat:
		return pattern.NewRepeat(subs[0], re.Min, re.Max)
	}
	return nil
}
