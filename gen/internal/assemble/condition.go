package assemble

import (
	"go/ast"
	"go/token"
)

// A condition is a boolean expression with its features put in.
type condition struct {
	known, value bool
	text         string // if it is not known
	precedence   int    // of its outermost operator
}

func (c condition) within(precedence int) string {
	if c.precedence < precedence {
		return "(" + c.text + ")"
	}
	return c.text
}

// hasFeature reports whether a feature is among the operands of &&, || and ! in expr.
func (c *cutter) hasFeature(expr ast.Expr) bool {
	switch e := expr.(type) {
	case *ast.Ident:
		_, isFeature := c.features[e.Name]
		return isFeature
	case *ast.ParenExpr:
		return c.hasFeature(e.X)
	case *ast.UnaryExpr:
		return e.Op == token.NOT && c.hasFeature(e.X)
	case *ast.BinaryExpr:
		return (e.Op == token.LAND || e.Op == token.LOR) && (c.hasFeature(e.X) || c.hasFeature(e.Y))
	}
	return false
}

func (c *cutter) simplify(expr ast.Expr) condition {
	if !c.hasFeature(expr) {
		expr = ast.Unparen(expr)
		return condition{text: c.textOf(expr), precedence: precedenceOf(expr)}
	}
	switch e := ast.Unparen(expr).(type) {
	case *ast.UnaryExpr:
		inner := c.simplify(e.X)
		return condition{inner.known, !inner.value, "!" + inner.within(token.UnaryPrec), token.UnaryPrec}
	case *ast.BinaryExpr:
		left, right, settles := c.simplify(e.X), c.simplify(e.Y), e.Op == token.LOR
		switch precedence := e.Op.Precedence(); {
		case left.known && left.value == settles, right.known && right.value != settles:
			return left
		case !left.known && right.known && hasCall(e.X):
			c.fail(e, "a call before a feature would be lost; put the feature first")
			fallthrough
		case left.known, right.known:
			return right
		default:
			return condition{text: left.within(precedence) + " " + e.Op.String() + " " + right.within(precedence), precedence: precedence}
		}
	default:
		return condition{known: true, value: c.features[c.textOf(e)]}
	}
}

func precedenceOf(expr ast.Node) int {
	switch e := expr.(type) {
	case *ast.BinaryExpr:
		return e.Op.Precedence()
	case *ast.UnaryExpr, *ast.StarExpr:
		return token.UnaryPrec
	}
	return token.HighestPrec
}

func hasCall(node ast.Node) bool {
	for inner := range ast.Preorder(node) {
		if call, isCall := inner.(*ast.CallExpr); isCall {
			if name, ok := call.Fun.(*ast.Ident); !ok || name.Name != "len" {
				return true
			}
		}
	}
	return false
}
