package gen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/kleene-lex/kleene/spec"
)

// writeIndent writes the settings of indent, and the role that it gives each kind.
func (w *writer) writeIndent(indent *spec.Indent) {
	w.constants("The settings of indentation.",
		constant{"kleeneNewline", w.kind(indent.Newline)},
		constant{"kleeneIndent", w.kind(indent.Indent)},
		constant{"kleeneDedent", w.kind(indent.Dedent)},
		constant{"kleeneTab", jen.Lit(indent.Tab)})

	skipped := alwaysSkipped(w.spec)
	w.byKind("kleeneRoles", "says what each kind means for indentation.", "kleeneRole", func(kind spec.KindID) jen.Code {
		switch {
		case kind == indent.Newline:
			return w.id("kleeneEndsLine")
		case slices.Contains(indent.Open, kind):
			return w.id("kleeneOpens")
		case slices.Contains(indent.Close, kind):
			return w.id("kleeneCloses")
		case skipped[kind]:
			return w.id("kleeneIgnored")
		}
		return nil
	})
}

// alwaysSkipped says of each kind whether it has rules, and all of them skip it.
func alwaysSkipped(s *spec.Spec) []bool {
	skipped := make([]bool, len(s.Kinds))
	for _, rule := range s.Rules {
		skipped[rule.Kind] = true
	}
	for _, rule := range s.Rules {
		skipped[rule.Kind] = skipped[rule.Kind] && rule.Skip
	}
	return skipped
}
