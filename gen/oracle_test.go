package gen_test

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// An oracle tokenizes with Go's regexp alone, by trying every rule at every length. It knows nothing of indent or UTF-16.
type oracle struct {
	model
	compiled map[string]*regexp.Regexp
	chars    []rune // the input as regexp sees it; all indexes are into this
	bounds   []int  // the offset of each character, and of the end
}

// Invalid bytes stand at invalidBase and above, so that \k can tell them apart.
const invalidBase = 0x10FF00

var (
	lazyRepeat = regexp.MustCompile(`[*+?}]\?`)
	endAnchor  = regexp.MustCompile(`(\$|\\z|\\b|\(\$\|a\))$`)
	reference  = regexp.MustCompile(`\\k<(\w+)>`)
)

func isLazy(pattern string) bool { return lazyRepeat.MatchString(pattern) }

func (o *oracle) read(input string) {
	o.chars, o.bounds = nil, nil
	for offset := 0; offset < len(input); {
		c, width := utf8.DecodeRuneInString(input[offset:])
		if o.Encoding == "bytes" {
			c, width = rune(input[offset]), 1
		} else if c == utf8.RuneError && width == 1 {
			c = invalidBase + rune(input[offset])
		}
		o.chars, o.bounds, offset = append(o.chars, c), append(o.bounds, offset), offset+width
	}
	o.bounds = append(o.bounds, len(input))
}

// otherLineEnds are the characters beside \n before which $ holds.
func (o *oracle) otherLineEnds() string {
	if o.Input.LineEnds == "unicode" {
		return "\r\u0085\u2028\u2029"
	}
	return "\r"
}

// neighbour returns character i for anchors to see, with any line end as the \n that regexp knows.
func (o *oracle) neighbour(i int, isBefore bool) string {
	switch {
	case i < 0 || i == len(o.chars):
		return ""
	case isBefore && (o.Input.LineEnds == "" || strings.HasPrefix(string(o.chars[i:]), "\r\n")):
	case strings.ContainsRune(o.otherLineEnds(), o.chars[i]):
		return "\n"
	}
	return string(o.chars[i])
}

// A span is the characters from one index up to another.
type span struct{ from, to int }

// find matches pattern on the characters from i up to limit. It returns the named groups, and the whole match as "".
// If whole is set, the match must reach limit.
func (o *oracle) find(pattern string, i, limit int, whole bool) map[string]span {
	before, after, suffix := o.neighbour(i-1, true), "", ""
	if whole {
		after = o.neighbour(limit, false)
		suffix = fmt.Sprintf(`(?s:.{%d})\z`, min(len(after), 1))
	} else {
		pattern = strings.ReplaceAll(pattern, "$", "(?:$|(?P<lineEnd>["+o.otherLineEnds()+"]))")
	}
	pattern = strings.ReplaceAll(pattern, `\x{FFFD}`, fmt.Sprintf(`[\x{FFFD}\x{%X}-\x{10FFFF}]`, invalidBase))
	full := fmt.Sprintf(`\A(?s:.{%d})((?m:%s))%s`, min(i, 1), pattern, suffix)
	if o.compiled[full] == nil {
		o.compiled[full] = regexp.MustCompile(full)
	}
	text := before + string(o.chars[i:limit]) + after
	match := o.compiled[full].FindStringSubmatchIndex(text)
	if match == nil {
		return nil
	}
	index := func(offset int) int { return i + utf8.RuneCountInString(text[len(before):offset]) }
	groups := map[string]span{}
	for g, name := range o.compiled[full].SubexpNames() {
		if (g == 1 || name != "") && match[2*g] >= 0 {
			groups[name] = span{index(match[2*g]), index(match[2*g+1])}
		}
	}
	if lineEnd, ok := groups["lineEnd"]; ok {
		groups[""] = span{i, lineEnd.from}
	}
	return groups
}

func (o *oracle) spans(pattern string, i, j int) bool {
	// No shorter match can come before an empty one, so laziness makes no difference to it.
	if !isLazy(pattern) || i == j {
		return o.find(pattern, i, j, true) != nil
	}
	limit := j
	if endAnchor.MatchString(pattern) {
		limit = len(o.chars)
	}
	match, found := o.find(pattern, i, limit, false)[""]
	return found && match.to == j
}

// fillIn spells out each \k with the last of scopes that has its group. One that none has matches nothing.
func (o *oracle) fillIn(pattern string, scopes ...map[string]span) (filled string, complete bool) {
	complete = true
	filled = reference.ReplaceAllStringFunc(pattern, func(written string) string {
		for _, scope := range slices.Backward(scopes) {
			if group, ok := scope[reference.FindStringSubmatch(written)[1]]; ok {
				text := ""
				for _, c := range o.chars[group.from:group.to] {
					text += fmt.Sprintf(`\x{0%X}`, c)
				}
				return "(?:" + text + ")"
			}
		}
		complete = false
		return `[^\s\S]`
	})
	return filled, complete
}

func (o *oracle) matches(r modelRule, pattern string, i, j int) bool {
	follows := func(pattern string) bool { return o.find(pattern, j, len(o.chars), false) != nil }
	return o.spans(pattern, i, j) &&
		(r.And == "" || o.spans(r.And, i, j)) && (r.Except == "" || !o.spans(r.Except, i, j)) &&
		(r.FollowedBy == "" || follows(r.FollowedBy)) && (r.NotFollowedBy == "" || !follows(r.NotFollowedBy))
}

