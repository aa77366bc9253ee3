package csyntax

import "slices"

// A Kind says what sort of statement a [Statement] is.
type Kind uint8

// The sorts of statement.
const (
	Block      Kind = iota // Body
	Evaluate               // Expr
	Declare                // the local variable Name, which starts as Expr if there is one
	If                     // Expr, Body[0], and Body[1] for else
	Switch                 // Expr, and Body with its Cases
	Case                   // Expr, which is nil for default
	Loop                   // Body for as long as Expr, which may be nil, holds
	DoLoop                 // the same, but at least once
	Return                 // Expr, which may be nil
	Throw                  // Expr, which may be nil
	Break                  //
	Continue               //
	Goto                   // Name
	Label                  // Name
	Unreadable             // code that could do anything
)

// A Statement is a statement, or a label.
type Statement struct {
	Kind   Kind
	Name   string
	Expr   *Expr
	Body   []*Statement
	Offset int
}

// Walk calls visit with each expression in s.
func (s *Statement) Walk(visit func(*Expr)) {
	s.Expr.Walk(visit)
	for _, inner := range s.Body {
		inner.Walk(visit)
	}
}

var statementWords = WordSet("if else switch case default while do for return throw break continue goto try catch")

func (f *File) parseBlock(tokens []token) *Statement {
	p := &parser{file: f, tokens: tokens}
	block := &Statement{}
	for p.at < len(tokens) {
		block.Body = append(block.Body, p.statement())
	}
	return block
}

// statement reads at least one token, if there is one.
func (p *parser) statement() *Statement {
	start := p.at
	first := p.peek()
	p.depth++
	defer func() { p.depth-- }()
	if p.depth > maxDepth {
		return p.unreadable(start, len(p.tokens))
	}
	s := &Statement{Offset: first.offset}
	switch {
	case statementWords[first.text]:
		p.at++
		p.keywordStatement(s, first.text)
	case p.eat(";"), p.eat("}"), first.kind == endToken:
	case p.eat("{"):
		for p.at < len(p.tokens) && !p.eat("}") {
			s.Body = append(s.Body, p.statement())
		}
	case first.kind == nameToken && textAt(p.tokens, start+1) == ":":
		s.Kind = Label
		s.Name = first.text
		p.at += 2
	case p.atDeclaration():
		s.Body = p.declarators(p.through(";"))
	default:
		return p.expressionStatement()
	}
	return s
}

func (p *parser) expressionStatement() *Statement {
	start := p.at
	first := p.peek()
	p.failed = false
	p.operators = 0
	e := p.expression()
	// A macro from a header may need no semicolon.
	next := p.peek()
	mayEnd := next.kind == nameToken || next.kind == endToken || next.text == "}"
	if !p.failed && (p.eat(";") || mayEnd) {
		return &Statement{Kind: Evaluate, Expr: e, Offset: first.offset}
	}
	p.at = closing(p.tokens, start) + 1
	p.through(";")
	return p.unreadable(start, min(p.at, len(p.tokens)))
}

// unreadable passes over the tokens from start up to end.
func (p *parser) unreadable(start, end int) *Statement {
	p.at = end
	if start >= len(p.tokens) {
		return &Statement{}
	}
	return &Statement{Kind: Unreadable, Offset: p.tokens[start].offset}
}

// keywordStatement fills s with the statement whose first word has just been read.
func (p *parser) keywordStatement(s *Statement, word string) {
	switch word {
	case "if":
		s.Kind = If
		s.Expr = p.value(p.parenthesized())
		s.Body = []*Statement{p.statement(), {}}
		if p.eat("else") {
			s.Body[1] = p.statement()
		}
	case "switch":
		s.Kind = Switch
		s.Expr = p.value(p.parenthesized())
		s.Body = p.statement().Body
	case "case", "default":
		s.Kind = Case
		s.Expr = p.optional(p.through(":"))
	case "while":
		s.Kind = Loop
		s.Expr = p.value(p.parenthesized())
		s.Body = []*Statement{p.statement()}
	case "do":
		s.Kind = DoLoop
		s.Body = []*Statement{p.statement()}
		p.eat("while")
		s.Expr = p.value(p.parenthesized())
		p.eat(";")
	case "for":
		s.Body = p.forLoop()
	case "return":
		s.Kind = Return
		s.Expr = p.optional(p.through(";"))
	case "throw":
		s.Kind = Throw
		s.Expr = p.optional(p.through(";"))
	case "break":
		s.Kind = Break
		p.eat(";")
	case "continue":
		s.Kind = Continue
		p.eat(";")
	case "goto":
		s.Kind = Goto
		s.Name = textAt(p.through(";"), 0)
	case "try":
		*s = *p.tryBlock()
	}
}

