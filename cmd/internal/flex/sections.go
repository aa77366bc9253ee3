package flex

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/flex/gosyntax"
)

var (
	definitionLine = regexp.MustCompile(`^([A-Za-z_][\w-]*)[ \t]+(.*[^ \t])`)
	cDirective     = regexp.MustCompile(`^%(array|pointer|[aceknopr])$`)
	conditionName  = regexp.MustCompile(`^[A-Za-z_]\w*$`)
	conditionList  = regexp.MustCompile(`^<(\*|[\w, \t-]+)>`)
	gapAhead       = regexp.MustCompile(`^(\s+(/\*(?s:.*?)\*/)?)*`)
	sharedAhead    = regexp.MustCompile(`^\|[ \t]*(/\*.*\*/[ \t]*|//.*)?\n`)
)

// readDefinitions reads up to the first %%.
func (im *importer) readDefinitions() {
	for !im.at("%%") {
		start := im.pos
		im.skipBlanks()
		switch {
		case im.rest() == "":
			im.errorAt(max(0, len(im.text)-2), "the file has no %% line, so it has no rules", "is this a flex file?")
			return
		case im.at("/*"):
			im.through("*/")
		case im.at("%{"):
			start = im.pos + len("%{")
			im.declare(im.through(im.codeCloser()), start)
		case im.pos > start:
			im.skipIndentedCode()
			im.declare(im.text[start:im.pos], start)
		case im.at("\n") || im.at("#"):
			im.restOfLine()
		case im.at("%top"):
			im.pos += cLength(im.rest())
			head, code, _ := strings.Cut(im.text[start:im.pos], "{")
			im.declare(code, start+len(head)+1)
		case im.at("%"):
			im.readDirective(start, strings.Fields(stripComments(im.restOfLine())))
		default:
			im.readDefinition(start, im.restOfLine())
		}
	}
	im.rulesStart = im.pos
	im.restOfLine()
}

// skipIndentedCode passes the current line, and the indented ones after it up to a comment or a %{.
func (im *importer) skipIndentedCode() {
	im.restOfLine()
	for im.at(" ") || im.at("\t") {
		line := strings.TrimLeft(im.rest(), " \t")
		if strings.HasPrefix(line, "/*") || strings.HasPrefix(line, "%{") {
			return
		}
		im.restOfLine()
	}
}

// codeCloser returns what ends a %{. For golex, it must start a line.
func (im *importer) codeCloser() string {
	if im.golex != nil {
		return "\n%}"
	}
	return "%}"
}

// declare reads code that stands outside the rules, at offset.
func (im *importer) declare(code string, offset int) {
	if im.golex != nil {
		im.golex.before = append(im.golex.before, gosyntax.Piece{Code: code, Offset: offset})
		return
	}
	if !im.c.Declare(code, offset) {
		im.warnAboutFile(offset, "this code has too many #ifs to follow, so its macros and functions may be misread",
			"remove the branches that your build does not take")
	}
}

func (im *importer) readDefinition(start int, line string) {
	match := definitionLine.FindStringSubmatchIndex(line)
	if match == nil {
		im.errorAt(start, "this line is neither a definition nor a directive",
			"a definition is a name, blanks and a pattern; C code is indented, or between %{ and %}")
		return
	}
	d := &definition{name: line[:match[3]], text: line[match[4]:match[5]], offset: start + match[4]}
	if im.definitions[d.name] != nil {
		im.errorAt(start, fmt.Sprintf("%s is defined twice", d.name), "")
	}
	im.definitions[d.name] = d
	im.defined = append(im.defined, d)
}

func (im *importer) readDirective(start int, words []string) {
	directive := strings.ToLower(words[0])
	switch {
	case im.golex != nil && strings.HasPrefix(directive, "%yy"):
		// newGolexFile has read it.
	case strings.HasPrefix(directive, "%option"):
		// Golex needs no blank after the directive.
		words[0] = strings.TrimPrefix(directive, "%option")
		for _, option := range words {
			im.readOption(start, strings.ToLower(option))
		}
	case strings.HasPrefix(directive, "%s") || strings.HasPrefix(directive, "%x"):
		for _, name := range words[1:] {
			im.addCondition(start, name, directive[1] == 'x')
		}
	case cDirective.MatchString(directive):
		// These size or shape the C scanner, and change no token.
	default:
		im.warnAboutFile(start, fmt.Sprintf("the directive %.40s is not imported", words[0]), "")
	}
}

func (im *importer) readOption(start int, option string) {
	switch option {
	case "case-insensitive", "caseless", "nocase-sensitive", "nocaseful":
		im.foldCase = true
	case "case-sensitive", "caseful", "nocase-insensitive", "nocaseless":
		im.foldCase = false
	case "nodefault":
		im.noDefault = true
	case "lex-compat", "posix-compat":
		im.warnAboutFile(start, "%option "+option+" is not imported: patterns are read as flex reads them by default",
			"check definitions without parentheses, and counted repeats: ab{3} is abbb")
	}
}

func (im *importer) addCondition(start int, name string, exclusive bool) {
	if !conditionName.MatchString(name) {
		im.errorAt(start, fmt.Sprintf("%.40q cannot name a start condition", name), "")
		return
	}
	if im.condition(name) == nil {
		im.conditions = append(im.conditions, &condition{name, exclusive})
	}
}

