package csyntax

import (
	"slices"
	"strconv"
	"strings"
)

// Macros can double in size at each level, so their expansion is bounded.
const (
	maxExpandedTokens = 1_000_000 // in a whole file
	maxDepth          = 200       // of macros, and of brackets and statements
)

// A macroKind says what the preprocessor knows about a name.
type macroKind uint8

const (
	outside   macroKind = iota // nothing: a header or a flag of the compiler may define it
	undefined                  // it is not defined
	numeric                    // it is a constant, and stays a name
	expanding
)

type macro struct {
	kind       macroKind
	parameters []string // nil for an object macro
	variadic   bool
	body       []token
	offset     int // of its name in the directive, which tells definitions apart
}

var unknownMacro = []*macro{{kind: outside, offset: -1}}

// variants returns the definitions that earlier pieces of code may have left a name with.
func (f *File) variants(name string) []*macro {
	if f.macros[name] == nil {
		return unknownMacro
	}
	return f.macros[name]
}

// macro returns what the name t means in the current reading.
func (f *File) macro(t token) *macro {
	if m := f.current.macros[t.text]; m != nil {
		return m
	}
	variants := f.variants(t.text)
	if len(variants) == 1 {
		return variants[0]
	}
	return variants[f.current.guess(question{"macro " + t.text, t.offset, len(variants)})]
}

// flexNames keep their meaning even if the file defines them, as files do to reach flex's own from other functions.
var flexNames = WordSet("yytext yyleng yyless yymore BEGIN YY_START YYSTATE REJECT input unput")

// A branch is one open #if.
type branch struct{ active, taken bool }

// preprocess follows directives and expands macros.
func (f *File) preprocess(tokens []token) (result []token) {
	var pending []token
	var open []branch
	for _, t := range tokens {
		active := len(open) == 0 || open[len(open)-1].active
		if t.kind != directiveToken {
			if active {
				pending = append(pending, t)
			}
			continue
		}
		line := tokenize(t.text, t.offset, false)
		switch directive := textAt(line, 0); {
		case directive == "if" || directive == "ifdef" || directive == "ifndef":
			holds := active && f.holds(directive, line[1:])
			open = append(open, branch{holds, holds || !active})
		case len(open) > 0 && (directive == "elif" || directive == "else"):
			last := &open[len(open)-1]
			last.active = !last.taken && (directive == "else" || f.holds("if", line[1:]))
			last.taken = last.taken || last.active
		case len(open) > 0 && directive == "endif":
			open = open[:len(open)-1]
		case active && len(line) > 1 && (directive == "define" || directive == "undef"):
			result, pending = append(result, f.expand(pending, 0)...), nil
			f.current.macros[line[1].text] = &macro{kind: undefined, offset: line[1].offset}
			if directive == "define" {
				f.define(line[1], line[2:])
			}
		}
	}
	f.current.cutOff = len(open) > 0 && !open[len(open)-1].active
	return append(result, f.expand(pending, 0)...)
}

func (f *File) define(name token, rest []token) {
	if flexNames[name.text] {
		return
	}
	m := &macro{kind: expanding, body: rest, offset: name.offset}
	if textAt(rest, 0) == "(" && rest[0].offset == name.offset+len(name.text) {
		end := closing(rest, 0)
		m.parameters, m.body = []string{}, rest[min(end+1, len(rest)):]
		for _, parameter := range splitAtCommas(rest[1:end]) {
			m.variadic = textAt(parameter, len(parameter)-1) == "..."
			m.parameters = append(m.parameters, strings.Replace(textAt(parameter, 0), "...", "__VA_ARGS__", 1))
		}
	} else if f.isNumber(rest) {
		// This is how a token gets its code, and the name is worth more than the number.
		f.setConstant(name.text, parseExpression(rest))
		m.kind = numeric
	}
	f.current.macros[name.text] = m
}

var numberPunctuation = WordSet("( ) + - * | << ~")

// isNumber reports whether a macro's body is arithmetic on numbers and constants.
func (f *File) isNumber(body []token) bool {
	for i, t := range body {
		switch {
		case t.kind == nameToken && (t.text != strings.ToUpper(t.text) || flexNames[t.text] || f.macro(t).kind == expanding || textAt(body, i+1) == "("):
			return false
		case t.kind == stringToken, t.kind == punctuationToken && !numberPunctuation[t.text]:
			return false
		}
	}
	return slices.ContainsFunc(body, func(t token) bool { return t.kind == numberToken })
}

