package scanner

import "fmt"

func init() {
	spellGroups = func(s *Scanner, t Token, names []string) (text string) {
		for _, name := range names {
			if group, ok := s.Group(t, name); ok {
				text += fmt.Sprint(name, " ", group.Start, group.End, "; ")
			}
		}
		return text
	}
}
