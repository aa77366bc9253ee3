package assemble

import (
	"go/ast"
	"regexp"
	"strings"
)

// In a comment, a name is told from a word by its camel case, by the brackets
// of a doc link, or by opening the doc of a type.
var nameInComment = regexp.MustCompile(`\[\*?([A-Z]\w*)|^// An? ([A-Z]\w*)|\b(kleene[A-Z]\w*|New\w+)`)

// nameSpan returns where the name is in a match of nameInComment.
// It is the one group that took part; the others start at -1.
func nameSpan(match []int) (from, to int) {
	inLink, inTypeDoc, inCamelCase := match[2], match[4], match[6]
	return max(inLink, inTypeDoc, inCamelCase), match[1]
}

// Rename replaces each identifier that stands on its own by what rename returns, in comments too.
func (s *Source) Rename(rename func(string) string) error {
	var edits []edit
	renameAt := func(from int, name string) {
		renamed := rename(name)
		if renamed != name {
			edits = append(edits, edit{from, from + len(name), renamed})
		}
	}
	visitIdents(s.file, func(id *ast.Ident, member bool) {
		// A member has such a name only if it is an embedded field, which follows its type.
		if !member || strings.HasPrefix(id.Name, "kleene") {
			renameAt(offset(id.Pos()), id.Name)
		}
	})
	for _, group := range s.file.Comments {
		for _, comment := range group.List {
			for _, match := range nameInComment.FindAllStringSubmatchIndex(comment.Text, -1) {
				from, to := nameSpan(match)
				renameAt(offset(comment.Pos())+from, comment.Text[from:to])
			}
		}
	}
	if len(edits) == 0 {
		return nil
	}
	return s.apply(edits)
}