// closer tries each end, and for each end each start.
func (o *oracle) closer(until string, from int) (span, bool) {
	for j := from; j <= len(o.chars); j++ {
		for i := from; i <= j; i++ {
			if o.find(until, i, j, true) != nil {
				return span{i, j}, true
			}
		}
	}
	return span{}, false
}

func (o *oracle) rulesOf(mode string) (rules []*modelRule) {
	list := o.Modes[mode]
	if mode == "Main" {
		list = o.Tokens
	}
	for i := range list {
		if list[i].Include != "" {
			rules = append(rules, o.rulesOf(list[i].Include)...)
		} else {
			rules = append(rules, &list[i])
		}
	}
	return rules
}

// An oracleState is all that earlier tokens leave behind.
type oracleState struct {
	modes    []string          // the current one last
	scopes   []map[string]span // the groups of each open push
	openers  []int             // and where its token starts
	previous string
	used     map[*modelRule]int // 1 + the index of the rule's last empty match
}

func (s *oracleState) mayBeEmpty(r *modelRule, i int) bool {
	return s.used[r] != 1+i || r.Pop && r.Push == "" && len(s.modes) > 1
}

func (s *oracleState) move(r *modelRule, groups map[string]span, start int) {
	if depth := len(s.scopes); r.Pop && depth > 0 {
		s.modes, s.scopes, s.openers = s.modes[:depth], s.scopes[:depth-1], s.openers[:depth-1]
	}
	s.modes[len(s.modes)-1] = cmp.Or(r.Switch, s.modes[len(s.modes)-1])
	if r.Push != "" {
		s.modes, s.scopes, s.openers = append(s.modes, r.Push), append(s.scopes, groups), append(s.openers, start)
	}
}

// longest returns the rule that wins at i, and its groups.
func (o *oracle) longest(s *oracleState, i int) (*modelRule, map[string]span) {
	for j := len(o.chars); j >= i; j-- {
		for _, r := range o.rulesOf(s.modes[len(s.modes)-1]) {
			pattern, complete := o.fillIn(r.Pattern, s.scopes...)
			if r.IgnoreCase != "" {
				pattern = asciiFolded[pattern]
			}
			if j == i && !r.Pop && r.Push == "" && r.Switch == "" {
				pattern, _ = o.fillIn(r.Pattern) // an empty group alone gives no token
			}
			if complete && (r.After == nil || slices.Contains(r.After, s.previous)) && !slices.Contains(r.NotAfter, s.previous) &&
				(j > i || s.mayBeEmpty(r, i)) && o.matches(*r, pattern, i, j) {
				return r, o.find(pattern, i, j, true)
			}
		}
	}
	return nil, nil
}

// An oracleToken counts characters, not bytes.
type oracleToken struct {
	span
	kind    string
	skipped bool
	errorAt int
	groups  map[string]span
}

func illegalToken(from, to, errorAt int) oracleToken {
	return oracleToken{span: span{from, to}, kind: "Illegal", errorAt: errorAt}
}

// piece returns the token that starts at start and whose next match is at i. It has no kind after a more rule.
func (o *oracle) piece(s *oracleState, start, i int) (token oracleToken, ok bool) {
	r, groups := o.longest(s, i)
	if r == nil {
		return illegalToken(start, i+1, i), i < len(o.chars)
	}
	end := groups[""].to
	delete(groups, "")
	if end == i {
		s.used[r] = 1 + i
	}
	if r.Until != "" {
		until, _ := o.fillIn(r.Until, groups)
		closer, found := o.closer(until, end)
		if !found {
			return illegalToken(start, len(o.chars), i), true
		}
		groups["body"], end = span{end, closer.from}, closer.to
	}
	s.move(r, groups, start)
	invalid := slices.IndexFunc(o.chars[start:end], func(c rune) bool { return c >= invalidBase })
	switch {
	case r.Error != "":
		return illegalToken(start, end, start), true
	case o.Input.Invalid == "error" && invalid >= 0 && !r.More:
		return illegalToken(start, end, start+invalid), true
	case start < i:
		groups = nil
	}
	return oracleToken{span: span{start, end}, kind: r.Name, skipped: r.Skip, groups: groups}, true
}

func (o *oracle) scan(input string) (tokens []oracleToken) {
	o.read(input)
	s, start, last := &oracleState{modes: []string{"Main"}, used: map[*modelRule]int{}}, 0, len(o.chars)
	for token, ok := o.piece(s, 0, 0); ok; token, ok = o.piece(s, start, token.to) {
		if token.kind != "" {
			tokens, start = append(tokens, token), token.to
		}
		if token.kind != "" && !token.skipped {
			s.previous = token.kind
		}
	}
	if start < last {
		return append(tokens, illegalToken(start, last, start))
	} else if len(s.openers) > 0 {
		return append(tokens, illegalToken(last, last, s.openers[len(s.openers)-1]))
	}
	return tokens
}

func spell(kind, text string, skipped bool) string {
	return fmt.Sprintf("%s %q %v; ", kind, text, skipped)
}

func (o *oracle) tokenize(input string) string {
	var tokens strings.Builder
	for _, t := range o.scan(input) {
		tokens.WriteString(spell(t.kind, input[o.bounds[t.from]:o.bounds[t.to]], t.skipped))
	}
	return tokens.String()
}
