package csyntax

func truth(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

// ApplyUnary works out operator on a.
func ApplyUnary(operator string, a int64) (result int64, ok bool) {
	switch operator {
	case "!":
		return truth(a == 0), true
	case "~":
		return ^a, true
	case "-", "+":
		return Apply(operator, 0, a)
	}
	return 0, false
}

var operators = map[string]func(a, b int64) int64{
	"+":  func(a, b int64) int64 { return a + b },
	"-":  func(a, b int64) int64 { return a - b },
	"*":  func(a, b int64) int64 { return a * b },
	"&":  func(a, b int64) int64 { return a & b },
	"|":  func(a, b int64) int64 { return a | b },
	"<<": func(a, b int64) int64 { return a << uint64(b) },
	"==": func(a, b int64) int64 { return truth(a == b) },
	"!=": func(a, b int64) int64 { return truth(a != b) },
	"<":  func(a, b int64) int64 { return truth(a < b) },
	"<=": func(a, b int64) int64 { return truth(a <= b) },
	">":  func(a, b int64) int64 { return truth(a > b) },
	">=": func(a, b int64) int64 { return truth(a >= b) },
	"&&": func(a, b int64) int64 { return truth(a != 0 && b != 0) },
	"||": func(a, b int64) int64 { return truth(a != 0 || b != 0) },
}

// Apply works out operator on a and b, if it is one of the common ones.
func Apply(operator string, a, b int64) (result int64, ok bool) {
	apply, ok := operators[operator]
	if !ok {
		return 0, false
	}
	return apply(a, b), true
}

// Fold returns the value of e if it is made of numbers, and of names whose values lookUp knows.
func (e *Expr) Fold(lookUp func(name string) (int64, bool)) (value int64, known bool) {
	switch e.Op {
	case Number, Char:
		return e.Value, true
	case Name:
		return lookUp(e.Text)
	case Unary:
		a, aKnown := e.Args[0].Fold(lookUp)
		if aKnown {
			return ApplyUnary(e.Text, a)
		}
	case Binary:
		a, aKnown := e.Args[0].Fold(lookUp)
		b, bKnown := e.Args[1].Fold(lookUp)
		switch {
		case aKnown && bKnown:
			return Apply(e.Text, a, b)
		case e.Text == "&&" && (aKnown && a == 0 || bKnown && b == 0):
			return 0, true
		case e.Text == "||" && (aKnown && a != 0 || bKnown && b != 0):
			return 1, true
		}
	}
	return 0, false
}
