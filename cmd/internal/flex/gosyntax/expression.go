package gosyntax

import (
	"go/ast"
	"go/token"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/cmd/internal/flex/csyntax"
)

// purePackages only work out values from their arguments.
const purePackages = "strconv strings bytes unicode utf8 utf16 math big slices"

var (
	integerTypes = csyntax.WordSet("int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 byte rune")
	pureBuiltins = csyntax.WordSet("string float32 float64 complex make new cap min max copy delete clear")

	// inC gives what package effect knows a name of Go as.
	inC = map[string]string{
		"nil": "NULL", "len": "strlen", "os.Stderr": "stderr", "os.Stdin": "stdin",
		"errors.New": "error", "lex.RuneEOF": "EOF",
	}
)

// expression restates e. It returns nil for nil.
func (c *converter) expression(e ast.Expr) *csyntax.Expr {
	switch e := e.(type) {
	case nil:
		return nil
	case *ast.Ident:
		return c.name(e, e.Name)
	case *ast.BasicLit:
		return c.literal(e)
	case *ast.ParenExpr:
		return c.expression(e.X)
	case *ast.SelectorExpr:
		return c.selector(e)
	case *ast.CallExpr:
		return c.call(e)
	case *ast.StarExpr:
		return c.operation(e, csyntax.Unary, "*", c.expression(e.X))
	case *ast.UnaryExpr:
		if _, isLiteral := e.X.(*ast.CompositeLit); isLiteral {
			return c.expression(e.X)
		}
		return c.operation(e, csyntax.Unary, e.Op.String(), c.expression(e.X))
	case *ast.BinaryExpr:
		if e.Op == token.SHL {
			// In C++, << may be output.
			return c.other(e, e.X, e.Y)
		}
		return c.operation(e, csyntax.Binary, e.Op.String(), c.expression(e.X), c.expression(e.Y))
	case *ast.IndexExpr:
		return c.operation(e, csyntax.Index, "", c.expression(e.X), c.expression(e.Index))
	case *ast.SliceExpr:
		return c.other(e, e.X, e.Low, e.High, e.Max)
	case *ast.TypeAssertExpr:
		return c.other(e, e.X)
	case *ast.KeyValueExpr:
		return c.expression(e.Value)
	case *ast.CompositeLit:
		return c.callOf(c.name(e, "new_struct"), e.Elts)
	}
	return c.other(e)
}

func (c *converter) operation(node ast.Node, op csyntax.Op, text string, args ...*csyntax.Expr) *csyntax.Expr {
	return &csyntax.Expr{Op: op, Text: text, Args: args, Offset: c.offset(node)}
}

// other returns an expression that works out parts, and whose value cannot be known.
func (c *converter) other(node ast.Node, parts ...ast.Expr) *csyntax.Expr {
	e := c.operation(node, csyntax.Other, "")
	for _, part := range parts {
		if part != nil {
			e.Args = append(e.Args, c.expression(part))
		}
	}
	return e
}

func (c *converter) name(node ast.Node, name string) *csyntax.Expr {
	if inC[name] != "" {
		name = inC[name]
	}
	return c.operation(node, csyntax.Name, name)
}

func (c *converter) literal(e *ast.BasicLit) *csyntax.Expr {
	result := c.other(e)
	number, numberErr := strconv.ParseInt(e.Value, 0, 64)
	text, textErr := strconv.Unquote(e.Value)
	switch {
	case e.Kind == token.INT && numberErr == nil:
		result.Op = csyntax.Number
		result.Value = number
	case e.Kind == token.STRING && textErr == nil:
		result.Op = csyntax.String
		result.Text = text
	case e.Kind == token.CHAR && textErr == nil && len(text) == 1 && text[0] < utf8.RuneSelf:
		result.Op = csyntax.Char
		result.Value = int64(text[0])
	}
	return result
}

// packageOf returns the package that e names a member of, or "".
func (c *converter) packageOf(e ast.Expr) string {
	selector, ok := e.(*ast.SelectorExpr)
	if !ok {
		return ""
	}
	owner, ok := selector.X.(*ast.Ident)
	if !ok || !c.packages[owner.Name] || c.variables[owner.Name] {
		return ""
	}
	return owner.Name
}

func (c *converter) selector(e *ast.SelectorExpr) *csyntax.Expr {
	pkg := c.packageOf(e)
	if pkg == "" {
		if owner, ok := e.X.(*ast.Ident); ok && !c.inFunction {
			c.variables[owner.Name] = true
		}
		return c.operation(e, csyntax.Member, e.Sel.Name, c.expression(e.X))
	}
	name := c.name(e, pkg+"."+e.Sel.Name)
	name.Text = strings.TrimPrefix(name.Text, pkg+".")
	name.Qualified = true
	return name
}

func (c *converter) call(e *ast.CallExpr) *csyntax.Expr {
	switch callee := ast.Unparen(e.Fun).(type) {
	case *ast.Ident:
		if integerTypes[callee.Name] && len(e.Args) == 1 {
			return c.expression(e.Args[0])
		}
		if pureBuiltins[callee.Name] {
			return c.other(e, e.Args...)
		}
	case *ast.ArrayType:
		return c.other(e, e.Args...)
	case *ast.SelectorExpr:
		pkg := c.packageOf(callee)
		isPure := slices.Contains(strings.Fields(purePackages), pkg)
		if isPure || pkg == "fmt" && strings.HasPrefix(callee.Sel.Name, "Sprint") {
			return c.other(e, e.Args...)
		}
		// The library's Char is a token with its position.
		if pkg == "lex" && callee.Sel.Name == "NewChar" && len(e.Args) == 2 {
			return c.operation(e, csyntax.Binary, ",", c.other(e, e.Args[0]), c.expression(e.Args[1]))
		}
		if pkg != "" {
			// With its package in the name, it is not taken for a function of the file.
			return c.callOf(c.name(e, pkg+"."+callee.Sel.Name), e.Args)
		}
	}
	return c.callOf(c.expression(e.Fun), e.Args)
}

func (c *converter) callOf(callee *csyntax.Expr, args []ast.Expr) *csyntax.Expr {
	e := &csyntax.Expr{Op: csyntax.Call, Args: []*csyntax.Expr{callee}, Offset: callee.Offset}
	for _, arg := range args {
		e.Args = append(e.Args, c.expression(arg))
	}
	return e
}
