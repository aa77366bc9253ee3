// Package gosyntax reads the Go in a golex file, and restates it in the trees of package csyntax,
// so that package effect can follow it.
//
// Like csyntax it sees no other files, and refuses nothing. [Read] is the way in.
package gosyntax

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/flex/csyntax"
)

// A Piece is Go code that starts at an offset of the golex file.
type Piece struct {
	Code   string
	Offset int
}

// A File is what the Go code around the rules declares. Golex writes the rules into the middle of a
// function, which the code before them opens and the code after them closes.
type File struct {
	Prologue *csyntax.Statement // what that function does before the rules
	Fallback *csyntax.Statement // what it does when no rule matches

	// CallsAbort is set if the fallback is the one that golex's library recommends. That backs up to the
	// longest match, and else takes one character. Fallback is then what it does with that character.
	CallsAbort bool
	// Deferred is the offset of a deferred function that changes the token, or 0.
	Deferred int
	// UsesLibrary is set if the file imports golex's package lex, or calls its Abort.
	UsesLibrary bool

	result    string // the name of that function's first result, if it has one
	packages  map[string]bool
	constants map[string]csyntax.Constant
	variables map[string]bool
	functions map[string]*csyntax.Function
}

// rulesMarker is a statement that stands in for the rules.
const rulesMarker = "yyRulesStandHere"

// Read takes the code before the rules, and that after them.
func Read(before []Piece, after Piece) *File {
	f := &File{
		Prologue:  &csyntax.Statement{},
		Fallback:  &csyntax.Statement{Offset: after.Offset},
		packages:  csyntax.WordSet("fmt log os errors " + purePackages),
		constants: map[string]csyntax.Constant{},
		variables: map[string]bool{},
		functions: map[string]*csyntax.Function{},
	}
	// What go/parser makes of faulty code is still of use: most declarations are in it.
	c, tree, _ := f.parse(append(slices.Clone(before), Piece{Code: rulesMarker}, after))
	for _, spec := range tree.Imports {
		f.addImport(spec)
	}
	for _, decl := range tree.Decls {
		if decl, ok := decl.(*ast.GenDecl); ok {
			c.declare(decl)
		}
	}
	for _, decl := range tree.Decls {
		if decl, ok := decl.(*ast.FuncDecl); ok && decl.Body != nil && !c.splitAtRules(decl) {
			c.addFunction(decl)
		}
	}
	return f
}

// parse joins pieces, each on lines of its own, and parses them as a file.
func (f *File) parse(pieces []Piece) (*converter, *ast.File, error) {
	c := &converter{File: f, pieces: pieces}
	var source strings.Builder
	for _, piece := range pieces {
		c.starts = append(c.starts, source.Len())
		source.WriteString(piece.Code + "\n")
	}
	tree, err := parser.ParseFile(token.NewFileSet(), "", source.String(), parser.SkipObjectResolution|parser.AllErrors)
	return c, tree, err
}

// Action parses statements, which start at offset. Go has no #if, so there is one reading.
func (f *File) Action(code string, offset int) (readings []*csyntax.Statement) {
	c, tree, err := f.parse([]Piece{{"package p; func _() {", offset}, {code, offset}, {"}", offset}})
	if err != nil || len(tree.Decls) != 1 {
		return []*csyntax.Statement{{Kind: csyntax.Unreadable, Offset: offset}}
	}
	c.result = f.result
	return []*csyntax.Statement{c.statement(tree.Decls[0].(*ast.FuncDecl).Body)}
}

// Constant looks a constant up.
func (f *File) Constant(name string) (c csyntax.Constant, ok bool) {
	c, ok = f.constants[name]
	return c, ok
}

// Function returns nil unless the file defines a function or method of this name.
func (f *File) Function(name string) *csyntax.Function { return f.functions[name] }

// IsVariable reports whether actions can see a variable of this name.
func (f *File) IsVariable(name string) bool { return f.variables[name] }

// IsLocal reports whether the function with the rules declares the variable name before them.
func (f *File) IsLocal(name string) bool { return declares(f.Prologue, name) }

func declares(s *csyntax.Statement, name string) bool {
	if s.Kind == csyntax.Block {
		return slices.ContainsFunc(s.Body, func(inner *csyntax.Statement) bool { return declares(inner, name) })
	}
	return s.Kind == csyntax.Declare && s.Name == name
}

func (f *File) addImport(spec *ast.ImportSpec) {
	importPath := strings.Trim(spec.Path.Value, "\"`")
	f.UsesLibrary = f.UsesLibrary || strings.HasSuffix(importPath, "/golex/lex")
	if spec.Name != nil {
		f.packages[spec.Name.Name] = true
	} else {
		f.packages[path.Base(importPath)] = true
	}
}

// declare notes the constants and variables of a declaration that the actions can see.
func (c *converter) declare(decl *ast.GenDecl) {
	var values []ast.Expr // a constant without any repeats those before it
	for index, spec := range decl.Specs {
		spec, ok := spec.(*ast.ValueSpec)
		if !ok {
			continue
		}
		if len(spec.Values) > 0 {
			values = spec.Values
		}
		for i, name := range spec.Names {
			if decl.Tok == token.VAR {
				c.variables[name.Name] = true
			} else if i < len(values) {
				c.constants[name.Name] = c.constant(values[i], index)
			}
		}
	}
}

// constant works out value, which stands at index in its declaration.
func (c *converter) constant(value ast.Expr, index int) csyntax.Constant {
	number, known := c.expression(value).Fold(func(name string) (int64, bool) {
		if name == "iota" {
			return int64(index), true
		}
		return c.constants[name].Value, c.constants[name].Known
	})
	return csyntax.Constant{Value: number, Known: known}
}

