package assemble

import (
	"go/ast"
	"slices"
	"strings"
)

// dropParameters takes the parameters that an unexported function no longer
// uses out of it and out of its calls. It leaves a function alone if another has
// its name, if it is used as a value, or if an argument that would go has a call.
func (c *cutter) dropParameters() {
	uses := map[string]int{}
	calls := map[string][]*ast.CallExpr{}
	for node := range ast.Preorder(c.file) {
		switch n := node.(type) {
		case *ast.Ident:
			uses[n.Name]++
		case *ast.CallExpr:
			callee := calleeName(n)
			calls[callee] = append(calls[callee], n)
		}
	}
	for _, decl := range c.file.Decls {
		function, ok := decl.(*ast.FuncDecl)
		if !ok || function.Name.IsExported() {
			continue
		}
		name := function.Name.Name
		isOnlyCalled := uses[name] == len(calls[name])+1 // the declaration is a use too
		if isOnlyCalled {
			c.dropUnusedOf(function, calls[name])
		}
	}
}

func calleeName(call *ast.CallExpr) string {
	switch callee := call.Fun.(type) {
	case *ast.Ident:
		return callee.Name
	case *ast.SelectorExpr:
		return callee.Sel.Name
	}
	return ""
}

// dropUnusedOf takes the unused parameters out of function, and their arguments out of calls.
func (c *cutter) dropUnusedOf(function *ast.FuncDecl, calls []*ast.CallExpr) {
	var used []bool // by parameter
	var fields []string
	for _, field := range function.Type.Params.List {
		var names []string
		for _, name := range field.Names {
			needed := mentions(function.Body, name.Name) || !canDropArgument(calls, len(used))
			used = append(used, needed)
			if needed {
				names = append(names, name.Name)
			}
		}
		if len(names) > 0 {
			fields = append(fields, strings.Join(names, ", ")+" "+c.textOf(field.Type))
		}
	}
	if !slices.Contains(used, false) {
		return
	}
	edits := []edit{replace(function.Type.Params, "("+strings.Join(fields, ", ")+")")}
	for _, call := range calls {
		edits = append(edits, c.keepArguments(call, used))
	}
	// A call inside another's arguments waits for the next round.
	if !slices.ContainsFunc(edits, c.overlapsEdit) {
		c.edits = append(c.edits, edits...)
	}
}

// canDropArgument reports whether each of calls has an argument at index, and one without a side effect.
func canDropArgument(calls []*ast.CallExpr, index int) bool {
	for _, call := range calls {
		if index >= len(call.Args) || hasCall(call.Args[index]) {
			return false
		}
	}
	return true
}

// keepArguments returns the edit that leaves call with the arguments that used marks.
func (c *cutter) keepArguments(call *ast.CallExpr, used []bool) edit {
	var args []string
	for i, arg := range call.Args {
		if used[i] {
			args = append(args, c.textOf(arg))
		}
	}
	return edit{from: offset(call.Lparen) + 1, to: offset(call.Rparen), with: strings.Join(args, ", ")}
}

// overlapsEdit reports whether e overlaps an edit of this round.
func (c *cutter) overlapsEdit(e edit) bool {
	return slices.ContainsFunc(c.edits, func(made edit) bool { return made.from < e.to && e.from < made.to })
}
