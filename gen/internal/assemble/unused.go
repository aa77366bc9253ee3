package assemble

import (
	"go/ast"
	"path"
	"slices"
)

// A part is something that can be dropped: a declaration, a method or a field.
type part struct {
	names []string
	owner string // the type of a method or field
	whole bool   // a field of a struct that is written without keys somewhere
	doc   *ast.CommentGroup
	node  ast.Node
	uses  ast.Node // what it needs; may be nil
	kept  bool
}

// DropUnused removes the imports and the unexported declarations, methods and fields
// that no exported one leads to. It goes by name, which errs on the side of keeping.
func (s *Source) DropUnused() error {
	parts := s.parts()
	names, members, keptTypes := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for changed := true; changed; {
		changed = false
		for _, p := range parts {
			mentioned := names
			if p.owner != "" {
				mentioned = members
			}
			wanted := p.whole || slices.ContainsFunc(p.names, func(name string) bool { return mentioned[name] || ast.IsExported(name) })
			if p.kept || !wanted || p.owner != "" && !keptTypes[p.owner] {
				continue
			}
			p.kept, changed = true, true
			if p.owner == "" {
				keptTypes[p.names[0]] = true
			}
			if p.uses != nil {
				visitIdents(p.uses, func(id *ast.Ident, member bool) {
					if member {
						members[id.Name] = true
					} else {
						names[id.Name] = true
					}
				})
			}
		}
	}
	s.imports = slices.DeleteFunc(s.imports, func(imported string) bool { return !names[path.Base(imported)] })
	var edits []edit
	for _, p := range parts {
		if _, field := p.node.(*ast.Field); !p.kept && (!field || keptTypes[p.owner]) {
			edits = append(edits, s.dropLines(p.doc, p.node))
		}
	}
	return s.apply(edits)
}

func (s *Source) parts() []*part {
	unkeyed := s.unkeyedStructs()
	var parts []*part
	for _, decl := range s.file.Decls {
		p := &part{names: declaredNames(decl), node: decl, uses: decl}
		parts = append(parts, p)
		switch d := decl.(type) {
		case *ast.FuncDecl:
			p.doc, p.owner = d.Doc, receiverType(d)
		case *ast.GenDecl:
			p.doc = d.Doc
			for _, field := range structFields(d) {
				p.uses = nil
				parts = append(parts, &part{
					names: identNames(field.Names), owner: p.names[0], whole: unkeyed[p.names[0]],
					doc: field.Doc, node: field, uses: field.Type,
				})
			}
		}
	}
	return parts
}

func (s *Source) unkeyedStructs() map[string]bool {
	unkeyed := map[string]bool{}
	ast.Inspect(s.file, func(node ast.Node) bool {
		if literal, ok := node.(*ast.CompositeLit); ok && len(literal.Elts) > 0 {
			_, keyed := literal.Elts[0].(*ast.KeyValueExpr)
			if name, ok := literal.Type.(*ast.Ident); ok && !keyed {
				unkeyed[name.Name] = true
			}
		}
		return true
	})
	return unkeyed
}

func structFields(decl *ast.GenDecl) []*ast.Field {
	if spec, ok := decl.Specs[0].(*ast.TypeSpec); ok {
		if fields, ok := spec.Type.(*ast.StructType); ok {
			return fields.Fields.List
		}
	}
	return nil
}

// receiverType returns "" for a function.
func receiverType(decl *ast.FuncDecl) (name string) {
	if decl.Recv != nil {
		visitIdents(decl.Recv, func(id *ast.Ident, _ bool) { name = id.Name })
	}
	return name
}

func declaredNames(decl ast.Decl) (names []string) {
	switch d := decl.(type) {
	case *ast.FuncDecl:
		return []string{d.Name.Name}
	case *ast.GenDecl:
		for _, spec := range d.Specs {
			switch s := spec.(type) {
			case *ast.TypeSpec:
				names = append(names, s.Name.Name)
			case *ast.ValueSpec:
				names = append(names, identNames(s.Names)...)
			}
		}
	}
	return names
}

func identNames(idents []*ast.Ident) (names []string) {
	for _, id := range idents {
		names = append(names, id.Name)
	}
	return names
}
