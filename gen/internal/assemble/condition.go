package assemble

import (
	"go/ast"
	"go/token"
)

// A condition is a boolean expression with its features put in.
type condition struct {
	known      bool   // the features alone decide it
	value      bool   // if it is known
	text       string // if it is not known
	precedence int    // of its outermost operator
}

// within returns the text of c as an operand of an operator with the given precedence.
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

// simplify puts the features' values into expr, and folds the operators that those decide.
func (c *cutter) simplify(expr ast.Expr) condition {
	expr = ast.Unparen(expr)
	if !c.hasFeature(expr) {
		return condition{text: c.textOf(expr), precedence: precedenceOf(expr)}
	}
	switch e := expr.(type) {
	case *ast.UnaryExpr:
		inner := c.simplify(e.X)
		return condition{
			known:      inner.known,
			value:      !inner.value,
			text:       "!" + inner.within(token.UnaryPrec),
			precedence: token.UnaryPrec,
		}
	case *ast.BinaryExpr:
		return c.simplifyBinary(e)
	}
	return condition{known: true, value: c.features[c.textOf(expr)]}
}

// simplifyBinary simplifies expr, whose operator is && or ||.
func (c *cutter) simplifyBinary(expr *ast.BinaryExpr) condition {
	left := c.simplify(expr.X)
	right := c.simplify(expr.Y)
	decisive := expr.Op == token.LOR // the value of one operand that makes the other irrelevant
	switch {
	case left.known && left.value == decisive:
		return left
	case right.known && right.value != decisive:
		return left
	case left.known:
		return right
	case right.known:
		if hasCall(expr.X) {
			c.fail(expr, "a call before a feature would be lost; put the feature first")
		}
		return right
	}
	precedence := expr.Op.Precedence()
	text := left.within(precedence) + " " + expr.Op.String() + " " + right.within(precedence)
	return condition{text: text, precedence: precedence}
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

// hasCall reports whether node may have a side effect: it calls something other than len.
func hasCall(node ast.Node) bool {
	for inner := range ast.Preorder(node) {
		call, isCall := inner.(*ast.CallExpr)
		if isCall && !isCallOf(call, "len") {
			return true
		}
	}
	return false
}

// isCallOf reports whether call calls the function name, and not a method of that name.
func isCallOf(call *ast.CallExpr, name string) bool {
	callee, ok := call.Fun.(*ast.Ident)
	return ok && callee.Name == name
}
