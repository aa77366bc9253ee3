package flex

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/draft"
)

// write returns the spec. A rule stands in each mode that it is active in, since its place in the order counts.
func (im *importer) write() string {
	var rules, b draft.Writer
	rules.WriteString("\ntokens:\n")
	im.writeMode(&rules, "  ", im.modes[0])
	heading := "\nmodes:\n"
	for _, m := range im.modes[1:] {
		rules.WriteString(heading)
		for _, variable := range slices.Sorted(maps.Keys(m.memory)) {
			rules.Comment("  ", fmt.Sprintf("%s, while %s is %s", m.condition.name, variable, m.memory[variable].Name))
		}
		rules.Printf("  %s:\n", draft.Word(m.name))
		im.writeMode(&rules, "    ", m)
		heading = ""
	}

	b.Comment("", "Imported from "+filepath.Base(im.name)+". As in flex, each byte is one character.")
	b.Comment("", strings.Join(im.notes, "\n"))
	b.WriteString("encoding: bytes\n")
	if im.foldCase {
		b.WriteString("ignore_case: true\n")
	}
	if im.Goyacc {
		im.writeGoyacc(&b)
	}
	im.writeExternal(&b)
	im.writeFragments(&b)
	return b.String() + rules.String()
}

// writeExternal declares the modes and kinds that only the user's port of the C code can bring about.
func (im *importer) writeExternal(b *draft.Writer) {
	var modes, kinds []string
	for _, m := range im.modes {
		if m.external {
			modes = append(modes, m.name)
		}
	}
	for _, k := range im.kinds.list {
		if !k.inRule {
			kinds = append(kinds, k.name)
		}
	}
	b.External(modes, kinds)
}

var fragmentUse = regexp.MustCompile(`\{([\w-]+)\}`)

// writeFragments leaves out the definitions that no pattern of the spec uses.
func (im *importer) writeFragments(b *draft.Writer) {
	used := map[*definition]bool{}
	var visit func(text string)
	visit = func(text string) {
		for _, match := range fragmentUse.FindAllStringSubmatch(text, -1) {
			if d := im.definitions[match[1]]; d != nil && d.translated != "" && !used[d] {
				used[d] = true
				visit(d.translated)
			}
		}
	}
	for _, e := range im.entries() {
		for _, s := range e.shapes {
			visit(fmt.Sprint(s.pattern, s.condition(), s.except))
		}
	}
	heading := "\ndefine:\n"
	for _, d := range im.defined {
		if used[d] {
			b.Printf("%s  %s: %s\n", heading, draft.Word(d.name), draft.Quote(d.translated))
			heading = ""
		}
	}
}

func (im *importer) writeMode(b *draft.Writer, indent string, m *mode) {
	empty := true
	var previous *rule
	for _, e := range m.entries {
		if r := e.rule; r != previous {
			b.Comment(indent, strings.Join(r.notes, "\n"))
			if (r.hasCode || r.notes != nil) && (previous == nil || previous.action != r.action) {
				b.Comment(indent, r.action.code)
			}
			previous = r
		}
		if len(e.shapes) == 0 {
			b.Comment(indent, fmt.Sprintf("The rule on line %d never wins in this mode.", im.lineOf(e.rule.offset)))
		}
		for _, s := range e.shapes {
			b.Rule(indent, im.specRule(e, s))
			empty = false
		}
	}
	if empty {
		b.Rule(indent, draft.Rule{Pattern: `[\s\S]`, Error: "no rule is active in " + m.condition.name})
	}
	if m.endsQuietly() {
		b.Comment(indent, "As in flex, the input may end here. Without this rule, that is an error.")
		b.Rule(indent, draft.QuietEnd(im.kinds.own("Skip"), m.name))
	}
}

// endsQuietly reports whether m needs a rule that empties the mode stack at the end of the input.
// It gets none in the middle of a token, whose text would be dropped.
func (m *mode) endsQuietly() bool {
	if i := slices.IndexFunc(m.entries, func(e *entry) bool { return e.rule.pattern.atEOF }); i >= 0 {
		return len(m.below) > 0 && !m.entries[i].moves()
	}
	return len(m.below) > 0 && !slices.ContainsFunc(m.entries, func(e *entry) bool { return e.more && !e.moves() })
}

// specRule returns the keys for one shape of e.
func (im *importer) specRule(e *entry, s *shape) draft.Rule {
	r := draft.Rule{
		Name: e.kind, Pattern: s.pattern, And: s.and, Except: s.except, NotFollowedBy: s.notFollowedBy,
		More: e.more, Pop: e.path.Move.Pop,
	}
	if e.rule.pattern.lineStart {
		r.Pattern = "^" + s.pattern
		if strings.Contains(s.pattern, "|") {
			r.Pattern = "^(" + s.pattern + ")"
		}
	}
	if s.condition() != "" {
		r.FollowedBy = s.followedBy
	}
	if e.isError() {
		r.Error = e.path.Error
	} else if e.kind == "" && !e.more {
		r.Name = im.kinds.own("Skip")
		r.Skip = true
	}
	if e.switchTo != nil {
		r.Switch = e.switchTo.name
	}
	if e.pushTo != nil {
		r.Push = e.pushTo.name
	}
	return r
}