// forLoop reads "(first; test; step) body" as "first; while (test) { body; step; }".
func (p *parser) forLoop() []*Statement {
	head := &parser{file: p.file, tokens: p.parenthesized(), depth: p.depth}
	first := head.statement()
	loop := &Statement{Kind: Loop, Expr: &Expr{}} // a loop over a range has no test that could be known
	if head.at < len(head.tokens) {
		loop.Expr = p.optional(head.through(";"))
	}
	loop.Body = []*Statement{p.statement(), head.statement()}
	return []*Statement{first, loop}
}

// tryBlock reads a block and its handlers. Any handler may run in place of the block.
func (p *parser) tryBlock() *Statement {
	s := p.statement()
	for p.eat("catch") {
		p.parenthesized()
		s = either(p.statement(), s)
	}
	return s
}

// value parses tokens as a condition or a result. If it cannot, the calls in them are kept, since they may be flex's.
func (p *parser) value(tokens []token) *Expr {
	e := parseExpression(tokens)
	if e.Op != Other {
		return e
	}
	for i, t := range tokens {
		if t.kind == nameToken && textAt(tokens, i+1) == "(" {
			callee := &Expr{Op: Name, Text: t.text}
			e.Args = append(e.Args, &Expr{Op: Call, Offset: t.offset, Args: []*Expr{callee, {}}})
		}
	}
	return e
}

// optional is like value, but returns nil for no tokens.
func (p *parser) optional(tokens []token) *Expr {
	if len(tokens) == 0 {
		return nil
	}
	return p.value(tokens)
}

// parenthesized reads parentheses if they are next, and returns what is between them.
func (p *parser) parenthesized() []token {
	if p.peek().text != "(" {
		return nil
	}
	start := p.at + 1
	end := closing(p.tokens, p.at)
	p.at = end + 1
	return p.tokens[start:end]
}

// through returns the tokens up to stop, outside brackets, and passes it. The end of the block stops it too.
func (p *parser) through(stop string) []token {
	start := min(p.at, len(p.tokens))
	for p.at < len(p.tokens) && p.peek().text != stop && p.peek().text != "}" {
		p.at = closing(p.tokens, p.at) + 1
	}
	tokens := p.tokens[start:min(p.at, len(p.tokens))]
	p.eat(stop)
	return tokens
}

// atDeclaration looks for a type and then a name.
func (p *parser) atDeclaration() bool {
	first := p.peek()
	if typeWords[first.text] {
		return true
	}
	if first.kind != nameToken || first.text == "BEGIN" || first.text == "delete" {
		return false
	}
	i := templateEnd(p.tokens, p.at+1)
	for textAt(p.tokens, i) == "::" {
		i = templateEnd(p.tokens, i+2)
	}
	for slices.Contains([]string{"*", "&", "const"}, textAt(p.tokens, i)) {
		i++
	}
	name := textAt(p.tokens, i)
	if name == "" || p.tokens[i].kind != nameToken || statementWords[name] || flexNames[name] {
		return false
	}
	next := textAt(p.tokens, i+1)
	return slices.Contains([]string{"=", ";", ",", "[", "{", ":"}, next) || next == "(" && !IsShouted(first.text)
}

// declarators returns a Declare for each variable that tokens declare.
func (p *parser) declarators(tokens []token) (list []*Statement) {
	for _, declarator := range splitAtCommas(tokens) {
		name, rest := declaredName(declarator)
		_, isConstant := p.file.Constant(name)
		if name == "" || isConstant {
			continue
		}
		p.file.variables[name] = true
		if tokens[0].text == "static" {
			continue // it keeps its value between tokens, as a global does
		}
		s := &Statement{Kind: Declare, Name: name, Offset: tokens[0].offset}
		switch textAt(rest, 0) {
		case "=":
			s.Expr = p.value(rest[1:])
		case "(", "{":
			s.Expr = p.value(append([]token{{kind: nameToken, text: name, offset: s.Offset}}, rest...))
		}
		list = append(list, s)
	}
	return list
}

// declaredName returns the name that a declarator declares, and what follows it.
func declaredName(declarator []token) (name string, rest []token) {
	end := slices.IndexFunc(declarator, func(t token) bool { return t.text == "=" || nesting(t) > 0 })
	if end < 0 {
		end = len(declarator)
	}
	if end == 0 || declarator[end-1].kind != nameToken || typeWords[declarator[end-1].text] {
		return "", nil
	}
	return declarator[end-1].text, declarator[end:]
}
