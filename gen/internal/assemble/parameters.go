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
	uses, calls := map[string]int{}, map[string][]*ast.CallExpr{}
	for node := range ast.Preorder(c.file) {
		switch n := node.(type) {
		case *ast.Ident:
			uses[n.Name]++
		case *ast.CallExpr:
			calls[calleeName(n)] = append(calls[calleeName(n)], n)
		}
	}
	for _, decl := range c.file.Decls {
		function, ok := decl.(*ast.FuncDecl)
		if ok && !function.Name.IsExported() && uses[function.Name.Name] == 1+len(calls[function.Name.Name]) {
			c.dropUnusedOf(function, calls[function.Name.Name])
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

func (c *cutter) dropUnusedOf(function *ast.FuncDecl, calls []*ast.CallExpr) {
	var used []bool
	var fields []string
	for _, field := range function.Type.Params.List {
		var names []string
		for _, name := range field.Names {
			needed := mentions(function.Body, name.Name) ||
				slices.ContainsFunc(calls, func(call *ast.CallExpr) bool { return len(call.Args) <= len(used) || hasCall(call.Args[len(used)]) })
			if used = append(used, needed); needed {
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
		var args []string
		for i, arg := range call.Args {
			if used[i] {
				args = append(args, c.textOf(arg))
			}
		}
		edits = append(edits, edit{offset(call.Lparen) + 1, offset(call.Rparen), strings.Join(args, ", ")})
	}
	// A call inside another's arguments waits for the next round.
	for _, e := range edits {
		if slices.ContainsFunc(c.edits, func(made edit) bool { return made.from < e.to && e.from < made.to }) {
			return
		}
	}
	c.edits = append(c.edits, edits...)
}
