package spec_test

import (
	"strings"
	"testing"
)

func TestNestedBracesAreNoPitfall(t *testing.T) {
	const faulty = "tokens: [{name: A, literal: a, ‸skp: true}]\n"
	for _, sound := range []string{
		"goyacc: {tokens: {A: NAME}}",
		"goyacc: {tokens: {A: NAME}}  # a remark",
		"goyacc: {tokens: {A: NAME}, parser: p.y}",
		"input: {line_ends: cr}",
		"modes: {M: [{literals: {B: b}}]}",
	} {
		wantDiagnostics(t, faulty+sound, `did you mean "skip"?`)
	}
}

func TestUnquotedUntilAndInput(t *testing.T) {
	wantDiagnostics(t, rule+"literal: a\ntests:\n- input: ‸{a}\n  tokens: []", "write '{a}'")
	wantDiagnostics(t, rule+"literal: a\ntests: [{input: ‸[a], tokens: []}]", "write '[a]'")
	wantDiagnostics(t, rule+"literal: a\n    until: ‸[a-z]+", "write '[a-z]+'")
}

func TestQuotingHintsInALongLine(t *testing.T) {
	rules := strings.Repeat("{name: A, literal: a}, ", 5000)
	wantDiagnostics(t, "tokens: [{name: B, pattern: ‸[a-z]+}, "+rules+"]", "write '[a-z]+'")
}