// holds decides the condition of an #if, #ifdef or #ifndef.
func (f *File) holds(directive string, condition []token) bool {
	switch {
	case len(condition) == 0:
		return false
	case directive == "ifdef":
		return f.isTrue([]token{f.defined(condition[0])})
	case directive == "ifndef":
		return !f.isTrue([]token{f.defined(condition[0])})
	}
	var replaced []token
	for i := 0; i < len(condition); i++ {
		t := condition[i]
		switch {
		case t.text == "defined" && textAt(condition, i+1) == "(" && i+2 < len(condition):
			t = f.defined(condition[i+2])
			i += 3
		case t.text == "defined" && i+1 < len(condition):
			t = f.defined(condition[i+1])
			i++
		}
		replaced = append(replaced, t)
	}
	return f.isTrue(f.expand(replaced, 0))
}

// isTrue works out a condition that has no macros left, or guesses if that takes a name from outside the file.
func (f *File) isTrue(condition []token) bool {
	e := parseExpression(condition)
	value, known := e.Fold(func(name string) (int64, bool) {
		if f.macro(token{text: name}).kind == undefined {
			return 0, true
		}
		return f.valueOf(name)
	})
	if known || len(condition) == 0 {
		return value != 0
	}
	// The preprocessor takes a name that is not defined for 0.
	usual, _ := e.Fold(func(name string) (int64, bool) {
		value, _ := f.valueOf(name)
		return value, true
	})
	words := make([]string, len(condition))
	for i, t := range condition {
		words[i] = t.text
	}
	isUsual := f.current.guess(question{strings.Join(words, " "), condition[0].offset, 2}) == 0
	return (usual != 0) == isUsual
}

// defined returns the value of defined(name): 0, 1, or a name that nothing declares if the file leaves it open.
func (f *File) defined(name token) token {
	kind := f.macro(name).kind
	switch {
	case kind == undefined:
		return token{kind: numberToken, text: "0", offset: name.offset}
	case kind != outside, name.text == "FLEX_SCANNER":
		return token{kind: numberToken, text: "1", offset: name.offset}
	}
	return token{kind: nameToken, text: "defined " + name.text, offset: name.offset}
}

func (f *File) expand(tokens []token, depth int) (result []token) {
	// The next token is the last of the stack, so that a macro's body can be put back in front of the rest.
	stack := slices.Clone(tokens)
	slices.Reverse(stack)
	for len(stack) > 0 {
		t := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		m := f.macro(t)
		if m.kind != expanding || t.from.has(t.text) || m.parameters != nil && textAt(stack, len(stack)-1) != "(" {
			result = append(result, t)
			continue
		}
		from := t.from.with(t.text)
		if f.expanded > maxExpandedTokens || depth > maxDepth || from.size > maxDepth {
			f.overflowed = true
			return result
		}
		var call []token
		for open := 0; m.parameters != nil && len(stack) > 0 && (open > 0 || call == nil); stack = stack[:len(stack)-1] {
			call = append(call, stack[len(stack)-1])
			open += nesting(stack[len(stack)-1])
		}
		f.expanded += len(call) + 1
		for _, made := range slices.Backward(f.substitute(m, call, depth)) {
			made.offset, made.from = t.offset, from
			stack = append(stack, made)
		}
	}
	return result
}

// substitute returns a macro's body with the arguments in place. The call has its parentheses.
func (f *File) substitute(m *macro, call []token, depth int) (body []token) {
	arguments := map[string][]token{}
	if len(call) >= 2 {
		rest := call[1 : len(call)-1]
		for i, name := range m.parameters {
			if arguments[name] = splitAtCommas(rest)[0]; m.variadic && i == len(m.parameters)-1 {
				arguments[name] = rest
			}
			rest = rest[min(len(arguments[name])+1, len(rest)):]
		}
	}
	joins := false // the last token of body stands before ##
	for i, t := range m.body {
		next, isParameter := arguments[t.text]
		switch before := textAt(m.body, i-1); {
		case t.text == "#" || t.text == "##" || f.expanded > maxExpandedTokens:
			continue
		case !isParameter:
			next = []token{t}
		case before == "#":
			next = []token{{kind: stringToken, text: strconv.Quote(textAt(next, 0))}}
		case before != "##" && textAt(m.body, i+1) != "##":
			next = f.expand(next, depth+1)
		}
		gave := len(next) > 0
		if joins && gave {
			joined := body[len(body)-1].text + next[0].text
			f.expanded += len(joined)
			body, next = append(body[:len(body)-1], tokenize(joined, 0, false)...), next[1:]
		}
		body = append(body, next...)
		joins = textAt(m.body, i+1) == "##" && (gave || joins) && len(body) > 0
		f.expanded += len(next)
	}
	f.overflowed = f.overflowed || f.expanded > maxExpandedTokens
	return body
}
