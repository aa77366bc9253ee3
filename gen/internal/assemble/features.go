package assemble

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"maps"
	"slices"
	"strings"
)

// pickName is the function that stands for one of two values, by a feature.
const pickName = "kleenePick"

// Features returns the value of each constant that files declare. A constant
// that they set to true takes its value from given, which must have just those.
// The others are expressions over earlier ones.
func Features(given map[string]bool, files ...string) (map[string]bool, error) {
	source, err := Join(files...)
	if err != nil {
		return nil, err
	}
	c := &cutter{Source: source, features: map[string]bool{}}
	unused := maps.Clone(given)
	for node := range ast.Preorder(source.file) {
		constant, ok := node.(*ast.ValueSpec)
		if !ok {
			continue
		}
		name := constant.Names[0].Name
		cond := c.simplify(constant.Values[0])
		if cond.text == "true" {
			cond.value, cond.known = given[name]
			delete(unused, name)
		}
		if !cond.known {
			return nil, fmt.Errorf("the feature %s has no value", name)
		}
		c.features[name] = cond.value
	}
	if len(unused) > 0 {
		return nil, fmt.Errorf("the driver has no features %v", slices.Sorted(maps.Keys(unused)))
	}
	return c.features, nil
}

// Specialize puts in the features' values. A feature may be an operand of &&, || and !
// in any expression. Only the condition of an if, of a case that is not true, or of
// kleenePick may then be constant. Statements after a branch that always leaves go too,
// and so do parameters that nothing is left to use.
func (s *Source) Specialize(features map[string]bool) error {
	if err := s.cutRepeatedly(features, (*cutter).decideFeatures); err != nil {
		return err
	}
	return s.cutRepeatedly(features, (*cutter).dropParameters)
}

// cutRepeatedly makes the edits that round finds, until it finds none.
func (s *Source) cutRepeatedly(features map[string]bool, round func(*cutter)) error {
	for {
		c := &cutter{Source: s, features: features}
		round(c)
		if c.err != nil {
			return c.err
		}
		if len(c.edits) == 0 {
			return nil
		}
		if err := s.apply(c.edits); err != nil {
			return err
		}
	}
}

// A cutter gathers one round of edits. What lies inside an edit waits for the next round.
type cutter struct {
	*Source
	features map[string]bool
	edits    []edit
	err      error
}

// fail refuses a cut at node. Only the first refusal is reported.
func (c *cutter) fail(node ast.Node, why string) { c.err = cmp.Or(c.err, c.refuse(node, why)) }

// decideFeatures finds an edit for each outermost node that has a feature.
func (c *cutter) decideFeatures() {
	var path []ast.Node
	ast.Inspect(c.file, func(node ast.Node) bool {
		if node == nil {
			path = path[:len(path)-1]
			return false
		}
		isEdited := len(c.edits) > 0 && offset(node.Pos()) < c.edits[len(c.edits)-1].to
		if isEdited {
			return false
		}
		decided := c.decide(node, path)
		if decided {
			return false
		}
		path = append(path, node)
		return true
	})
}

// decide adds the edits for node, and reports whether it needs any.
// The nodes around it are in path, from the outermost.
func (c *cutter) decide(node ast.Node, path []ast.Node) bool {
	switch n := node.(type) {
	case *ast.IfStmt:
		cond := c.simplify(n.Cond)
		if cond.known {
			c.decideIf(n, cond.value, path)
			return true
		}
	case *ast.CaseClause:
		if len(n.List) != 1 {
			return false
		}
		cond := c.simplify(n.List[0])
		if cond.known && !cond.value {
			c.edits = append(c.edits, c.dropLines(n, n))
			return true
		}
	case *ast.CallExpr:
		if isCallOf(n, pickName) {
			c.decidePick(n, path[len(path)-1])
			return true
		}
	case ast.Expr:
		if c.hasFeature(n) {
			c.decideOperands(n, path[len(path)-1])
			return true
		}
	}
	return false
}

// decideOperands takes the features out of expr, which stands in parent.
func (c *cutter) decideOperands(expr ast.Expr, parent ast.Node) {
	cond := c.simplify(expr)
	if cond.known {
		c.fail(parent, "a constant would be left; use if or "+pickName)
	}
	c.edits = append(c.edits, replace(expr, cond.within(operandPrecedence(parent))))
}

// operandPrecedence returns the precedence that an expression needs to stand in parent without parentheses.
func operandPrecedence(parent ast.Node) int {
	switch parent.(type) {
	case *ast.BinaryExpr, *ast.UnaryExpr, *ast.StarExpr:
		return precedenceOf(parent) + 1
	case *ast.SelectorExpr:
		return token.HighestPrec
	}
	return token.LowestPrec
}

