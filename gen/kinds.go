package gen

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/kleene-lex/kleene/spec"
)

func (w *writer) writeKinds() {
	matches := w.describeKinds()
	w.file.Line().Add(comment("The kinds of token."))
	w.file.Const().DefsFunc(func(g *jen.Group) {
		for id, kind := range w.spec.Kinds {
			if kind.Doc != "" {
				for line := range strings.SplitSeq(kind.Doc, "\n") {
					g.Add(comment(line))
				}
			}
			constant := w.kind(spec.KindID(id))
			if id == 0 {
				constant.Add(w.id("Kind")).Op("=").Iota()
			}
			g.Add(constant.Add(comment(matches[id])))
		}
	})
}

// describeKinds says in a few characters what each kind matches.
func (w *writer) describeKinds() []string {
	matches := make([]string, len(w.spec.Kinds))
	matches[spec.EOF], matches[spec.Illegal] = "the end of the input", "text that is no token"
	if indent := w.spec.Indent; indent != nil {
		matches[indent.Indent], matches[indent.Dedent] = "empty: a block starts", "empty: a block ends"
	}
	for _, rule := range w.spec.Rules {
		if rule.Kind <= spec.Illegal {
			continue
		}
		text := rule.Text.Value
		if rule.IsLiteral {
			text = strconv.Quote(text)
		} else if strings.Contains(text, "\n") {
			text = strings.Join(strings.Fields(text), " ")
		}
		if rule.Skip {
			text = "skipped: " + text
		}
		if described := &matches[rule.Kind]; *described == "" {
			*described = abridged(text)
		} else if !strings.HasSuffix(*described, " and more") {
			*described += " and more"
		}
	}
	return matches
}

func (w *writer) writeModes() {
	if !w.spec.HasModes() {
		return
	}
	w.file.Line().Add(comment("The modes. Scanning starts in the first."))
	w.file.Const().DefsFunc(func(g *jen.Group) {
		g.Add(w.mode(spec.Main), w.id("Mode")).Op("=").Iota()
		for id := range w.spec.Modes[1:] {
			g.Add(w.mode(spec.ModeID(id + 1)))
		}
	})
}

// writeRules writes the names, and what rules do beyond giving a token.
func (w *writer) writeRules() {
	var kinds, modes, messages []string
	for _, kind := range w.spec.Kinds {
		kinds = append(kinds, kind.Name)
	}
	for _, mode := range w.spec.Modes {
		modes = append(modes, mode.Name)
	}
	w.strings("kleeneKindNames", "is indexed by kind.", kinds)
	w.strings("kleeneModeNames", "is indexed by mode.", modes)

	rules := []jen.Code{jen.Values()}
	for _, action := range w.tables.Rules[1:] {
		if action.Error != "" && !slices.Contains(messages, action.Error) {
			messages = append(messages, action.Error)
		}
		rules = append(rules, w.rule(action, slices.Index(messages, action.Error)+1))
	}
	w.array("kleeneRules", "holds the rules that special accepts name.", w.id("kleeneRule"), rules)
	w.strings("kleeneMessages", "holds the messages of error rules.", messages)
	if indent := w.spec.Indent; indent != nil {
		w.writeIndent(indent)
	}
}

var moveNames = [...]string{spec.Push: "kleenePush", spec.Switch: "kleeneSwitch", spec.Pop: "kleenePop"}

func (w *writer) rule(action spec.Action, message int) jen.Code {
	return jen.ValuesFunc(func(g *jen.Group) {
		field := func(name string, applies bool, value jen.Code) {
			if applies {
				g.Id(name).Op(":").Add(value)
			}
		}
		field("kind", !action.More, w.kind(action.Kind))
		field("skip", action.Skip, jen.True())
		field("more", action.More, jen.True())
		field("message", message != 0, jen.Lit(message))
		field("move", action.Move != spec.Stay, w.id(moveNames[action.Move]))
		field("target", action.Move == spec.Push || action.Move == spec.Switch, w.mode(action.Target))
	})
}

func (w *writer) writeIndent(indent *spec.Indent) {
	w.constants("The settings of the off-side rule.",
		constant{"kleeneNewline", w.kind(indent.Newline)},
		constant{"kleeneIndent", w.kind(indent.Indent)},
		constant{"kleeneDedent", w.kind(indent.Dedent)},
		constant{"kleeneTab", jen.Lit(indent.Tab)})

	roles := make([]string, len(w.spec.Kinds))
	returned := make([]bool, len(w.spec.Kinds))
	for _, rule := range w.spec.Rules {
		returned[rule.Kind] = returned[rule.Kind] || !rule.Skip
	}
	for kind := spec.Illegal + 1; int(kind) < len(roles); kind++ {
		switch {
		case kind == indent.Newline:
			roles[kind] = "kleeneEndsLine"
		case slices.Contains(indent.Open, kind):
			roles[kind] = "kleeneOpens"
		case slices.Contains(indent.Close, kind):
			roles[kind] = "kleeneCloses"
		case !returned[kind]:
			roles[kind] = "kleeneIgnored"
		}
	}
	var items []jen.Code
	for kind, role := range roles {
		if role != "" {
			items = append(items, w.kind(spec.KindID(kind)).Op(":").Add(w.id(role)))
		}
	}
	w.declare("kleeneRoles", "is indexed by kind.", jen.Index(jen.Lit(len(roles))).Add(w.id("kleeneRole")), items)
}
