package csyntax

import (
	"slices"
	"strconv"
)

// Macros can double in size at each level, so their expansion is bounded.
const (
	maxExpandedTokens = 1_000_000 // in a whole file
	maxDepth          = 200       // of macros, and of brackets and statements
)

// A tokenStack has the next token last, so that a macro's body can be put back in front of the rest.
type tokenStack []token

func (s tokenStack) nextText() string { return textAt(s, len(s)-1) }

func (s *tokenStack) pop() token {
	last := len(*s) - 1
	t := (*s)[last]
	*s = (*s)[:last]
	return t
}

// popBrackets takes an opening bracket, and all up to the one that closes it.
func (s *tokenStack) popBrackets() (tokens []token) {
	depth := 0
	for len(*s) > 0 {
		t := s.pop()
		tokens = append(tokens, t)
		depth += nesting(t)
		if depth <= 0 {
			break
		}
	}
	return tokens
}

// expand replaces the macros in tokens, which stand in the arguments of depth other macros.
func (f *File) expand(tokens []token, depth int) (result []token) {
	stack := tokenStack(slices.Clone(tokens))
	slices.Reverse(stack)
	for len(stack) > 0 {
		t := stack.pop()
		m := f.macro(t)
		if m.kind != expanding || t.from.has(t.text) || m.parameters != nil && stack.nextText() != "(" {
			result = append(result, t)
			continue
		}
		from := t.from.with(t.text)
		if f.expanded > maxExpandedTokens || depth > maxDepth || from.size > maxDepth {
			f.overflowed = true
			return result
		}
		var call []token
		if m.parameters != nil {
			call = stack.popBrackets()
		}
		f.expanded += len(call) + 1
		for _, made := range slices.Backward(f.substitute(m, m.arguments(call), depth)) {
			made.offset = t.offset
			made.from = from
			stack = append(stack, made)
		}
	}
	return result
}

// arguments returns the tokens for each parameter of m. call is the list of them, with its parentheses.
func (m *macro) arguments(call []token) map[string][]token {
	arguments := map[string][]token{}
	if len(call) < 2 {
		return arguments
	}
	rest := call[1 : len(call)-1]
	for i, name := range m.parameters {
		argument := splitAtCommas(rest)[0]
		if m.variadic && i == len(m.parameters)-1 {
			argument = rest
		}
		arguments[name] = argument
		rest = rest[min(len(argument)+1, len(rest)):]
	}
	return arguments
}

// substitute returns the body of m with arguments in place, and with # and ## worked out.
func (f *File) substitute(m *macro, arguments map[string][]token, depth int) (body []token) {
	joins := false // the last token of body stands before ##
	for i, t := range m.body {
		if t.text == "#" || t.text == "##" || f.expanded > maxExpandedTokens {
			continue
		}
		before := textAt(m.body, i-1)
		after := textAt(m.body, i+1)
		next, isParameter := arguments[t.text]
		switch {
		case !isParameter:
			next = []token{t}
		case before == "#":
			next = []token{{kind: stringToken, text: strconv.Quote(textAt(next, 0))}}
		case before != "##" && after != "##":
			next = f.expand(next, depth+1)
		}
		isEmpty := len(next) == 0
		if joins && !isEmpty {
			last := len(body) - 1
			joined := body[last].text + next[0].text
			f.expanded += len(joined)
			body = append(body[:last], tokenize(joined, 0, false)...)
			next = next[1:]
		}
		body = append(body, next...)
		// An empty argument between two ## leaves its neighbours to be joined.
		joins = after == "##" && (!isEmpty || joins) && len(body) > 0
		f.expanded += len(next)
	}
	f.overflowed = f.overflowed || f.expanded > maxExpandedTokens
	return body
}