// decidePick replaces call, which stands in parent, by the argument that its condition picks.
func (c *cutter) decidePick(call *ast.CallExpr, parent ast.Node) {
	cond := c.simplify(call.Args[0])
	if !cond.known {
		c.fail(call, pickName+" needs features alone")
	}
	chosen := call.Args[2]
	if cond.known && cond.value {
		chosen = call.Args[1]
	}
	value := condition{text: c.textOf(chosen), precedence: precedenceOf(chosen)}
	// A sum needs no parentheses before a further +, nor a product.
	if sum, ok := parent.(*ast.BinaryExpr); ok && sum.X == call && value.precedence >= precedenceOf(sum) {
		value.precedence = token.HighestPrec
	}
	c.edits = append(c.edits, replace(call, value.within(operandPrecedence(parent))))
}

// decideIf replaces stmt by its body if its condition holds, and else by its else branch.
func (c *cutter) decideIf(stmt *ast.IfStmt, holds bool, path []ast.Node) {
	branch := stmt.Else
	if holds {
		branch = stmt.Body
	}
	if stmt.Init != nil {
		c.fail(stmt, "its first statement would be lost; put that on a line of its own")
	}
	outer, isElse := path[len(path)-1].(*ast.IfStmt)
	block, isBlock := branch.(*ast.BlockStmt)
	switch {
	case isElse && branch == nil:
		c.edits = append(c.edits, edit{from: offset(outer.Body.End()), to: offset(stmt.End())})
	case branch == nil:
		c.edits = append(c.edits, c.dropLines(stmt, stmt))
	case isElse || !isBlock:
		c.edits = append(c.edits, replace(stmt, c.textOf(branch)))
	default:
		c.unwrap(stmt, block, path)
	}
}

// unwrap puts the statements of block in the place of stmt, which has it as a branch.
func (c *cutter) unwrap(stmt *ast.IfStmt, block *ast.BlockStmt, path []ast.Node) {
	var siblings []ast.Stmt
	switch parent := path[len(path)-1].(type) {
	case *ast.BlockStmt:
		siblings = parent.List
	case *ast.CaseClause:
		siblings = parent.Body
	default:
		c.fail(stmt, "it stands in no list of statements")
		return
	}
	inner := c.text[offset(block.Lbrace)+1 : offset(block.Rbrace)]
	c.edits = append(c.edits, replace(stmt, strings.TrimSpace(inner)))

	at := slices.Index(siblings, ast.Stmt(stmt))
	earlier, later := siblings[:at], siblings[at+1:]
	if len(later) > 0 && leaves(block) {
		c.edits = append(c.edits, c.dropLines(later[0], later[len(later)-1]))
		later = nil
	}

	// A function's parameters are in one scope with the statements of its body.
	neighbours := signatureOf(path[len(path)-2])
	for _, sibling := range slices.Concat(earlier, later) {
		neighbours = append(neighbours, sibling)
	}
	for _, name := range localNames(block) {
		if slices.ContainsFunc(neighbours, func(node ast.Node) bool { return mentions(node, name) }) {
			c.fail(stmt, "without the braces, "+name+" would meet another of that name")
		}
	}
}

// signatureOf returns the type and any receiver of node, or nil if it is not a function.
func signatureOf(node ast.Node) []ast.Node {
	switch function := node.(type) {
	case *ast.FuncDecl:
		if function.Recv != nil {
			return []ast.Node{function.Type, function.Recv}
		}
		return []ast.Node{function.Type}
	case *ast.FuncLit:
		return []ast.Node{function.Type}
	}
	return nil
}

// leaves reports whether block ends in a return or a jump, so that no statement after it runs.
func leaves(block *ast.BlockStmt) bool {
	if len(block.List) > 0 {
		switch block.List[len(block.List)-1].(type) {
		case *ast.ReturnStmt, *ast.BranchStmt:
			return true
		}
	}
	return false
}

// localNames returns what block declares in its own scope.
func localNames(block *ast.BlockStmt) (names []string) {
	for _, stmt := range block.List {
		if decl, ok := stmt.(*ast.DeclStmt); ok {
			for _, spec := range decl.Decl.(*ast.GenDecl).Specs {
				names = append(names, specNames(spec)...)
			}
		} else if assign, ok := stmt.(*ast.AssignStmt); ok && assign.Tok == token.DEFINE {
			for _, target := range assign.Lhs {
				names = append(names, target.(*ast.Ident).Name)
			}
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "_" })
}

// mentions reports whether name stands in node, other than after a dot.
func mentions(node ast.Node, name string) (found bool) {
	ast.Inspect(node, func(inner ast.Node) bool {
		switch n := inner.(type) {
		case *ast.SelectorExpr:
			found = found || mentions(n.X, name)
			return false
		case *ast.Ident:
			found = found || n.Name == name
		}
		return !found
	})
	return found
}
