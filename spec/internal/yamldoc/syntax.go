package yamldoc

import (
	"math/bits"
	"regexp"
	"sort"
	"strconv"
	"strings"

	"github.com/kleene-lex/kleene/spec/internal/quote"
	"github.com/kleene-lex/kleene/spec/internal/source"
)

// errorParts splits an error of yaml.v3, which is only text, into its line and its cause.
var errorParts = regexp.MustCompile(`(?s)^(?:yaml: )?(?:line (\d+): )?(.*)`)

// syntaxProblem places and explains err, the error that yaml.v3 gave for file.
func syntaxProblem(file *source.File, err error) source.Problem {
	parts := errorParts.FindStringSubmatch(err.Error())
	cause := parts[2]
	reported, _ := strconv.Atoi(parts[1]) // some errors have no line
	reported = min(max(reported, 1), len(file.Lines))

	number := firstFailingLine(file, reported, cause)
	return source.Problem{
		Pos:  file.PosIn(number, source.Indent(file.Line(number))),
		Msg:  "this is not valid YAML: " + quote.Short(cause),
		Hint: syntaxHint(cause),
	}
}

// syntaxHints explain yaml.v3's causes, each found by a part of its text.
var syntaxHints = []struct{ part, hint string }{
	{"',' or '}'", "a { is not closed, a comma is missing, or a value with , [ ] { or } lacks single quotes"},
	{"',' or ']'", "a [ is not closed, a comma is missing, or a value with , [ ] { or } lacks single quotes"},
	{"end of stream", "a quote is not closed; inside single quotes, write '' for a quote"},
	{"mapping values", "check the indentation, and put a value that holds a colon in single quotes"},
	{"expected ':'", "write key: value, with a space after the colon"},
	{"expected key", "the keys of one mapping must start in the same column"},
	{"'-' indicator", "the items of one list must start in the same column"},
	{"escape", "in single quotes, a backslash is just a backslash"},
}

func syntaxHint(cause string) string {
	for _, known := range syntaxHints {
		if strings.Contains(cause, known.part) {
			return known.hint
		}
	}
	return "check the indentation, and put patterns in single quotes"
}

// maxReparsed bounds the bytes that firstFailingLine parses in all. A larger file keeps yaml.v3's line.
const maxReparsed = 2 << 20

// firstFailingLine returns the first line, from reported on, up to which file fails with cause.
// yaml.v3 often names the line before the enclosing list or mapping instead.
func firstFailingLine(file *source.File, reported int, cause string) int {
	candidates := len(file.Lines) - reported
	steps := bits.Len(uint(candidates))
	if steps*file.Size() > maxReparsed {
		return reported
	}
	return reported + sort.Search(candidates, func(i int) bool {
		_, err := firstDocuments(strings.Join(file.Lines[:reported+i], "\n"))
		return err != nil && strings.HasSuffix(err.Error(), cause)
	})
}
