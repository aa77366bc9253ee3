// Package assemble cuts the driver's source down to what one scanner needs. It
// edits text at the places that the syntax tree gives, so comments stay put.
// What it cannot cut without changing the meaning, it refuses.
//
// The steps are [Join], [Source.Specialize], [Source.Keep], [Source.DropRest] and [Source.Rename].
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
	usage   *usage // nil until Keep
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
	if err := s.set(text); err != nil {
		return nil, err
	}
	if err := s.checkComments(); err != nil {
		return nil, err
	}
	return s, nil
}

// checkComments refuses a comment between declarations, which would stay when they go.
func (s *Source) checkComments() error {
	for _, group := range s.file.Comments {
		line := s.lineStart(offset(group.Pos()))
		belongs := func(decl ast.Decl) bool {
			isOnItsLines := decl.Pos() < group.Pos() && line < offset(decl.End())
			return docOf(decl) == group || isOnItsLines
		}
		if !slices.ContainsFunc(s.file.Decls, belongs) {
			return s.refuse(group, "a comment belongs to no declaration")
		}
	}
	return nil
}

func docOf(decl ast.Decl) *ast.CommentGroup {
	switch d := decl.(type) {
	case *ast.FuncDecl:
		return d.Doc
	case *ast.GenDecl:
		return d.Doc
	}
	return nil
}

// refuse returns the error for a cut that cannot be made at node.
func (s *Source) refuse(node ast.Node, why string) error {
	line, _, _ := strings.Cut(s.textOf(node), "\n")
	return fmt.Errorf("cannot cut the driver at %q: %s", line, why)
}

func (s *Source) textOf(node ast.Node) string { return s.text[offset(node.Pos()):offset(node.End())] }

func (s *Source) lineStart(at int) int { return strings.LastIndexByte(s.text[:at], '\n') + 1 }

// set parses text, and makes it the source.
func (s *Source) set(text string) error {
	file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return fmt.Errorf("assembling the driver: %w", err)
	}
	s.text = text
	s.file = file
	return nil
}

// String returns the declarations.
func (s *Source) String() string { return strings.TrimPrefix(s.text, clause) }

// Imports returns the paths of the packages that were in use at DropRest, in order.
func (s *Source) Imports() []string { return s.imports }

// offset returns the index of pos in its text. Each file has a FileSet of its own, which starts at 1.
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
		text.WriteString(s.text[done:e.from])
		text.WriteString(e.with)
		done = e.to
	}
	return s.set(text.String() + s.text[done:])
}

// replace returns the edit that puts text in the place of node.
func replace(node ast.Node, text string) edit {
	return edit{offset(node.Pos()), offset(node.End()), text}
}

// dropLines returns the edit that removes the whole lines from first to last,
// with the comment lines right above them.
func (s *Source) dropLines(first, last ast.Node) edit {
	from := s.lineStart(offset(first.Pos()))
	for from > 0 {
		above := s.lineStart(from - 1)
		line := strings.TrimLeft(s.text[above:from], " \t")
		if !strings.HasPrefix(line, "//") {
			break
		}
		from = above
	}
	end := offset(last.End())
	newline := end + strings.IndexByte(s.text[end:], '\n')
	return edit{from: from, to: newline + 1}
}

// visitIdents calls visit for each use or declaration of a name in root, but for the
// declarations of fields and methods. A member follows a dot or keys a literal.
func visitIdents(root ast.Node, visit func(id *ast.Ident, member bool)) {
	// A node is visited before its identifiers, so it can mark them in time.
	members := map[*ast.Ident]bool{}
	declared := map[*ast.Ident]bool{}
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
