package csyntax

import (
	"maps"
	"slices"
	"strings"
)

// A File gathers what the pieces of C in one flex file declare. Give it the pieces in order.
type File struct {
	macros    map[string][]*macro // each definition that a macro may have, the usual one first
	constants map[string]Constant
	variables map[string]bool
	returned  map[string]bool
	functions map[string]*Function

	current    *reading
	reread     int  // tokens that have been read again
	expanded   int  // tokens that macros have made
	overflowed bool // a macro in the current piece was past a limit
}

// A Constant is a member of an enum, or a macro for a number.
type Constant struct {
	Value int64
	Known bool
}

// A Function is one that the file defines.
type Function struct {
	Name       string
	Offset     int
	Parameters []string
	Body       *Statement
	Names      map[string]bool // all that its body mentions
	IsMethod   bool
	Receiver   string // the name by which a method in Go knows its object

	source string // its name and the tokens of its body
}

// NewFile returns a file with no declarations yet.
func NewFile() *File {
	return &File{
		macros:    map[string][]*macro{},
		constants: map[string]Constant{},
		variables: map[string]bool{},
		returned:  map[string]bool{},
		functions: map[string]*Function{},
		current:   &reading{},
	}
}

// Constant looks a constant up.
func (f *File) Constant(name string) (c Constant, ok bool) {
	c, ok = f.current.constants[name]
	if !ok {
		c, ok = f.constants[name]
	}
	return c, ok
}

// Function returns nil unless the file defines the function.
func (f *File) Function(name string) *Function { return f.functions[name] }

// Functions returns all functions, in the order of the file.
func (f *File) Functions() []*Function {
	return slices.SortedFunc(maps.Values(f.functions), func(a, b *Function) int { return a.Offset - b.Offset })
}

// IsVariable reports whether the file declares a variable of this name, or changes one.
func (f *File) IsVariable(name string) bool { return f.variables[name] }

// Returned lists the names that actions return, as in "return NAME;", without the variables.
func (f *File) Returned() []string {
	return slices.DeleteFunc(slices.Collect(maps.Keys(f.returned)), f.IsVariable)
}

// Macro returns the readings of the object macro name as an action, and its place, or nil if there is none.
func (f *File) Macro(name string) (readings []*Statement, offset int) {
	for _, m := range f.macros[name] {
		if m.kind == expanding {
			return f.Action(name, m.offset), m.offset
		}
	}
	return nil, 0
}

// Action parses statements. If they depend on a name from outside the file, there are several
// readings, of which the first takes such names to be undefined.
func (f *File) Action(code string, offset int) (readings []*Statement) {
	f.overflowed = false
	includes := false
	complete := f.readEachWay(tokenize(code, offset, true), func(tokens []token) {
		includes = includes || f.current.includes
		if !f.overflowed {
			f.noteNames(tokens)
			f.noteReturns(tokens)
			readings = append(readings, f.parseBlock(tokens))
		}
	})
	if f.overflowed || !complete || includes {
		readings = append(readings, &Statement{Kind: Unreadable, Offset: offset})
	}
	return readings
}

// noteReturns finds the names in "return NAME;", perhaps with a cast or parentheses.
func (f *File) noteReturns(tokens []token) {
	const longest = 7
	for i, t := range tokens {
		if t.text != "return" {
			continue
		}
		p := &parser{tokens: tokens[i+1 : min(i+1+longest, len(tokens))]}
		e := parseExpression(p.through(";"))
		if e.Op == Name && !e.Qualified {
			f.returned[e.Text] = true
		}
	}
}

// Declare reads code that stands outside any function. It reports false if the code has too many #ifs to follow.
func (f *File) Declare(code string, offset int) (complete bool) {
	return f.readEachWay(tokenize(code, offset, true), f.declare)
}

// declare notes the variables and functions that tokens declare.
func (f *File) declare(tokens []token) {
	f.noteNames(tokens)
	start := 0 // of the current declaration
	for i := 0; i < len(tokens); i++ {
		head := tokens[start:i]
		switch tokens[i].text {
		case ";", "}":
			if len(head) > 1 && head[0].text != "typedef" && head[0].text != "using" {
				(&parser{file: f}).declarators(head)
			}
			start = i + 1
		case "{":
			if opensScope(head) {
				start = i + 1
				continue
			}
			end := closing(tokens, i)
			isFunction := f.addFunction(head, tokens[i+1:end])
			if isFunction {
				start = end + 1
			}
			i = end
		}
	}
}

