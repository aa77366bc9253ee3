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

type macro struct {
	parameters []string // nil for an object macro
	variadic   bool
	body       []token
	offset     int // of its name, where it is defined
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
			delete(f.macros, line[1].text)
			if directive == "define" {
				f.define(line[1], line[2:])
			}
		}
	}
	return append(result, f.expand(pending, 0)...)
}

func (f *File) define(name token, rest []token) {
	if flexNames[name.text] {
		return
	}
	m := &macro{body: rest, offset: name.offset}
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
		return
	}
	f.macros[name.text] = m
}

var numberPunctuation = WordSet("( ) + - * | << ~")

// isNumber reports whether a macro's body is arithmetic on numbers and constants.
func (f *File) isNumber(body []token) bool {
	for i, t := range body {
		switch {
		case t.kind == nameToken && (t.text != strings.ToUpper(t.text) || flexNames[t.text] || f.macros[t.text] != nil || textAt(body, i+1) == "("):
			return false
		case t.kind == stringToken, t.kind == punctuationToken && !numberPunctuation[t.text]:
			return false
		}
	}
	return slices.ContainsFunc(body, func(t token) bool { return t.kind == numberToken })
}

// holds decides an #if. A name that the file does not define may come from a header or from the compiler's flags.
func (f *File) holds(directive string, condition []token) bool {
	if directive != "if" {
		return f.isDefined(textAt(condition, 0)) == (directive == "ifdef")
	}
	var replaced []token
	for i := 0; i < len(condition); i++ {
		t := condition[i]
		if t.text == "defined" {
			name := textAt(condition, i+1)
			if i++; name == "(" {
				name, i = textAt(condition, i+1), i+2
			}
			t = token{kind: numberToken, text: strconv.FormatInt(truth(f.isDefined(name)), 10)}
		}
		replaced = append(replaced, t)
	}
	value, known := parseExpression(f.expand(replaced, 0)).fold(func(name string) (int64, bool) {
		if c := f.constants[name]; c.Known {
			return c.Value, true
		}
		return truth(f.isDefined(name)), true
	})
	if !known {
		f.guessed = true
		return f.assumeDefined
	}
	return value != 0
}

func (f *File) isDefined(name string) bool {
	if _, isConstant := f.constants[name]; isConstant || f.macros[name] != nil || name == "FLEX_SCANNER" {
		return true
	}
	f.guessed = true
	return f.assumeDefined
}

func (f *File) expand(tokens []token, depth int) (result []token) {
	// The next token is the last of the stack, so that a macro's body can be put back in front of the rest.
	stack := slices.Clone(tokens)
	slices.Reverse(stack)
	for len(stack) > 0 {
		t := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		m := f.macros[t.text]
		if m == nil || t.from.has(t.text) || m.parameters != nil && textAt(stack, len(stack)-1) != "(" {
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
