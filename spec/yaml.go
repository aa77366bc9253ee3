package spec

import (
	"errors"
	"fmt"
	"io"
	"math/bits"
	"regexp"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"
)

// parseDocuments returns the first two documents that hold anything.
func parseDocuments(text string) ([]*yaml.Node, error) {
	var documents []*yaml.Node
	for decoder := yaml.NewDecoder(strings.NewReader(text)); len(documents) < 2; {
		document := new(yaml.Node)
		if err := decoder.Decode(document); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if len(document.Content) > 0 && !isEmpty(document.Content[0]) {
			documents = append(documents, document)
		}
	}
	return documents, nil
}

// yamlVersion is a directive that yaml.v3 refuses, although it reads such files well.
var yamlVersion = regexp.MustCompile(`(?m)^%YAML 1\.2\b`)

// parseYAML returns the root of the one document, or nil after reporting why there is none.
func (r *reader) parseYAML(lines []string) *yaml.Node {
	text := strings.Join(lines, "\n")
	if strings.Contains(text, "%YAML") {
		text = yamlVersion.ReplaceAllString(text, "%YAML 1.1")
	}
	documents, err := parseDocuments(text)
	switch {
	case err != nil:
		r.syntaxError(lines, err)
		return nil
	case len(documents) == 0:
		r.errorAt(Pos{1, 1}, "the spec is empty", "the least spec is: "+leastSpec)
		return nil
	case len(documents) > 1:
		r.errorAt(posOf(documents[1]), "a second YAML document starts here", "a spec is one document: remove this ---, or split the file")
	}
	root := documents[0].Content[0]
	if r.expandedSize(root, map[*yaml.Node]int{}) > MaxFileSize {
		return nil
	}
	return root
}

const leastSpec = "tokens: [{name: Word, pattern: '[a-z]+'}]"

// expandedSize measures node with its aliases written out. It reports the node
// at which the limit is passed.
func (r *reader) expandedSize(node *yaml.Node, anchored map[*yaml.Node]int) int {
	const tooLarge = MaxFileSize + 1
	if node.Kind == yaml.AliasNode {
		size, complete := anchored[node.Alias]
		if !complete {
			r.errorAt(posOf(node), "the alias *"+shorten(node.Value)+" stands inside its own anchor", "an alias can only repeat a value that has ended")
			return tooLarge
		}
		return size
	}
	size := max(1, len(node.Value))
	for _, child := range node.Content {
		childSize := r.expandedSize(child, anchored)
		if childSize > MaxFileSize {
			return tooLarge
		}
		if size += childSize; size > MaxFileSize {
			r.tooLarge = true
			r.errorAt(posOf(child), fmt.Sprintf("aliases expand the spec past the size limit of %d MiB", MaxFileSize>>20),
				"share patterns with define, and rules with include")
			return tooLarge
		}
	}
	if node.Anchor != "" {
		anchored[node] = size
	}
	return size
}

var yamlMessage = regexp.MustCompile(`(?s)^(?:yaml: )?(?:line (\d+): )?(.*)`)

// syntaxHints explain yaml.v3's messages, each found by a part of it.
var syntaxHints = []struct{ part, hint string }{
	{"',' or '}'", "a { is not closed, a comma is missing, or a value with , [ ] { or } lacks single quotes"},
	{"',' or ']'", "a [ is not closed, a comma is missing, or a value with , [ ] { or } lacks single quotes"},
	{"end of stream", "a quote is not closed; inside single quotes, write '' for a quote"},
	{"mapping values", "check the indentation, and put a value that holds a colon in single quotes"},
	{"expected ':'", "write key: value, with a space after the colon"},
	{"expected key", "the keys of one mapping must start in the same column"},
	{"'-' indicator", "the items of one list must start in the same column"},
	{"escape", "in single quotes, a backslash is just a backslash"},
	{"", "check the indentation, and put patterns in single quotes"},
}

func (r *reader) syntaxError(lines []string, err error) {
	parts := yamlMessage.FindStringSubmatch(err.Error())
	reported, _ := strconv.Atoi(parts[1])
	number := firstFailingLine(lines, min(max(reported, 1), len(lines)), parts[2])
	line := lines[number-1]
	pos := posInLine(number, line, len(line)-len(strings.TrimLeft(line, " \t")))
	for _, known := range syntaxHints {
		if strings.Contains(parts[2], known.part) {
			r.errorAt(pos, "this is not valid YAML: "+shorten(parts[2]), known.hint)
			return
		}
	}
}

// firstFailingLine finds the line that brings a problem about: yaml.v3 often
// names the line before the enclosing list or mapping instead.
func firstFailingLine(lines []string, reported int, problem string) int {
	// The search parses the file again at each step, so a large file keeps yaml.v3's line.
	const maxParsed = 2 << 20
	if sizeOf(lines)*bits.Len(uint(len(lines)-reported)) > maxParsed {
		return reported
	}
	lo, hi := reported, len(lines)
	for lo < hi {
		mid := (lo + hi) / 2
		_, err := parseDocuments(strings.Join(lines[:mid], "\n"))
		if err != nil && strings.HasSuffix(err.Error(), problem) {
			hi = mid
		} else {
			lo = mid + 1
		}
	}
	return lo
}
