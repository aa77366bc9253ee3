package assemble

import (
	"go/ast"
	"go/token"
	"path"
	"regexp"
	"slices"
)

// A part is something that can be dropped: a declaration, one constant or variable of a group, a method or a field.
type part struct {
	names    []string
	owner    string // the type of a method or field
	embedded bool
	node     ast.Node
	uses     ast.Node     // what it needs; may be nil
	group    *ast.GenDecl // of a constant or variable that can go alone
	kept     bool
}

// A usage is what the kept parts mention. It goes by name, which errs on the side of keeping.
type usage struct {
	parts          []*part
	names, members map[string]bool
	unkeyed        map[string]bool // structs that are written without keys, and so need all their fields
}

// Keep marks the exported declarations, those that roots name, and all that these lead to.
func (s *Source) Keep(roots ...string) {
	if s.usage == nil {
		s.usage = &usage{
			parts:   partsOf(s.file),
			names:   map[string]bool{},
			members: map[string]bool{},
			unkeyed: map[string]bool{},
		}
	}
	u := s.usage
	for _, root := range roots {
		u.names[root] = true
	}
	for changed := true; changed; {
		changed = false
		for _, p := range u.parts {
			if !p.kept && u.wants(p) {
				u.keep(p)
				changed = true
			}
		}
	}
}

// KeepFields marks all fields of the struct name, for another file that needs them all.
func (s *Source) KeepFields(name string) {
	s.Keep(name)
	s.usage.unkeyed[name] = true
	s.Keep()
}

// Names returns the identifiers in what is kept that stand on their own: all but fields and methods.
func (s *Source) Names() map[string]bool { return s.usage.names }

// HasMember reports whether what is kept uses a field or a method of that name.
func (s *Source) HasMember(name string) bool { return s.usage.members[name] }

// wants reports whether the parts kept so far, or the package's users, need p.
func (u *usage) wants(p *part) bool {
	if p.owner == "" {
		return slices.ContainsFunc(p.names, func(name string) bool { return u.names[name] || ast.IsExported(name) })
	}
	_, isField := p.node.(*ast.Field)
	return u.names[p.owner] && (u.mentionsMember(p) || isField && u.unkeyed[p.owner])
}

// mentionsMember reports whether the field or method p is in use.
// An embedded field is also used through the members of its type.
func (u *usage) mentionsMember(p *part) bool {
	for _, name := range p.names {
		if u.members[name] || ast.IsExported(name) {
			return true
		}
	}
	if !p.embedded {
		return false
	}
	return slices.ContainsFunc(u.parts, func(inner *part) bool {
		return inner.owner == p.names[0] && u.mentionsMember(inner)
	})
}

// keep marks p, and notes what it mentions.
func (u *usage) keep(p *part) {
	p.kept = true
	if p.owner == "" {
		u.names[p.names[0]] = true
	}
	if p.uses == nil {
		return
	}
	visitIdents(p.uses, func(id *ast.Ident, member bool) {
		if member {
			u.members[id.Name] = true
		} else {
			u.names[id.Name] = true
		}
	})
	for node := range ast.Preorder(p.uses) {
		literal, ok := node.(*ast.CompositeLit)
		if !ok || len(literal.Elts) == 0 {
			continue
		}
		if _, keyed := literal.Elts[0].(*ast.KeyValueExpr); !keyed {
			u.unkeyed[typeName(literal.Type)] = true
		}
	}
}

// blankAtEdge matches the blank lines that a cut leaves after an opening bracket or before a closing one.
var blankAtEdge = regexp.MustCompile(`([{(]\n)\n+|\n(\n\t*[})])`)

// DropRest removes the declarations, methods, fields and imports that Keep has not marked.
func (s *Source) DropRest() error {
	u := s.usage
	s.imports = slices.DeleteFunc(s.imports, func(imported string) bool { return !u.names[path.Base(imported)] })
	keptGroups := map[*ast.GenDecl]bool{}
	for _, p := range u.parts {
		keptGroups[p.group] = keptGroups[p.group] || p.kept
	}
	var edits []edit
	for _, p := range u.parts {
		_, isField := p.node.(*ast.Field)
		switch {
		case p.kept:
		case isField && !u.names[p.owner]:
			// It goes with its struct.
		case p.group == nil || keptGroups[p.group]:
			edits = append(edits, s.dropLines(p.node, p.node))
		case p.node == p.group.Specs[0]:
			// The whole group goes, in one edit.
			edits = append(edits, s.dropLines(p.group, p.group))
		}
	}
	if err := s.apply(edits); err != nil {
		return err
	}
	return s.set(blankAtEdge.ReplaceAllString(s.text, "$1$2"))
}

func partsOf(file *ast.File) (parts []*part) {
	for _, decl := range file.Decls {
		switch d := decl.(type) {
		case *ast.FuncDecl:
			p := &part{names: []string{d.Name.Name}, node: d, uses: d}
			if d.Recv != nil {
				p.owner = typeName(d.Recv.List[0].Type)
			}
			parts = append(parts, p)
		case *ast.GenDecl:
			parts = append(parts, partsOfGroup(d)...)
		}
	}
	return parts
}

// partsOfGroup returns the parts of decl. Constants that count with iota can only go together.
func partsOfGroup(decl *ast.GenDecl) (parts []*part) {
	if decl.Tok != token.TYPE && !mentions(decl, "iota") {
		for _, spec := range decl.Specs {
			parts = append(parts, &part{names: specNames(spec), node: spec, uses: spec, group: decl})
		}
		return parts
	}
	whole := &part{node: decl}
	for _, spec := range decl.Specs {
		whole.names = append(whole.names, specNames(spec)...)
	}
	fields := partsOfStruct(decl.Specs[0])
	if len(fields) == 0 {
		whole.uses = decl
	}
	return append([]*part{whole}, fields...)
}

// partsOfStruct returns the fields that can go alone, if spec declares a struct.
func partsOfStruct(spec ast.Spec) (parts []*part) {
	typeSpec, ok := spec.(*ast.TypeSpec)
	if !ok {
		return nil
	}
	// A single field may be on the line of its struct.
	structType, ok := typeSpec.Type.(*ast.StructType)
	if !ok || len(structType.Fields.List) <= 1 {
		return nil
	}
	for _, field := range structType.Fields.List {
		p := &part{names: identNames(field.Names), owner: typeSpec.Name.Name, node: field, uses: field.Type}
		if len(field.Names) == 0 {
			p.names = []string{typeName(field.Type)}
			p.embedded = true
		}
		parts = append(parts, p)
	}
	return parts
}

// typeName returns the name in a type such as T, *T or *T[E], and else "".
func typeName(expr ast.Expr) string {
	switch e := expr.(type) {
	case *ast.Ident:
		return e.Name
	case *ast.StarExpr:
		return typeName(e.X)
	case *ast.IndexExpr:
		return typeName(e.X)
	}
	return ""
}

func specNames(spec ast.Spec) []string {
	switch s := spec.(type) {
	case *ast.TypeSpec:
		return []string{s.Name.Name}
	case *ast.ValueSpec:
		return identNames(s.Names)
	}
	return nil
}

func identNames(idents []*ast.Ident) (names []string) {
	for _, id := range idents {
		names = append(names, id.Name)
	}
	return names
}
