package gosyntax

import (
	"go/ast"
	"go/token"
	"slices"
	"strconv"

	"github.com/kleene-lex/kleene/cmd/internal/flex/csyntax"
)

// A converter restates the tree of some pieces that were parsed together.
type converter struct {
	*File
	pieces []Piece
	starts []int // where each piece starts in the text that was parsed

	inFunction bool   // the code is not in the function with the rules
	result     string // the name of the first result of the function that the code is in
}

// offset returns where node starts in the golex file.
func (c *converter) offset(node ast.Node) int {
	at := max(int(node.Pos())-1, 0)
	next, _ := slices.BinarySearch(c.starts, at+1)
	piece := c.pieces[next-1]
	return piece.Offset + min(at-c.starts[next-1], len(piece.Code))
}

func block(body ...*csyntax.Statement) *csyntax.Statement { return &csyntax.Statement{Body: body} }

func evaluate(e *csyntax.Expr) *csyntax.Statement {
	return &csyntax.Statement{Kind: csyntax.Evaluate, Expr: e, Offset: e.Offset}
}

func (c *converter) statements(list []ast.Stmt) []*csyntax.Statement {
	var body []*csyntax.Statement
	for _, s := range list {
		// A label is a statement of its own, so that a goto in the same block finds it.
		if labeled, ok := s.(*ast.LabeledStmt); ok {
			body = append(body, &csyntax.Statement{Kind: csyntax.Label, Name: labeled.Label.Name})
			s = labeled.Stmt
		}
		body = append(body, c.statement(s))
	}
	return body
}

// statement restates s, which may be nil.
func (c *converter) statement(s ast.Stmt) *csyntax.Statement {
	switch s := s.(type) {
	case nil, *ast.EmptyStmt:
		return block()
	case *ast.BlockStmt:
		return block(c.statements(s.List)...)
	case *ast.ExprStmt:
		return evaluate(c.expression(s.X))
	case *ast.IncDecStmt:
		one := &csyntax.Expr{Op: csyntax.Number, Value: 1}
		return c.assign(s.X, s.Tok.String()[:1]+"=", one)
	case *ast.AssignStmt:
		return c.assignAll(s.Lhs, s.Tok, s.Rhs)
	case *ast.DeclStmt:
		return c.declaration(s)
	case *ast.ReturnStmt:
		return &csyntax.Statement{Kind: csyntax.Return, Expr: c.results(s)}
	case *ast.IfStmt:
		branches := []*csyntax.Statement{c.statement(s.Body), c.statement(s.Else)}
		test := &csyntax.Statement{Kind: csyntax.If, Expr: c.expression(s.Cond), Body: branches}
		return block(c.statement(s.Init), test)
	case *ast.SwitchStmt:
		return block(c.statement(s.Init), c.switchStatement(s))
	case *ast.ForStmt:
		round := []*csyntax.Statement{c.statement(s.Body), c.statement(s.Post)}
		loop := &csyntax.Statement{Kind: csyntax.Loop, Expr: c.expression(s.Cond), Body: round}
		return block(c.statement(s.Init), loop)
	case *ast.RangeStmt:
		targets := slices.DeleteFunc([]ast.Expr{s.Key, s.Value}, func(e ast.Expr) bool { return e == nil })
		round := []*csyntax.Statement{c.assignAll(targets, s.Tok, nil), c.statement(s.Body)}
		return &csyntax.Statement{Kind: csyntax.Loop, Expr: c.other(s, s.X), Body: round}
	case *ast.BranchStmt:
		return c.jump(s)
	}
	return c.unreadable(s)
}

func (c *converter) unreadable(s ast.Stmt) *csyntax.Statement {
	return &csyntax.Statement{Kind: csyntax.Unreadable, Offset: c.offset(s)}
}

func (c *converter) jump(s *ast.BranchStmt) *csyntax.Statement {
	switch {
	case s.Tok == token.FALLTHROUGH:
		return block()
	case s.Tok == token.BREAK && s.Label == nil:
		return &csyntax.Statement{Kind: csyntax.Break}
	case s.Tok == token.CONTINUE && s.Label == nil:
		return &csyntax.Statement{Kind: csyntax.Continue}
	case s.Tok == token.GOTO && s.Label != nil:
		return &csyntax.Statement{Kind: csyntax.Goto, Name: s.Label.Name}
	}
	return c.unreadable(s)
}

