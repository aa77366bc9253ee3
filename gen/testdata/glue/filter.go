package p

// s has the name that a careless lexer would give its scanner.
func s(scanner *LexScanner) func() LexToken {
	return func() LexToken {
		t := scanner.Next()
		switch scanner.Text(t) {
		case "refused":
			t = scanner.Fail(t, "this word is refused")
		case "illegal":
			t.Kind = LexTokIllegal
		case "unknown":
			t.Kind = 1000
		case "assign":
			t.Kind = LexTokAssign
		}
		return t
	}
}
