package assemble

import (
	"go/ast"
	"go/token"
	"strings"
)

// Specialize decides each "if feature", "if !feature" and "if feature && ...".
func (s *Source) Specialize(features map[string]bool) error {
	for {
		var edits []edit
		ast.Inspect(s.file, func(node ast.Node) bool {
			stmt, ok := node.(*ast.IfStmt)
			if !ok {
				return true
			}
			e, decided := s.decide(stmt, features)
			if decided {
				edits = append(edits, e)
			}
			// What is nested in a decided statement waits for the next round.
			return !decided
		})
		if len(edits) == 0 {
			return nil
		}
		if err := s.apply(edits); err != nil {
			return err
		}
	}
}

func (s *Source) decide(stmt *ast.IfStmt, features map[string]bool) (e edit, decided bool) {
	first, rest := stmt.Cond, ast.Expr(nil)
	for and, ok := first.(*ast.BinaryExpr); ok && and.Op == token.LAND; and, ok = first.(*ast.BinaryExpr) {
		first, rest = and.X, and.Y
	}
	wanted := true
	if not, ok := first.(*ast.UnaryExpr); ok && not.Op == token.NOT {
		first, wanted = not.X, false
	}
	name, ok := first.(*ast.Ident)
	if !ok {
		return edit{}, false
	}
	value, isFeature := features[name.Name]
	switch {
	case !isFeature:
		return edit{}, false
	case value == wanted && rest != nil:
		return edit{from: offset(stmt.Cond.Pos()), to: offset(rest.Pos())}, true
	case value == wanted:
		return s.replace(stmt, stmt.Body), true
	case stmt.Else != nil:
		return s.replace(stmt, stmt.Else), true
	}
	return s.dropLines(nil, stmt), true
}

// replace puts a branch, without its braces, in the place of its statement.
func (s *Source) replace(stmt *ast.IfStmt, branch ast.Stmt) edit {
	from, to := offset(branch.Pos()), offset(branch.End())
	if _, braces := branch.(*ast.BlockStmt); braces {
		from, to = from+1, to-1
	}
	return edit{offset(stmt.Pos()), offset(stmt.End()), strings.TrimSpace(s.text[from:to])}
}