func (c *converter) addFunction(decl *ast.FuncDecl) {
	inner := *c
	inner.result = first(fieldNames(decl.Type.Results))
	inner.inFunction = true
	function := &csyntax.Function{
		Name:       decl.Name.Name,
		Offset:     c.offset(decl.Name),
		Parameters: fieldNames(decl.Type.Params),
		IsMethod:   decl.Recv != nil,
		Receiver:   first(fieldNames(decl.Recv)),
		Body:       &csyntax.Statement{},
	}
	for _, result := range fieldNames(decl.Type.Results) {
		function.Body.Body = append(function.Body.Body, &csyntax.Statement{Kind: csyntax.Declare, Name: result})
	}
	function.Body.Body = append(function.Body.Body, inner.statement(decl.Body))
	// Only types would tell two methods of one name apart.
	if c.functions[decl.Name.Name] != nil {
		function.Body = &csyntax.Statement{Kind: csyntax.Unreadable, Offset: function.Offset}
	}
	c.functions[decl.Name.Name] = function
}

func fieldNames(fields *ast.FieldList) []string {
	if fields == nil {
		return nil
	}
	var names []string
	for _, field := range fields.List {
		for _, name := range field.Names {
			names = append(names, name.Name)
		}
	}
	return names
}

func first(names []string) string {
	if len(names) == 0 {
		return ""
	}
	return names[0]
}

// splitAtRules reports whether the rules stand in function. If so, it reads the code before and after them.
func (c *converter) splitAtRules(function *ast.FuncDecl) bool {
	isMarker := func(s ast.Stmt) bool {
		e, ok := s.(*ast.ExprStmt)
		return ok && isName(e.X, rulesMarker)
	}
	at := slices.IndexFunc(function.Body.List, isMarker)
	if at < 0 {
		return false
	}
	for _, fields := range []*ast.FieldList{function.Recv, function.Type.Params, function.Type.Results} {
		for _, name := range fieldNames(fields) {
			c.variables[name] = true
		}
	}
	c.File.result = first(fieldNames(function.Type.Results))
	inner := *c
	inner.result = c.File.result
	c.Prologue.Offset = c.offset(function)
	for _, s := range function.Body.List[:at] {
		inner.readPrologue(s)
	}
	inner.readFallback(function.Body.List[at+1:])
	return true
}

// readPrologue reads a statement that runs before the rules, and whose declarations the actions can see.
func (c *converter) readPrologue(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.DeclStmt:
		if decl, ok := s.Decl.(*ast.GenDecl); ok {
			c.declare(decl)
		}
	case *ast.DeferStmt:
		if assigns(s, c.result) {
			c.Deferred = c.offset(s)
		}
		return
	case *ast.AssignStmt:
		for i, target := range s.Lhs {
			name, ok := target.(*ast.Ident)
			if !ok {
				continue
			}
			c.variables[name.Name] = true
			if closure, ok := s.Rhs[min(i, len(s.Rhs)-1)].(*ast.FuncLit); ok {
				c.addFunction(&ast.FuncDecl{Name: name, Type: closure.Type, Body: closure.Body})
			}
		}
	}
	c.Prologue.Body = append(c.Prologue.Body, c.statement(s))
}

// assigns reports whether code sets the variable name.
func assigns(code ast.Node, name string) bool {
	for node := range ast.Preorder(code) {
		s, ok := node.(*ast.AssignStmt)
		if ok && slices.ContainsFunc(s.Lhs, func(target ast.Expr) bool { return isName(target, name) }) {
			return true
		}
	}
	return false
}

func isName(e ast.Expr, name string) bool {
	ident, ok := e.(*ast.Ident)
	return ok && ident.Name == name
}

func (c *converter) readFallback(list []ast.Stmt) {
	char, body := abortIdiom(list)
	if body == nil {
		c.Fallback.Body = c.statements(list)
		return
	}
	c.CallsAbort = true
	c.UsesLibrary = true
	c.Fallback.Body = []*csyntax.Statement{FirstByteIn(char), c.statement(body)}
}

// abortIdiom takes apart "if char, ok := l.Abort(); ok { body }; goto yyAction". For other code, body is nil.
func abortIdiom(list []ast.Stmt) (char string, body *ast.BlockStmt) {
	if len(list) != 2 {
		return "", nil
	}
	test, isIf := list[0].(*ast.IfStmt)
	jump, isJump := list[1].(*ast.BranchStmt)
	if !isIf || !isJump || test.Else != nil || jump.Label == nil || jump.Label.Name != "yyAction" {
		return "", nil
	}
	init, ok := test.Init.(*ast.AssignStmt)
	if !ok || len(init.Lhs) != 2 {
		return "", nil
	}
	name, isIdent := init.Lhs[0].(*ast.Ident)
	call, isCall := init.Rhs[0].(*ast.CallExpr)
	if !isIdent || !isCall {
		return "", nil
	}
	method, ok := call.Fun.(*ast.SelectorExpr)
	if !ok || method.Sel.Name != "Abort" {
		return "", nil
	}
	return name.Name, test.Body
}

// FirstByteIn returns a statement that declares variable as the first byte of the match.
func FirstByteIn(variable string) *csyntax.Statement {
	text := &csyntax.Expr{Op: csyntax.Name, Text: "yytext"}
	firstByte := &csyntax.Expr{Op: csyntax.Unary, Text: "*", Args: []*csyntax.Expr{text}}
	return &csyntax.Statement{Kind: csyntax.Declare, Name: variable, Expr: firstByte}
}
