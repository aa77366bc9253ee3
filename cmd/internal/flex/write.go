package flex

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"

	"github.com/kleene-lex/kleene/spec"
)

// write returns the spec. A rule stands in each mode that it is active in, since its place in the order counts.
func (im *importer) write() string {
	var b strings.Builder
	writeComment(&b, "", "Imported from "+filepath.Base(im.name)+". As in flex, each byte is one character.")
	b.WriteString("encoding: bytes\n")
	if im.foldCase {
		b.WriteString("ignore_case: true\n")
	}
	heading := "\ndefine:\n"
	for _, d := range im.defined {
		if d.translated != "" {
			fmt.Fprintf(&b, "%s  %s: %s\n", heading, word(d.name), quote(d.translated))
			heading = ""
		}
	}
	b.WriteString("\ntokens:\n")
	im.writeMode(&b, "  ", im.conditions[0])
	heading = "\nmodes:\n"
	for _, c := range im.conditions[1:] {
		fmt.Fprintf(&b, "%s  %s:\n", heading, word(c.mode))
		im.writeMode(&b, "    ", c)
		heading = ""
	}
	return b.String()
}

func (im *importer) writeMode(b *strings.Builder, indent string, c *condition) {
	empty := true
	for _, r := range im.rules {
		if !r.activeIn(c) {
			continue
		}
		writeComment(b, indent, strings.Join(r.notes, "\n"))
		writeComment(b, indent, r.action.code)
		if !r.pattern.atEOF {
			fmt.Fprintf(b, "%s- {%s}\n", indent, strings.Join(im.keys(r, c), ", "))
			empty = false
		}
	}
	if empty {
		fmt.Fprintf(b, "%s- {pattern: '[\\s\\S]', error: %s}\n", indent, quote("no rule is active in "+c.name))
	}
}

func (im *importer) keys(r *rule, in *condition) (keys []string) {
	a, text := r.action, r.pattern.head
	if r.pattern.lineStart {
		if text = "^" + text; strings.Contains(text, "|") {
			text = "^(" + r.pattern.head + ")"
		}
	}
	add := func(applies bool, key, value string) {
		if applies {
			keys = append(keys, key+": "+value)
		}
	}
	skip := a.kind == "" && !a.more
	if skip {
		a.kind = im.kinds.own("Skip")
	}
	add(!a.more, "name", word(a.kind))
	add(true, "pattern", quote(text))
	// In flex the default rule, which takes one byte, beats an empty match.
	add(r.head.MatchesEmpty(), "except", "'()'")
	add(r.pattern.tail != "", "followed_by", quote(r.pattern.tail))
	add(skip, "skip", "true")
	add(a.more, "more", "true")
	add(a.move == spec.Push, "push", word(cmp.Or(a.target, in).mode))
	add(a.move == spec.Switch && cmp.Or(a.target, in) != in, "switch", word(cmp.Or(a.target, in).mode))
	add(a.move == spec.Pop, "pop", "true")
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

func writeComment(b *strings.Builder, indent, text string) {
	for line := range strings.Lines(strings.TrimSpace(text)) {
		line = strings.Map(func(c rune) rune {
			if unicode.IsPrint(c) {
				return c
			}
			return ' '
		}, line)
		b.WriteString(strings.TrimRight(indent+"# "+line, " ") + "\n")
	}
}
