package csyntax

import (
	"slices"
	"strconv"
	"strings"
)

// An Op says what sort of expression an [Expr] is.
type Op uint8

// The sorts of expression. Casts and parentheses leave no trace.
const (
	Other   Op = iota // something whose value cannot be known, such as sizeof
	Name              // Text, without its qualifiers
	Number            // Value
	Char              // Value
	String            // Text
	Unary             // Text Args[0]
	Binary            // Args[0] Text Args[1]
	Assign            // Args[0] Text Args[1]; ++ and -- are += 1 and -= 1
	Ternary           // Args[0] ? Args[1] : Args[2]
	Call              // Args[0](Args[1:]), and also BEGIN X and T{...}
	Index             // Args[0][Args[1]]
	Member            // Args[0].Text or Args[0]->Text
)

// An Expr is an expression.
type Expr struct {
	Op        Op
	Text      string
	Value     int64
	Qualified bool // a Name stood after ::
	Postfix   bool // an Assign gives the old value
	Args      []*Expr
	Offset    int
}

// Walk calls visit with e and with each expression in it.
func (e *Expr) Walk(visit func(*Expr)) {
	if e != nil {
		visit(e)
		for _, arg := range e.Args {
			arg.Walk(visit)
		}
	}
}

var (
	assignments = WordSet("= += -= *= /= %= &= |= ^= <<= >>=")
	typeWords   = WordSet(`void char short int long float double signed unsigned bool
		auto const constexpr static register volatile extern struct union enum class size_t`)
	precedences = map[string]int{
		"||": 1, "&&": 2, "|": 3, "^": 4, "&": 5, "==": 6, "!=": 6, "<": 7, ">": 7, "<=": 7, ">=": 7,
		"<<": 8, ">>": 8, "+": 9, "-": 9, "*": 10, "/": 10, "%": 10,
	}
)

// maxOperators bounds the depth of a chain such as a+b+c, which the parser reads in a loop.
const maxOperators = 2000

// A parser reads statements and expressions by recursive descent.
type parser struct {
	file      *File
	tokens    []token
	at        int  // the index of the next token
	depth     int  // of the recursion
	operators int  // in the current expression
	failed    bool // the current expression is none
}

func (p *parser) peek() token {
	if p.at >= len(p.tokens) {
		return token{}
	}
	return p.tokens[p.at]
}

func (p *parser) eat(text string) bool {
	if p.peek().text != text {
		return false
	}
	p.at++
	return true
}

func (p *parser) expect(text string) {
	if !p.eat(text) {
		p.failed = true
	}
}

// parseExpression returns an Other unless all of tokens are one expression.
func parseExpression(tokens []token) *Expr {
	p := &parser{tokens: tokens}
	e := p.expression()
	if p.failed || p.at != len(tokens) {
		return &Expr{}
	}
	return e
}

// join returns the node for an operator, and counts it.
func (p *parser) join(op Op, text string, args ...*Expr) *Expr {
	p.operators++
	p.failed = p.failed || p.operators > maxOperators
	return &Expr{Op: op, Text: text, Args: args, Offset: args[0].Offset}
}

func (p *parser) expression() *Expr {
	e := p.assignment()
	for !p.failed && p.eat(",") {
		e = p.join(Binary, ",", e, p.assignment())
	}
	return e
}

func (p *parser) assignment() *Expr {
	e := p.binary(1)
	p.depth++
	defer func() { p.depth-- }()
	switch operator := p.peek().text; {
	case p.failed:
	case assignments[operator]:
		p.at++
		return p.join(Assign, operator, e, p.assignment())
	case p.eat("?"):
		then := p.expression()
		p.expect(":")
		return p.join(Ternary, "", e, then, p.assignment())
	}
	return e
}

// binary reads operands and the operators between them whose precedence is at least least.
func (p *parser) binary(least int) *Expr {
	e := p.unary()
	for !p.failed && precedences[p.peek().text] >= least {
		operator := p.peek().text
		p.at++
		e = p.join(Binary, operator, e, p.binary(precedences[operator]+1))
	}
	return e
}

func (p *parser) unary() *Expr {
	t := p.peek()
	p.depth++
	defer func() { p.depth-- }()
	if p.failed || p.depth > maxDepth {
		p.failed = true
		return &Expr{}
	}
	switch t.text {
	case "-", "+", "!", "~", "*", "&":
		p.at++
		return p.join(Unary, t.text, p.unary())
	case "++", "--":
		p.at++
		return p.join(Assign, t.text[:1]+"=", p.unary(), &Expr{Op: Number, Value: 1})
	case "BEGIN":
		p.at++
		return p.join(Call, "", &Expr{Op: Name, Text: t.text, Offset: t.offset}, p.unary())
	case "new", "delete":
		// In C, these may name variables.
		if p.at+1 < len(p.tokens) && p.tokens[p.at+1].kind == nameToken {
			p.at++
			return p.unary()
		}
	case "sizeof":
		p.at++
		if p.peek().text == "(" {
			p.at = closing(p.tokens, p.at) + 1
		} else {
			p.unary()
		}
		return &Expr{Offset: t.offset}
	case "(":
		end := closing(p.tokens, p.at)
		if p.isCast(end) {
			p.at = end + 1
			return p.unary()
		}
	}
	return p.postfix(p.primary())
}

