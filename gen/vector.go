package gen

import (
	"regexp"
	"strings"

	"github.com/kleene-lex/kleene/gen/internal/assemble"
	"github.com/kleene-lex/kleene/gen/internal/table"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// vectorConstraint is spelled out, since the files' names do not say amd64.
const vectorConstraint = "//go:build amd64 && gc && !purego"

// In the assembly, a name of the driver may follow const_ and be followed by a field's name.
var nameInAssembly = regexp.MustCompile(`kleene[A-Z][A-Za-z0-9]*`)

// usesVector reports whether s asks for the assembly, and that can read t.
func usesVector(s *spec.Spec, t *table.Tables) bool {
	const maxWidth = 1 << 8 // the assembly keeps a column's number in a byte
	return s.Engine == spec.Vector && t.Fused && !t.Wide && t.Sparse == nil && t.Width <= maxWidth
}

// Vector returns the two files that go beside the scanner for a spec with
// [spec.Vector] as its engine: one of Go, and one of amd64 assembly. The scanner
// gives the same tokens without them. Both are nil for another engine, and for a
// table that is too large for the assembly.
func Vector(m *machine.Machine, options Options) (goFile, assembly []byte, err error) {
	s := m.Spec
	tables, err := table.New(m)
	if err != nil {
		return nil, nil, err
	}
	if !usesVector(s, tables) {
		return nil, nil, nil
	}
	driver, text, err := vectorDriver()
	if err != nil {
		return nil, nil, err
	}
	if err := finish(driver, names{s}); err != nil {
		return nil, nil, err
	}
	file, err := newFile(&spec.Spec{File: s.File, Package: s.Package}, options, driver)
	if err != nil {
		return nil, nil, err
	}
	file.HeaderComment("//")
	file.HeaderComment(vectorConstraint)
	file.Add(verbatim(driver.String()))
	goFile, err = render(file)
	if err != nil {
		return nil, nil, err
	}
	text = nameInAssembly.ReplaceAllStringFunc(text, names{s}.name)
	assembly = []byte(header(s, options) + "\n\n" + vectorConstraint + "\n" + text)
	return goFile, assembly, nil
}

// vectorDriver returns the Go part of the kernels, and the assembly after its first line.
func vectorDriver() (goPart *assemble.Source, assembly string, err error) {
	texts, err := readDriver("vector_amd64.go", "vector_amd64.s")
	if err != nil {
		return nil, "", err
	}
	goPart, err = assemble.Join(texts[0])
	if err != nil {
		return nil, "", err
	}
	goPart.Keep("init")
	assembly = strings.ReplaceAll(texts[1], "\r\n", "\n")
	_, assembly, _ = strings.Cut(assembly, "\n")
	return goPart, assembly, nil
}

// keepForVector keeps the parts of the driver that the files of [Vector] need.
func (w *writer) keepForVector() error {
	goPart, assembly, err := vectorDriver()
	if err != nil {
		return err
	}
	w.keepFor(goPart)
	w.driver.Keep(nameInAssembly.FindAllString(assembly, -1)...)
	w.driver.KeepFields("kleeneKernels")
	w.driver.KeepFields("kleeneSpans")
	return nil
}