// opensScope reports whether more declarations stand in the braces after head, as after namespace or extern "C".
func opensScope(head []token) bool {
	return textAt(head, 0) == "namespace" || len(head) == 2 && head[1].kind == stringToken
}

// addFunction reports whether head is that of a function. If so, it adds the function with the given body.
func (f *File) addFunction(head, body []token) bool {
	open, end, ok := parameterList(head)
	if !ok {
		return false
	}
	name := head[open-1]
	function := &Function{
		Name:     name.text,
		Offset:   name.offset,
		Body:     f.parseBlock(body),
		Names:    map[string]bool{},
		IsMethod: textAt(head, open-2) == "::",
		source:   name.text + " " + joinTexts(body),
	}
	for _, parameter := range splitAtCommas(head[open+1 : end]) {
		name, _ := declaredName(parameter)
		function.Parameters = append(function.Parameters, name)
	}
	for _, t := range body {
		function.Names[t.text] = true
	}
	f.current.functions[function.Name] = function
	return true
}

// parameterList returns the indexes of the parentheses that head ends with, if something stands before them.
func parameterList(head []token) (open, end int, ok bool) {
	end = len(head) - 1
	for textAt(head, end) == "const" || textAt(head, end) == "noexcept" {
		end--
	}
	if textAt(head, end) != ")" {
		return 0, 0, false
	}
	depth := 0
	for open = end; open > 0; open-- {
		depth += nesting(head[open])
		if depth >= 0 {
			return open, end, true
		}
	}
	return 0, 0, false
}

// noteNames finds the constants in tokens, and the names that are assigned to.
func (f *File) noteNames(tokens []token) {
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		before := textAt(tokens, i-1)
		after := textAt(tokens, i+1)
		switch {
		case t.text == "enum":
			i = f.noteEnum(tokens, i)
		case t.kind != nameToken:
		case declaresConstant(tokens, i):
			f.setConstant(t.text, parseExpression(tokens[i+2:i+3]))
		case before == "." || before == "->":
			// A field may share its name with a token, as in yylval->NUMBER.
		case assignments[after], after == "++", after == "--", before == "++", before == "--":
			f.variables[t.text] = true
		}
	}
}

// noteEnum notes the members of the enum at index start, if it lists any, and returns the last index that it has read.
func (f *File) noteEnum(tokens []token, start int) int {
	const longestHead = 8
	head := tokens[start:min(start+longestHead, len(tokens))]
	brace := slices.IndexFunc(head, func(t token) bool { return nesting(t) != 0 || t.text == ";" || t.text == "=" })
	if textAt(head, brace) != "{" {
		return start
	}
	end := closing(tokens, start+brace)
	f.addEnum(tokens[start+brace+1 : end])
	return end
}

// declaresConstant reports whether tokens[i] is the NAME of "const int NAME = 1;".
func declaresConstant(tokens []token, i int) bool {
	return textAt(tokens, i+1) == "=" && textAt(tokens, i+3) == ";" && tokens[i+2].kind == numberToken &&
		slices.ContainsFunc(tokens[max(0, i-3):i], isConst) && IsShouted(tokens[i].text)
}

func isConst(t token) bool { return t.text == "const" || t.text == "constexpr" }

// IsShouted reports whether name has two capitals in a row, or no small letter, as constants and macros do.
func IsShouted(name string) bool {
	isCapital := func(c byte) bool { return 'A' <= c && c <= 'Z' }
	for i := 1; i < len(name); i++ {
		if isCapital(name[i-1]) && isCapital(name[i]) {
			return true
		}
	}
	return !strings.ContainsFunc(name, func(c rune) bool { return 'a' <= c && c <= 'z' })
}

func (f *File) addEnum(members []token) {
	next := Constant{Known: true}
	for _, member := range splitAtCommas(members) {
		if textAt(member, 1) == "=" {
			next = f.setConstant(member[0].text, parseExpression(member[2:]))
		} else if len(member) > 0 {
			// A first member that is 0 by default need not mean the end of the input.
			f.current.constants[member[0].text] = Constant{next.Value, next.Known && next.Value != 0}
		}
		next.Value++
	}
}

func (f *File) setConstant(name string, value *Expr) (c Constant) {
	c.Value, c.Known = value.Fold(f.valueOf)
	f.current.constants[name] = c
	return c
}

func (f *File) valueOf(constant string) (value int64, known bool) {
	c, _ := f.Constant(constant)
	return c.Value, c.Known
}
