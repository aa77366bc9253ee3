package csyntax

import (
	"slices"
	"strings"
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

// flexNames keep their meaning even if the file defines them, as files do to use them in other functions.
var flexNames = WordSet("yytext yyleng yyless yymore BEGIN YY_START YYSTATE REJECT input unput")

// A branch is one open #if.
type branch struct {
	active bool // the current lines count
	taken  bool // no later #elif or #else can count
}

// conditionals are the open #ifs, outermost first.
type conditionals []branch

func (open conditionals) active() bool { return len(open) == 0 || open[len(open)-1].active }

// preprocess follows the directives in tokens, and expands macros.
func (f *File) preprocess(tokens []token) (result []token) {
	var pending []token // not expanded yet, since a macro's arguments may run over an #if
	var open conditionals
	for _, t := range tokens {
		if t.kind != directiveToken {
			if open.active() {
				pending = append(pending, t)
			}
			continue
		}
		line := tokenize(t.text, t.offset, false)
		directive := textAt(line, 0)
		if directive == "include" && open.active() {
			f.current.includes = true
		}
		if directive != "define" && directive != "undef" {
			open = f.followConditional(open, line)
			continue
		}
		if !open.active() || len(line) < 2 {
			continue
		}
		result = append(result, f.expand(pending, 0)...)
		pending = nil
		name := line[1]
		f.current.macros[name.text] = &macro{kind: undefined, offset: name.offset}
		if directive == "define" {
			f.define(name, line[2:])
		}
	}
	f.current.cutOff = !open.active()
	return append(result, f.expand(pending, 0)...)
}

// followConditional returns what is open after line, which may be any directive.
func (f *File) followConditional(open conditionals, line []token) conditionals {
	directive := textAt(line, 0)
	switch {
	case directive == "if" || directive == "ifdef" || directive == "ifndef":
		if !open.active() {
			return append(open, branch{taken: true})
		}
		holds := f.holds(directive, line[1:])
		return append(open, branch{active: holds, taken: holds})
	case len(open) == 0:
	case directive == "elif" || directive == "else":
		last := &open[len(open)-1]
		last.active = !last.taken && (directive == "else" || f.holds("if", line[1:]))
		last.taken = last.taken || last.active
	case directive == "endif":
		return open[:len(open)-1]
	}
	return open
}

// define follows "#define name rest".
func (f *File) define(name token, rest []token) {
	if flexNames[name.text] {
		return
	}
	m := &macro{kind: expanding, body: rest, offset: name.offset}
	hasParameters := textAt(rest, 0) == "(" && rest[0].offset == name.offset+len(name.text)
	switch {
	case hasParameters:
		end := closing(rest, 0)
		m.body = rest[min(end+1, len(rest)):]
		for _, parameter := range splitAtCommas(rest[1:end]) {
			m.variadic = textAt(parameter, len(parameter)-1) == "..."
			m.parameters = append(m.parameters, strings.Replace(textAt(parameter, 0), "...", "__VA_ARGS__", 1))
		}
	case f.isNumber(rest):
		// This is how a token gets its code, and the name is worth more than the number.
		f.setConstant(name.text, parseExpression(rest))
		m.kind = numeric
	}
	f.current.macros[name.text] = m
}

var numberPunctuation = WordSet("( ) + - * | << ~")

// isNumber reports whether body, which is a macro's, is arithmetic on numbers and constants.
func (f *File) isNumber(body []token) bool {
	for i, t := range body {
		switch t.kind {
		case nameToken:
			looksConstant := t.text == strings.ToUpper(t.text) && !flexNames[t.text]
			if !looksConstant || f.macro(t).kind == expanding || textAt(body, i+1) == "(" {
				return false
			}
		case punctuationToken:
			if !numberPunctuation[t.text] {
				return false
			}
		case stringToken:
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
	isUsual := f.current.guess(question{joinTexts(condition), condition[0].offset, 2}) == 0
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
