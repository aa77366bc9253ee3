package scanner

import (
	"errors"
	"fmt"
)

// A token's value is spelled after its groups, so it is asked for wherever those are.
func init() {
	groupsAlone := spellGroups
	spellGroups = func(s *Scanner, t Token, names []string) string {
		value, err := s.Value(t)
		appended, appendErr := s.AppendValue([]byte("kept"), t)
		if string(appended) != "kept"+value || spellError(err) != spellError(appendErr) {
			return fmt.Sprintf("AppendValue gives %q and %v, Value %q and %v", appended, appendErr, value, err)
		}
		var located *Error
		if err != nil && !errors.As(err, &located) {
			return fmt.Sprintf("an error of type %T", err)
		}
		return groupsAlone(s, t, names) + fmt.Sprintf("%q %s", value, spellError(err))
	}
}
