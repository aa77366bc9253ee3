package main

import "sync"

// A scopes holds the names of each open block, the innermost last. A name's value says whether it is a type's.
type scopes struct{ blocks []map[string]bool }

func (s *scopes) open()  { s.blocks = append(s.blocks, map[string]bool{}) }
func (s *scopes) close() { s.blocks = s.blocks[:len(s.blocks)-1] }

func (s *scopes) declare(name string, isType bool) { s.blocks[len(s.blocks)-1][name] = isType }

func (s *scopes) isType(name string) bool {
	for i := len(s.blocks) - 1; i >= 0; i-- {
		if isType, declared := s.blocks[i][name]; declared {
			return isType
		}
	}
	return false
}

// scopesOf hands a parse's *scopes to its filter, which is only given the *Scanner.
// One variable would do for a program that parses one file at a time.
var scopesOf sync.Map

// markTypeNames is the spec's filter. It asks the parser's scopes about each name.
func markTypeNames(s *Scanner) func() Token {
	handed, _ := scopesOf.LoadAndDelete(s)
	names := handed.(*scopes)
	return func() Token {
		t := s.Next()
		if t.Kind == TokIdent && names.isType(s.Text(t)) {
			t.Kind = TokTypeName
		}
		return t
	}
}
