// Package assemble cuts the driver's source down to what one scanner needs. It
// edits text at the places that the syntax tree gives, so comments stay put.
package assemble

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"
)

// A Source is Go declarations, without a package clause or imports.
type Source struct {
	text    string // with the clause below, so that it parses
	file    *ast.File
	imports []string
}

const clause = "package p\n\n"

// Join returns the declarations of Go files, in order.
func Join(files ...string) (*Source, error) {
	s := &Source{}
	text := clause
	for _, file := range files {
		// A checkout may have CRLF, which must not reach the output.
		file = strings.ReplaceAll(file, "\r\n", "\n")
		head, err := parser.ParseFile(token.NewFileSet(), "", file, parser.ImportsOnly)
		if err != nil {
			return nil, fmt.Errorf("reading the driver: %w", err)
		}
		for _, imported := range head.Imports {
			s.imports = append(s.imports, strings.Trim(imported.Path.Value, `"`))
		}
		text += file[offset(head.End()):]
	}
	slices.Sort(s.imports)
	s.imports = slices.Compact(s.imports)
	return s, s.set(text)
}

func (s *Source) set(text string) error {
	file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return fmt.Errorf("assembling the driver: %w", err)
	}
	s.text, s.file = text, file
	return nil
}

// String returns the declarations.
func (s *Source) String() string { return strings.TrimPrefix(s.text, clause) }

// Imports returns the paths of the packages that were in use at DropUnused, in order.
func (s *Source) Imports() []string { return s.imports }

// Names returns the identifiers that stand on their own: all but fields and methods.
func (s *Source) Names() map[string]bool {
	names := map[string]bool{}
	visitIdents(s.file, func(id *ast.Ident, member bool) {
		if !member {
			names[id.Name] = true
		}
	})
	return names
}

// offset works because each file has a FileSet of its own, which starts at 1.
func offset(pos token.Pos) int { return int(pos) - 1 }

// An edit replaces text[from:to].
type edit struct {
	from, to int
	with     string
}

// apply makes edits that do not overlap.
func (s *Source) apply(edits []edit) error {
	slices.SortFunc(edits, func(a, b edit) int { return cmp.Compare(a.from, b.from) })
	var text strings.Builder
	done := 0
	for _, e := range edits {
		text.WriteString(s.text[done:e.from] + e.with)
		done = e.to
	}
	return s.set(text.String() + s.text[done:])
}

// dropLines removes the whole lines that hold a node and its doc comment.
func (s *Source) dropLines(doc *ast.CommentGroup, node ast.Node) edit {
	from, to := offset(node.Pos()), offset(node.End())
	if doc != nil {
		from = offset(doc.Pos())
	}
	return edit{from: strings.LastIndexByte(s.text[:from], '\n') + 1, to: to + strings.IndexByte(s.text[to:], '\n') + 1}
}

// visitIdents calls visit for each use or declaration of a name, but for the
// declarations of fields and methods. A member follows a dot or keys a literal.
func visitIdents(root ast.Node, visit func(id *ast.Ident, member bool)) {
	members, declared := map[*ast.Ident]bool{}, map[*ast.Ident]bool{}
	ast.Inspect(root, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.SelectorExpr:
			members[n.Sel] = true
		case *ast.KeyValueExpr:
			if key, ok := n.Key.(*ast.Ident); ok {
				members[key] = true
			}
		case *ast.Field:
			for _, name := range n.Names {
				declared[name] = true
			}
		case *ast.FuncDecl:
			declared[n.Name] = n.Recv != nil
		case *ast.Ident:
			if !declared[n] {
				visit(n, members[n])
			}
		}
		return true
	})
}
