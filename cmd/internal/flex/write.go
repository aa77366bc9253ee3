package flex

import (
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// write returns the spec. A rule stands in each mode that it is active in, since its place in the order counts.
func (im *importer) write() string {
	var rules, b strings.Builder
	rules.WriteString("\ntokens:\n")
	im.writeMode(&rules, "  ", im.modes[0])
	heading := "\nmodes:\n"
	for _, m := range im.modes[1:] {
		rules.WriteString(heading)
		for _, variable := range slices.Sorted(maps.Keys(m.memory)) {
			writeComment(&rules, "  ", fmt.Sprintf("%s, while %s is %s", m.condition.name, variable, m.memory[variable].Name))
		}
		fmt.Fprintf(&rules, "  %s:\n", word(m.name))
		im.writeMode(&rules, "    ", m)
		heading = ""
	}

	writeComment(&b, "", "Imported from "+filepath.Base(im.name)+". As in flex, each byte is one character.")
	writeComment(&b, "", strings.Join(im.notes, "\n"))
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
func (im *importer) writeExternal(b *strings.Builder) {
	var modes, kinds []string
	for _, m := range im.modes {
		if m.external {
			modes = append(modes, word(m.name))
		}
	}
	for _, k := range im.kinds.list {
		if !k.inRule {
			kinds = append(kinds, word(k.name))
		}
	}
	if modes != nil || kinds != nil {
		b.WriteString("\n# No rule below leads to these, so they are left to Go code.\nexternal:\n")
	}
	if modes != nil {
		fmt.Fprintf(b, "  modes: [%s]\n", strings.Join(modes, ", "))
	}
	if kinds != nil {
		fmt.Fprintf(b, "  kinds: [%s]\n", strings.Join(kinds, ", "))
	}
}

var fragmentUse = regexp.MustCompile(`\{([\w-]+)\}`)

// writeFragments leaves out the definitions that no pattern of the spec uses.
func (im *importer) writeFragments(b *strings.Builder) {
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
			fmt.Fprintf(b, "%s  %s: %s\n", heading, word(d.name), quote(d.translated))
			heading = ""
		}
	}
}

func (im *importer) writeMode(b *strings.Builder, indent string, m *mode) {
	empty := true
	var previous *rule
	for _, e := range m.entries {
		if r := e.rule; r != previous {
			writeComment(b, indent, strings.Join(r.notes, "\n"))
			if (r.hasCode || r.notes != nil) && (previous == nil || previous.action != r.action) {
				writeComment(b, indent, r.action.code)
			}
			previous = r
		}
		if len(e.shapes) == 0 {
			writeComment(b, indent, fmt.Sprintf("The rule on line %d never wins in this mode.", im.lineOf(e.rule.offset)))
		}
		for _, s := range e.shapes {
			fmt.Fprintf(b, "%s- {%s}\n", indent, strings.Join(im.keys(e, s), ", "))
			empty = false
		}
	}
	if empty {
		fmt.Fprintf(b, "%s- {pattern: '[\\s\\S]', error: %s}\n", indent, quote("no rule is active in "+m.condition.name))
	}
	if m.endsQuietly() {
		writeComment(b, indent, "As in flex, the input may end here. Without this rule, that is an error.")
		fmt.Fprintf(b, "%s- {name: %s, pattern: '\\z', skip: true, pop: true, switch: %s}\n", indent, im.kinds.own("Skip"), word(m.name))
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

func (im *importer) keys(e *entry, s *shape) (keys []string) {
	text := s.pattern
	if e.rule.pattern.lineStart {
		if text = "^" + text; strings.Contains(text, "|") {
			text = "^(" + s.pattern + ")"
		}
	}
	add := func(applies bool, key, value string) {
		if applies {
			keys = append(keys, key+": "+value)
		}
	}
	var except []string
	for _, text := range s.except {
		except = append(except, quote(text))
	}
	kind, skip := e.kind, e.kind == "" && !e.more && !e.isError()
	if skip {
		kind = im.kinds.own("Skip")
	}
	add(kind != "", "name", word(kind))
	add(true, "pattern", quote(text))
	add(s.and != "", "and", quote(s.and))
	add(len(except) == 1, "except", strings.Join(except, ""))
	add(len(except) > 1, "except", "["+strings.Join(except, ", ")+"]")
	add(s.condition() != "", "followed_by", quote(s.followedBy))
	add(s.notFollowedBy != "", "not_followed_by", quote(s.notFollowedBy))
	add(e.isError(), "error", quote(printable(e.path.Error)))
	add(skip, "skip", "true")
	add(e.more, "more", "true")
	add(e.path.Move.Pop, "pop", "true")
	if e.switchTo != nil {
		add(true, "switch", word(e.switchTo.name))
	}
	if e.pushTo != nil {
		add(true, "push", word(e.pushTo.name))
	}
	return keys
}

func quote(text string) string { return "'" + strings.ReplaceAll(text, "'", "''") + "'" }

var notAString = regexp.MustCompile(`(?i)^(null|true|false|yes|no|on|off|y|n)$`)

// word quotes a name that other YAML tools would not take for text.
func word(name string) string {
	if notAString.MatchString(name) {
		return quote(name)
	}
	return name
}

// printable blanks out what cannot stand in a line of YAML.
func printable(text string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsPrint(c) {
			return c
		}
		return ' '
	}, text)
}

// writeComment takes away the margin that the lines after the first have in common.
func writeComment(b *strings.Builder, indent, text string) {
	lines := slices.Collect(strings.Lines(strings.ReplaceAll(strings.TrimSpace(text), "\t", "    ")))
	margin := math.MaxInt
	for i, line := range lines {
		if rest := strings.TrimLeft(line, " \n"); i > 0 && rest != "" {
			margin = min(margin, len(line)-len(rest))
		}
	}
	for i, line := range lines {
		if i > 0 {
			line = line[min(margin, len(line)):]
		}
		b.WriteString(strings.TrimRight(indent+"# "+printable(line), " ") + "\n")
	}
}
