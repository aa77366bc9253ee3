package scanner

import (
	"fmt"
	"strings"
	"testing"
	"testing/iotest"
)

// A scanner may read ahead, but that must never show.

func TestGroupKnowsTheRuleAfterAPeek(t *testing.T) {
	s := NewStringScanner(strings.Repeat("ab ", 20_000))
	for i := 0; s.Peek().Kind != EOF; i++ {
		last := s.Next()
		peeked := s.Peek()
		// Asking seldom lets batches come in between, and meets their last tokens in turn.
		if i%701 > 1 || peeked.Kind == EOF {
			continue
		}
		first, _ := s.Group(last, "part")
		second, _ := s.Group(peeked, "part")
		if got, want := s.Text(first)+s.Text(second), "aba"[i%2:][:2]; got != want {
			t.Fatalf("at token %d, the groups are %q, want %q", i, got, want)
		}
	}
}

func TestGroupAtTheEndOfEveryBatch(t *testing.T) {
	input := strings.Repeat("ab ", 1000)
	for count := 1; count < 600; count++ {
		s := NewStringScanner(input)
		var last Token
		for i := 0; i < count; i++ {
			last = s.Next()
		}
		s.Peek()
		if group, _ := s.Group(last, "part"); s.Text(group) != "ba"[count%2:][:1] {
			t.Fatalf("after %d tokens, the group is %q", count, s.Text(group))
		}
	}
}

func TestPushModeAfterRestoreOpensAtTheLastToken(t *testing.T) {
	s := NewStringScanner("x y z")
	s.Next()
	s.Next()
	mark := s.Mark()
	s.Next()
	s.Restore(mark)
	s.PushMode(ModeMain)
	for s.Next().Kind != EOF {
	}
	if got := fmt.Sprint(s.Err()); !strings.HasPrefix(got, "1:3: ") {
		t.Error(got)
	}
}

func TestALineEndThatAReaderSplitsCountsOnce(t *testing.T) {
	const lines = 40_000
	for _, start := range []string{"", "x"} {
		s := NewReaderScanner(iotest.OneByteReader(strings.NewReader(start + strings.Repeat("\r\n", lines))))
		for s.Next().Kind != EOF {
		}
		if got := s.Position(s.Next().Start); got.Line != lines+1 {
			t.Errorf("the input ends at %v", got)
		}
	}
}

func TestPeekingAndThenSettingTheModeIsLinear(t *testing.T) {
	const size = 50_000
	for _, end := range []string{"", "\xFF"} {
		s := NewStringScanner(strings.Repeat("x", size) + end)
		steps = 0
		for i := 0; i < size; i++ {
			s.SetMode(ModeRaw)
			s.Peek()
			s.SetMode(ModeMain)
			s.Next()
		}
		if steps < size || steps > 100*size {
			t.Errorf("%d steps for %d bytes", steps, size)
		}
	}
}

func TestGroupsOfOlderTokensAreLinear(t *testing.T) {
	const size = 30_000
	s := NewStringScanner(strings.Repeat("ab ", size/3))
	var tokens []Token
	for s.Peek().Kind != EOF {
		tokens = append(tokens, s.Next())
	}
	s.SetMode(ModeRaw)
	steps = 0
	for _, token := range tokens {
		if _, found := s.Group(token, "part"); !found {
			t.Fatalf("%+v has no group", token)
		}
	}
	if steps > 100*size {
		t.Errorf("%d steps for %d bytes", steps, size)
	}
}
