package flex

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/kleene-lex/kleene/spec"
)

// An action is as much of a rule's C code as a spec can say.
type action struct {
	shared bool   // it is |
	kind   string // empty if it returns nothing
	more   bool
	move   spec.Move
	target *condition // nil for the condition that the rule matches in
	code   string     // all of it, if there is more to it than the above
}

var (
	sharedAhead     = regexp.MustCompile(`^\|[ \t]*(/\*.*\*/[ \t]*|//.*)?\n`)
	returnStatement = regexp.MustCompile(`(?s)^return\b[\s(]*(.*?)[\s)]*$`)
	moveStatement   = regexp.MustCompile(`^(BEGIN|yy_push_state)\b[\s(]*(\w+)[\s)]*(,\s*\w+\s*\))?$`)
	plainCall       = regexp.MustCompile(`^(yy_pop_state|yymore)\s*\(\s*\w*\s*\)$`)
	returnedName    = regexp.MustCompile(`^(?:\w+(?:::|\.))*([A-Za-z_]\w*)$`)
	returnedChar    = regexp.MustCompile(`^'(\\.[0-9A-Fa-f]*|[^\\'])'$`)
	returnedText    = regexp.MustCompile(`^(\(?[a-z ]+\)\s*)?(yytext\s*\[\s*0\s*\]|\*\s*yytext)$`)
	anyReturn       = regexp.MustCompile(`\breturn\b`)
	anyMove         = regexp.MustCompile(`\b(BEGIN|yy_push_state|yy_pop_state|yymore)\b`)
	tokenChanger    = regexp.MustCompile(`\b(REJECT\b|(?:yyless|unput|yyunput|input|yyinput|yyterminate|yyrestart|yy_set_bol|yy_switch_to_buffer|yypush_buffer_state|yypop_buffer_state)\s*\()`)
)

// tokenChangerHints say what comes nearest to the calls that change which tokens a scanner gives.
var tokenChangerHints = map[string]string{
	"REJECT":  "to leave texts to other rules, use the key except",
	"yyless":  "to look ahead without consuming, use the key followed_by",
	"unput":   "to look ahead without consuming, use the key followed_by",
	"input":   "match the text with a pattern or a mode, or read it with the scanner's Rest and Advance",
	"yyinput": "match the text with a pattern or a mode, or read it with the scanner's Rest and Advance",
}

// maxActionSize keeps the search for nested blocks quick. No action that a spec can say is near it.
const maxActionSize = 1 << 14

func (im *importer) readAction(r *rule) {
	im.skipBlanks()
	start := im.pos
	var code string
	switch shared := sharedAhead.FindString(im.rest()); {
	case shared != "":
		r.action.shared, im.pos = true, im.pos+len(shared)
		return
	case im.at("%{"):
		code, start = im.through("%}"), start+len("%{")
	default:
		code = im.rest()[:cLength(im.rest())]
		if im.pos += len(code); im.rest() == "" && code != "" {
			im.errorAt(start, "this action's { is never closed", "")
		}
	}
	if r.pattern.atEOF {
		r.action.code = code
	}
	understood := len(code) <= maxActionSize && im.interpret(r, start, stripComments(code))
	bare := stripOpaque(code)
	reported := map[string]bool{}
	for _, match := range tokenChanger.FindAllStringIndex(bare, -1) {
		if name := strings.TrimRight(bare[match[0]:match[1]], "( \t\n"); !reported[name] {
			reported[name] = true
			im.warnAbout(r, start+match[0], name+" changes the tokens, and is not imported", tokenChangerHints[name])
		}
	}
	if !understood && !r.pattern.atEOF {
		r.action.code = code
		outcome := "the rule is skipped"
		if r.action.kind != "" {
			outcome = "the rule gives " + r.action.kind
		} else if r.action.more {
			outcome = "the rule keeps its text"
		}
		im.warnAt(start, "this action's C code is only kept as a comment; "+outcome, "do the rest in Go, on the tokens")
	}
}

// interpret fills in the rule's action, and reports whether that is all that the code does.
func (im *importer) interpret(r *rule, start int, code string) (understood bool) {
	understood = true
	a, guarded := &r.action, false
	for _, statement := range statements(code) {
		move, call, returned := moveStatement.FindStringSubmatch(statement), plainCall.FindStringSubmatch(statement), returnStatement.FindStringSubmatch(statement)
		switch bare := stripOpaque(statement); {
		case returned != nil:
			kind, exact := im.kindOf(r, start, returned[1])
			if a.kind = kind; a.more {
				a.more, exact = false, false
				im.warnAbout(r, start, "yymore before a return puts this text in two tokens, and is not imported", "")
			}
			return understood && exact
		case call != nil && call[1] == "yymore":
			a.more = true
		case call != nil || move != nil:
			understood = im.setMove(r, start, move) && understood
		case anyMove.MatchString(bare):
			im.warnAbout(r, start, anyMove.FindString(bare)+" depends on C code here, and is not imported", "call the scanner's PushMode or PopMode from Go")
			fallthrough
		default:
			understood, guarded = false, guarded || anyReturn.MatchString(bare)
		}
	}
	if guarded && !a.more {
		a.kind = im.kinds.forRule(im.lineOf(r.offset))
	}
	return understood
}

// setMove takes nil for yy_pop_state.
func (im *importer) setMove(r *rule, start int, statement []string) bool {
	move, target := spec.Pop, (*condition)(nil)
	if statement != nil {
		if move = spec.Push; statement[1] == "BEGIN" {
			move = spec.Switch
		}
		switch name := statement[2]; name {
		case "0":
			target = im.conditions[0]
		case "YY_START", "YYSTATE":
		default:
			if target = im.condition(name); target == nil {
				im.warnAbout(r, start, fmt.Sprintf("%.40s is no start condition, so this %s is not imported", name, statement[1]),
					"to go back to an earlier mode, enter with push and leave with pop")
				return false
			}
		}
	}
	a := &r.action
	switch {
	case a.move == spec.Stay:
		a.move, a.target = move, target
	case move == spec.Switch && a.move != spec.Pop && target != nil:
		a.target = target
	default:
		im.warnAbout(r, start, "only the action's first change of start condition is imported", "")
		return false
	}
	return true
}

// kindOf names the kind for a returned expression, and reports whether the name says it all.
func (im *importer) kindOf(r *rule, start int, expression string) (kind string, exact bool) {
	if match := returnedName.FindStringSubmatch(expression); match != nil {
		if kind = im.kinds.forName(match[1], im.conditions); kind != match[1] {
			im.warnAbout(r, start, fmt.Sprintf("the name %.40s is taken in the Go scanner, so the kind is %.41s", match[1], kind), "")
		}
		return kind, true
	}
	if match := returnedChar.FindStringSubmatch(expression); match != nil {
		return im.kinds.forChar((&translator{importer: im, text: match[1]}).char()), true
	}
	if returnedText.MatchString(expression) {
		return im.kinds.own("Char"), true
	}
	return im.kinds.forRule(im.lineOf(r.offset)), false
}
