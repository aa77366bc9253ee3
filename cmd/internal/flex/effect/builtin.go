package effect

import (
	"cmp"
	"fmt"

	"github.com/kleene-lex/kleene/cmd/internal/flex/csyntax"
)

// This file holds flex's own functions and macros.

const (
	lookAheadHint = "to look ahead without consuming, use the key followed_by"
	readHint      = "match the text with a pattern or a mode, or read it with the scanner's Rest and Advance"
	bufferHint    = "give each file or string a scanner of its own"
	// DefineHint is for a call of something that the file does not define.
	DefineHint = "copy its definition into the file, or an empty one if it leaves the scanner alone, and import again"
	// ModeHint is for a change of start condition that a spec cannot make.
	ModeHint = "for nesting, use push and pop; otherwise call the scanner's SetMode, PushMode or PopMode from Go"
)

// tokenChangers have no counterpart in a spec. The hints say what comes nearest.
var tokenChangers = map[string]string{
	"REJECT":              "to leave texts to other rules, use the key except",
	"unput":               lookAheadHint,
	"yyunput":             lookAheadHint,
	"input":               readHint,
	"yyinput":             readHint,
	"yyrestart":           bufferHint,
	"yy_switch_to_buffer": bufferHint,
	"yypush_buffer_state": bufferHint,
	"yypop_buffer_state":  bufferHint,
	"yy_scan_string":      bufferHint,
	"yy_scan_bytes":       bufferHint,
	"yy_scan_buffer":      bufferHint,
	"YY_NEW_FILE":         bufferHint,
	"yy_flush_buffer":     bufferHint,
	"YY_FLUSH_BUFFER":     bufferHint,
	"yy_set_bol":          "",
}

var builtins = csyntax.WordSet("BEGIN yy_push_state yy_pop_state yymore yyless yyterminate yylex YY_BREAK")

func isFlexCall(name string) bool {
	_, changes := tokenChangers[name]
	return changes || builtins[name]
}

// isScannersOwn reports whether e is a variable or field in which flex keeps its place or its state.
func isScannersOwn(e *csyntax.Expr) bool {
	if e.Op == csyntax.Unary {
		return isScannersOwn(e.Args[0]) && e.Args[0].Text != "yytext"
	}
	return (e.Op == csyntax.Name || e.Op == csyntax.Member) && scannersOwn[e.Text]
}

var scannersOwn = csyntax.WordSet(`yyin yytext yyleng yyin_r yytext_r yyleng_r yytext_ptr yy_start yy_init yy_cp yy_bp
	yy_c_buf_p yy_hold_char yy_n_chars yy_buf_pos yy_at_bol yy_more_flag yy_more_len yy_start_stack_ptr`)

// flexCall follows e, which calls flex's own function or macro name with args.
func (r *run) flexCall(name string, e *csyntax.Expr, s state, args []value) state {
	var argument value
	if len(args) > 0 {
		argument = args[0]
	}
	switch name {
	case "BEGIN", "yy_push_state":
		s = r.enter(name, e, s, argument)
	case "yy_pop_state":
		s = r.pop(e, s)
	case "yymore":
		s.More = true
	case "yyless":
		s = r.less(e, s, argument)
	case "yyterminate":
		s.value = numberValue(0)
		s.flow = terminating
	case "YY_BREAK":
		s.flow = breaking
	case "yylex":
		s.scannedOn++
		return s.with(value{sort: nextToken})
	default:
		r.Other = true
		r.doubt(e.Offset, name+" changes the tokens, and is not imported", tokenChangers[name])
	}
	return s.with(value{})
}

const tooManyMoves = "the action pushes or pops more than once, and only the first time is imported"

// enter follows e, which goes to the start condition target by call: "BEGIN" or "yy_push_state".
func (r *run) enter(call string, e *csyntax.Expr, s state, target value) state {
	if !target.known || target.number < 0 || target.number >= int64(len(r.conditions)) {
		r.doubtTarget(call, e, target)
		return s
	}
	name := r.conditions[target.number]
	hasPushed := s.Move.Push != ""
	switch {
	case call == "BEGIN" && !hasPushed:
		s.Move.Switch = name
	case call == "BEGIN" || !hasPushed:
		s.Move.Push = name
	default:
		r.doubt(e.Offset, tooManyMoves, ModeHint)
	}
	return s
}

// doubtTarget is for enter, when target is no known start condition.
func (r *run) doubtTarget(call string, e *csyntax.Expr, target value) {
	r.ask(target)
	r.Other = true
	if r.golex != nil {
		call = "change of start condition"
	}
	what := cmp.Or(target.name+sourceName(target.variable), "its start condition")
	msg := fmt.Sprintf("this %s is not imported, since %.40s is only known when the code runs", call, what)
	r.doubt(e.Offset, msg, ModeHint)
}

func (r *run) pop(e *csyntax.Expr, s state) state {
	switch {
	case s.Move.Push != "":
		s.Move.Push = ""
	case s.Move.Pop:
		r.doubt(e.Offset, tooManyMoves, ModeHint)
	default:
		s.Move = Move{Pop: true}
	}
	return s
}

// maxCut is the limit of a counted repeat.
const maxCut = 1000

// less follows e, which is yyless(kept). If kept is counted from yyleng, its number is 0 or less.
func (r *run) less(e *csyntax.Expr, s state, kept value) state {
	n := int(kept.number)
	switch {
	case kept.known && kept.number >= 0 && kept.number <= maxCut:
		s.Cut = Cut{FromStart: true, N: n}
	case kept.sort == length && kept.number <= 0 && kept.number >= -maxCut && !s.Cut.FromStart:
		s.Cut.N -= n
	case kept.sort == length && kept.number <= 0 && kept.number >= -int64(s.Cut.N):
		s.Cut.N += n
	default:
		r.Other = true
		r.doubt(e.Offset, "yyless keeps a length that the code works out, and is not imported", lookAheadHint)
	}
	return s
}
