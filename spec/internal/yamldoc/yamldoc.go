// Package yamldoc parses the YAML of a spec, and adds the places that yaml.v3
// leaves out. [Parse] returns the tree, or the line of a syntax error. A
// [Scalar] says where each of its characters was written.
//
// It knows nothing of a spec's keys.
package yamldoc

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/kleene-lex/kleene/spec/internal/quote"
	"github.com/kleene-lex/kleene/spec/internal/source"
	"gopkg.in/yaml.v3"
)

// A Document is the outcome of parsing a file.
type Document struct {
	Root     *yaml.Node // nil if the file is empty, or the tree cannot be used
	Problems []source.Problem

	Malformed bool // the one problem is a syntax error
	TooLarge  bool // aliases expand the tree past source.MaxSize
}

// versionDirective is one that yaml.v3 refuses, although it reads such files well.
var versionDirective = regexp.MustCompile(`(?m)^%YAML 1\.2\b`)

// Parse parses file, which should hold one document.
func Parse(file *source.File) *Document {
	text := strings.Join(file.Lines, "\n")
	if strings.Contains(text, "%YAML") {
		text = versionDirective.ReplaceAllString(text, "%YAML 1.1")
	}
	documents, err := firstDocuments(text)
	if err != nil {
		return &Document{Problems: []source.Problem{syntaxProblem(file, err)}, Malformed: true}
	}
	d := &Document{}
	if len(documents) == 0 {
		return d
	}
	if len(documents) > 1 {
		d.report(documents[1], "a second YAML document starts here",
			"a spec is one document: remove this ---, or split the file")
	}
	root := documents[0].Content[0]
	if _, ok := d.expandedSize(root, map[*yaml.Node]int{}); ok {
		d.Root = root
	}
	return d
}

// ParseSnippet returns the root of text, or nil unless it is one sound document.
func ParseSnippet(text string) *yaml.Node {
	documents, err := firstDocuments(text)
	if err != nil || len(documents) != 1 {
		return nil
	}
	return documents[0].Content[0]
}

// firstDocuments returns the first two documents of text that hold anything.
func firstDocuments(text string) ([]*yaml.Node, error) {
	decoder := yaml.NewDecoder(strings.NewReader(text))
	var documents []*yaml.Node
	for len(documents) < 2 {
		document := new(yaml.Node)
		err := decoder.Decode(document)
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		if len(document.Content) > 0 && !IsEmpty(document.Content[0]) {
			documents = append(documents, document)
		}
	}
	return documents, nil
}

func (d *Document) report(node *yaml.Node, msg, hint string) {
	d.Problems = append(d.Problems, source.Problem{Pos: PosOf(node), Msg: msg, Hint: hint})
}

// expandedSize measures node with its aliases written out. anchored holds the sizes of the anchors
// that have ended. If the size is endless or past the limit, it reports where, and ok is false.
func (d *Document) expandedSize(node *yaml.Node, anchored map[*yaml.Node]int) (size int, ok bool) {
	if node.Kind == yaml.AliasNode {
		size, ok = anchored[node.Alias]
		if !ok {
			d.report(node, "the alias *"+quote.Short(node.Value)+" stands inside its own anchor",
				"an alias can only repeat a value that has ended")
		}
		return size, ok
	}
	size = max(1, len(node.Value))
	for _, child := range node.Content {
		childSize, ok := d.expandedSize(child, anchored)
		if !ok {
			return 0, false
		}
		size += childSize
		if size > source.MaxSize {
			d.TooLarge = true
			d.report(child, fmt.Sprintf("aliases expand the spec past the size limit of %d MiB", source.MaxSize>>20),
				"share patterns with define, and rules with include")
			return 0, false
		}
	}
	if node.Anchor != "" {
		anchored[node] = size
	}
	return size, true
}

// PosOf returns where node starts, or the anchor or tag before it.
func PosOf(node *yaml.Node) source.Pos {
	return source.Pos{Line: node.Line, Column: node.Column}
}

// IsEmpty reports whether nothing at all was written for node, not even quotes.
func IsEmpty(node *yaml.Node) bool {
	return node.Kind == yaml.ScalarNode && node.Value == "" && node.Style&quotedStyles == 0
}