// condition returns the start condition called name, or nil.
func (im *importer) condition(name string) *condition {
	for _, c := range im.conditions {
		if c.name == name {
			return c
		}
	}
	return nil
}

// maxErrors ends the reading of a file that is wrong throughout.
const maxErrors = 100

// A scope is the <A,B>{ that gives the rules up to its } their start conditions.
type scope struct {
	conditions []*condition
	offset     int
}

// readRules reads the rest of the file.
func (im *importer) readRules() {
	if im.golex != nil {
		im.readGolexRules()
		return
	}
	var scopes []scope
	for im.rest() != "" && !im.at("%%") && len(im.errors) < maxErrors {
		lineStart := im.pos
		im.skipBlanks()
		// Inside a scope, indentation means nothing.
		isIndented := im.pos > lineStart && len(scopes) == 0
		switch {
		case im.at("\n"):
			im.pos++
		case im.at("/*"):
			im.through("*/")
		case im.at("%{"):
			start := im.pos + len("%{")
			im.looseCode = append(im.looseCode, im.newAction(im.through("%}"), start))
		case im.at("}") && len(scopes) > 0:
			scopes = scopes[:len(scopes)-1]
			im.pos++
		case isIndented && im.rules == nil, im.at("//"):
			start := im.pos
			im.pos += cLength(im.rest())
			im.looseCode = append(im.looseCode, im.newAction(im.text[start:im.pos], start))
		case isIndented && !im.at("<"):
			im.readIndentedRule()
		default:
			scopes = im.readRuleOrScope(scopes)
		}
	}
	if len(scopes) > 0 {
		im.errorAt(scopes[0].offset, "this scope's { is never closed", "")
	}
	im.shareActions()
	im.restOfLine()
	im.declare(im.rest(), im.pos)
}

// readRuleOrScope reads a rule inside scopes, or the start of one more. It returns those that are open then.
func (im *importer) readRuleOrScope(scopes []scope) []scope {
	start := im.pos
	conditions := im.readConditions()
	if conditions != nil {
		im.pos += len(gapAhead.FindString(im.rest()))
		if im.at("{") && !useAhead.MatchString(im.rest()) {
			im.pos++
			return append(scopes, scope{conditions, start})
		}
	}
	for _, s := range scopes {
		conditions = append(conditions, s.conditions...)
	}
	im.readRule(start, conditions)
	return scopes
}

// readIndentedRule reads an indented line after the first rule. Flex takes it for a rule, and other lexes for code.
func (im *importer) readIndentedRule() {
	start := im.pos
	earlierErrors := im.errors
	im.readRule(start, nil)
	if len(im.errors) == len(earlierErrors) {
		return
	}
	// It is no rule, so it is passed over as code.
	im.errors = earlierErrors
	im.rules = im.rules[:len(im.rules)-1]
	im.pos = start + cLength(im.text[start:])
	im.warnAboutFile(start, "this indented text is no rule, and is not imported",
		"an action must start on the line of its pattern")
}

// readConditions reads <A,B> or <*>, if that is next.
func (im *importer) readConditions() (conditions []*condition) {
	list := conditionList.FindString(im.rest())
	isSeparator := func(c rune) bool { return strings.ContainsRune("<>, \t", c) }
	for _, name := range strings.FieldsFunc(list, isSeparator) {
		c := im.condition(name)
		switch {
		case c != nil:
			conditions = append(conditions, c)
		case name == "*":
			conditions = slices.Clone(im.conditions)
		default:
			im.errorAt(im.pos, fmt.Sprintf("unknown start condition %.40s", name), "declare it with %s or %x")
			conditions = append(conditions, im.conditions[0])
		}
	}
	im.pos += len(list)
	return conditions
}

// readRule reads the pattern and the action of the rule at start, whose conditions have been read.
func (im *importer) readRule(start int, conditions []*condition) {
	r := &rule{offset: start, conditions: conditions}
	im.skipBlanks()
	if im.at("<<EOF>>") {
		im.pos += len("<<EOF>>")
		r.pattern.atEOF = true
	} else {
		r.pattern = im.readPattern(r)
	}
	r.action = im.readAction()
	im.rules = append(im.rules, r)
}

// readAction returns nil for |.
func (im *importer) readAction() *action {
	im.skipBlanks()
	start := im.pos
	shared := sharedAhead.FindString(im.rest())
	if shared != "" {
		im.pos += len(shared)
		return nil
	}
	if im.at("%{") {
		return im.newAction(im.through("%}"), start+len("%{"))
	}
	code := im.rest()[:cLength(im.rest())]
	im.pos += len(code)
	if im.rest() == "" && code != "" {
		im.errorAt(start, "this action's { is never closed", "")
	}
	return im.newAction(code, start)
}

func (im *importer) newAction(code string, offset int) *action {
	return &action{code, offset, im.c.Action(code, offset)}
}

// shareActions gives each | action that of the next rule.
func (im *importer) shareActions() {
	for i, r := range slices.Backward(im.rules) {
		if r.action != nil {
			continue
		}
		if i == len(im.rules)-1 {
			im.errorAt(r.offset, "the last rule's action is |, but no rule follows", "")
			return
		}
		r.action = im.rules[i+1].action
	}
}
