package effect

import (
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/flex/csyntax"
)

// This file finds what a name or a field stands for.

// variable returns the key of the variable or field that e is, or "".
func (r *run) variable(e *csyntax.Expr, s state) string {
	switch e.Op {
	case csyntax.Name:
		if _, declared := s.variables[r.local(e.Text)]; declared {
			return r.local(e.Text)
		}
		if !r.isConstant(e) {
			return e.Text
		}
	case csyntax.Member:
		owner := r.variable(e.Args[0], s)
		// A parameter that points to an object stands for that object.
		pointer := s.variables[owner]
		if pointer.sort == unknown && pointer.variable != "" {
			owner = pointer.variable
		}
		if owner != "" {
			return owner + "." + e.Text
		}
	}
	return ""
}

// isConstant reports whether the name e is a constant. For one from a header, it guesses by the spelling
// and by whether the file ever changes it.
func (r *run) isConstant(e *csyntax.Expr) bool {
	_, declared := r.file.Constant(e.Text)
	switch {
	case declared, e.Qualified:
		return true
	case r.file.IsVariable(e.Text):
		return false
	}
	// In Go, the spelling says nothing.
	return r.golex != nil || !isSmall(e.Text) || r.smallKinds[e.Text]
}

func (r *run) conditionValue(name string) value {
	return value{sort: condition, name: name, number: int64(slices.Index(r.conditions, name)), known: true}
}

func (r *run) name(e *csyntax.Expr, s state) value {
	variable := r.variable(e, s)
	if v, isSet := s.variables[variable]; isSet {
		if v.sort == constant {
			v.variable = variable
		}
		return v
	}
	switch e.Text {
	case "yytext":
		return value{sort: text}
	case "yyleng":
		return value{sort: length}
	case "YY_START", "YYSTATE":
		return r.current(s)
	case "YY_NULL", "NULL", "nullptr", "false", "true":
		return truthValue(e.Text == "true")
	}
	// Golex declares no names for start conditions, so there the file's own constants say which is which.
	declared, _ := r.file.Constant(e.Text)
	isRedeclared := r.golex != nil && declared.Known
	switch {
	case !e.Qualified && !isRedeclared && slices.Contains(r.conditions, e.Text):
		return r.conditionValue(e.Text)
	case variable != "":
		return r.read(s, variable)
	}
	return r.constantValue(e.Text)
}

func (r *run) constantValue(name string) value {
	c, _ := r.file.Constant(name)
	return value{sort: constant, name: name, number: c.Value, known: c.Known}
}

func (r *run) member(e *csyntax.Expr, s state) value {
	variable := r.variable(e, s)
	switch {
	case variable != "":
		return r.read(s, variable)
	case e.Args[0].Op == csyntax.Name && csyntax.IsShouted(e.Text):
		return value{sort: constant, name: e.Text} // Tokens.NAME
	}
	return value{}
}

// current returns YY_START.
func (r *run) current(s state) value {
	switch {
	case s.Move.Push != "":
		return r.conditionValue(s.Move.Push)
	case s.Move.Switch != "":
		return r.conditionValue(s.Move.Switch)
	case s.Move.Pop:
		return value{}
	}
	r.AsksCondition = true
	return r.conditionValue(r.in.Condition)
}