// results returns an expression that works out all results of s, and has the value of the first.
func (c *converter) results(s *ast.ReturnStmt) *csyntax.Expr {
	switch {
	case len(s.Results) == 0 && c.result == "":
		return &csyntax.Expr{Op: csyntax.Number}
	case len(s.Results) == 0:
		return &csyntax.Expr{Op: csyntax.Name, Text: c.result, Offset: c.offset(s)}
	case len(s.Results) == 1:
		return c.expression(s.Results[0])
	}
	return c.operation(s, csyntax.Binary, ",", c.other(s, s.Results[1:]...), c.expression(s.Results[0]))
}

func (c *converter) switchStatement(s *ast.SwitchStmt) *csyntax.Statement {
	subject := &csyntax.Expr{Op: csyntax.Number, Value: 1} // without a tag, the cases are compared with true
	if s.Tag != nil {
		subject = c.expression(s.Tag)
	}
	var body []*csyntax.Statement
	for _, clause := range s.Body.List {
		clause, ok := clause.(*ast.CaseClause)
		if !ok {
			return c.unreadable(s)
		}
		if clause.List == nil {
			body = append(body, &csyntax.Statement{Kind: csyntax.Case})
		}
		for _, label := range clause.List {
			body = append(body, &csyntax.Statement{Kind: csyntax.Case, Expr: c.expression(label)})
		}
		body = append(body, c.statements(clause.Body)...)
		if !fallsThrough(clause) {
			body = append(body, &csyntax.Statement{Kind: csyntax.Break})
		}
	}
	return &csyntax.Statement{Kind: csyntax.Switch, Expr: subject, Body: body}
}

func fallsThrough(clause *ast.CaseClause) bool {
	if len(clause.Body) == 0 {
		return false
	}
	last, ok := clause.Body[len(clause.Body)-1].(*ast.BranchStmt)
	return ok && last.Tok == token.FALLTHROUGH
}

func (c *converter) declaration(s *ast.DeclStmt) *csyntax.Statement {
	decl, ok := s.Decl.(*ast.GenDecl)
	if !ok {
		return c.unreadable(s)
	}
	all := block()
	for _, spec := range decl.Specs {
		spec, ok := spec.(*ast.ValueSpec)
		if !ok {
			continue
		}
		var names []ast.Expr
		for _, name := range spec.Names {
			names = append(names, name)
		}
		all.Body = append(all.Body, c.assignAll(names, token.DEFINE, spec.Values))
	}
	return all
}

// assignAll sets targets to values. A target that has no value of its own gets an unknown one.
func (c *converter) assignAll(targets []ast.Expr, operator token.Token, values []ast.Expr) *csyntax.Statement {
	if len(targets) == 1 && len(values) == 1 {
		return c.assign(targets[0], operator.String(), c.expression(values[0]))
	}
	// All values are worked out before any target is set, so they wait in variables that Go could not name.
	all := block()
	for i, value := range values {
		waiting := &csyntax.Statement{Kind: csyntax.Declare, Name: strconv.Itoa(i), Expr: c.expression(value)}
		all.Body = append(all.Body, waiting)
	}
	for i, target := range targets {
		value := &csyntax.Expr{}
		if i < len(values) {
			value = &csyntax.Expr{Op: csyntax.Name, Text: strconv.Itoa(i)}
		}
		all.Body = append(all.Body, c.assign(target, operator.String(), value))
	}
	return all
}

func (c *converter) assign(target ast.Expr, operator string, value *csyntax.Expr) *csyntax.Statement {
	name, isName := target.(*ast.Ident)
	if isName && (operator == ":=" || name.Name == "_") {
		return &csyntax.Statement{Kind: csyntax.Declare, Name: name.Name, Expr: value}
	}
	if isName && !c.inFunction {
		c.variables[name.Name] = true
	}
	return evaluate(c.operation(target, csyntax.Assign, operator, c.expression(target), value))
}