// isCast reports whether the parentheses from here to the index end hold a type.
func (p *parser) isCast(end int) bool {
	inside := p.tokens[p.at+1 : end]
	isForeign := func(t token) bool { return t.kind != nameToken && t.text != "*" && t.text != "::" }
	if len(inside) == 0 || end+1 >= len(p.tokens) || slices.ContainsFunc(inside, isForeign) {
		return false
	}
	if typeWords[inside[0].text] || inside[len(inside)-1].text == "*" {
		return true
	}
	if slices.ContainsFunc(inside, func(t token) bool { return t.text == "*" }) {
		return false // a product
	}
	// A name from a header is a type if an operand follows.
	next := p.tokens[end+1]
	if next.kind != punctuationToken {
		return !statementWords[next.text]
	}
	return next.text == "(" || next.text == "*" && textAt(p.tokens, end+2) == "yytext"
}

func (p *parser) postfix(e *Expr) *Expr {
	for !p.failed {
		switch operator := p.peek().text; {
		case operator == "(" || operator == "{" && e.Op == Name:
			e = p.call(e)
			if len(e.Args) == 2 && isConversion(e.Args[0].Text) {
				e = e.Args[1]
			}
		case p.eat("["):
			e = p.join(Index, "", e, p.expression())
			p.expect("]")
		case p.eat(".") || p.eat("->"):
			e = p.join(Member, p.name().Text, e)
		case p.eat("++") || p.eat("--"):
			e = p.join(Assign, operator[:1]+"=", e, &Expr{Op: Number, Value: 1})
			e.Postfix = true
		default:
			return e
		}
	}
	return e
}

func isConversion(name string) bool { return typeWords[name] || strings.HasSuffix(name, "_cast") }

// call reads the arguments of callee, between parentheses or braces.
func (p *parser) call(callee *Expr) *Expr {
	atCloser := func() bool { return nesting(p.peek()) < 0 }
	args := []*Expr{callee}
	p.at++
	for !p.failed && !atCloser() {
		args = append(args, p.assignment())
		if !p.eat(",") {
			break
		}
	}
	p.failed = p.failed || !atCloser()
	p.at++
	return p.join(Call, "", args...)
}

func (p *parser) primary() *Expr {
	t := p.peek()
	e := &Expr{Offset: t.offset}
	switch {
	case t.kind == nameToken && !statementWords[t.text] || t.text == "::":
		return p.name()
	case t.kind == numberToken:
		value, err := strconv.ParseInt(strings.TrimRight(t.text, "uUlL"), 0, 64)
		if err == nil {
			e.Op = Number
			e.Value = value
		}
		p.at++
	case t.kind == charToken:
		text := unquote(t.text)
		if len(text) == 1 {
			e.Op = Char
			e.Value = int64(text[0])
		}
		p.at++
	case t.kind == stringToken:
		var text strings.Builder
		for ; p.peek().kind == stringToken; p.at++ {
			text.WriteString(unquote(p.peek().text))
		}
		e.Op = String
		e.Text = text.String()
	case t.text == "{":
		return p.call(e)
	default:
		p.expect("(")
		if !p.failed {
			e = p.expression()
			p.expect(")")
		}
	}
	return e
}

// name reads a name such as a::b<T>::c.
func (p *parser) name() *Expr {
	e := &Expr{Op: Name, Offset: p.peek().offset, Qualified: p.eat("::")}
	for {
		p.failed = p.failed || p.peek().kind != nameToken
		e.Text = p.peek().text
		p.at++
		// Unless a call or a scope follows, < is a comparison.
		end := templateEnd(p.tokens, p.at)
		if slices.Contains([]string{"(", "{", "::"}, textAt(p.tokens, end)) {
			p.at = end
		}
		if !p.eat("::") {
			return e
		}
		e.Qualified = true
	}
}

// templateEnd returns the index after <T, U> if that stands at start, and else start.
func templateEnd(tokens []token, start int) int {
	depth := 0
	for i := start; i < min(len(tokens), start+maxDepth); i++ {
		switch t := tokens[i]; {
		case t.text == "<":
			depth++
		case depth > 0 && (t.text == ">" || t.text == ">>"):
			depth -= strings.Count(t.text, ">")
			if depth <= 0 {
				return i + 1
			}
		case depth == 0 || t.kind != nameToken && !slices.Contains([]string{"::", "*", "&", ","}, t.text):
			return start
		}
	}
	return start
}
