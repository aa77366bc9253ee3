package gen_test

import (
	"fmt"
	"strings"
	"testing"
)

// chainOfModes returns a spec with so many modes beside Main. Each pushes the next with an unclosed of its own.
func chainOfModes(count int) string {
	var yaml strings.Builder
	yaml.WriteString("tokens:\n  - {name: Open, literal: '(', push: M0, unclosed: never closed}\nmodes:\n")
	for i := range count {
		fmt.Fprintf(&yaml, "  M%d:\n    - {name: Open, literal: '(', push: M%d, unclosed: open in M%[1]d}\n", i, (i+1)%count)
		yaml.WriteString("    - {name: Close, literal: ')', pop: true}\n")
	}
	return yaml.String()
}

// A mode and an unclosed share one entry of the stack, so a higher limit on modes may need more bits there.
func TestUnclosedWorksWithTheMostModes(t *testing.T) {
	const most = 999
	if _, err := compile(chainOfModes(most + 1)); err == nil {
		t.Fatal("a spec may have more modes than this test has")
	}
	opened := strings.Repeat("(", most)
	runTrials(t, []trial{{yaml: chainOfModes(most), inputs: []string{opened, opened + "(", opened + "(()"}}})
}
