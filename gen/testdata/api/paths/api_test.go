package scanner

import (
	"io"
	"strings"
	"testing"
	"unsafe"
)

// These tests count how often each path is taken. A wrong choice gives the right tokens, so no other test would notice.

const line = "if alpha + { beta.gamma \"a text\" } # a comment\n"

const tokensInLine = 9

// work scans with each way to open a scanner, calls atToken after every token, and then check.
func work(t *testing.T, input string, atToken func(*Scanner, Token), check func(way string, tokens int) bool) {
	t.Helper()
	for way, s := range map[string]*Scanner{
		"slice": NewScanner([]byte(input)), "string": NewStringScanner(input), "reader": NewReaderScanner(strings.NewReader(input)),
	} {
		steps, cursorMatches, exactScans, blocks, corrections = 0, 0, 0, 0, 0
		tokens := 0
		for token := s.Next(); token.Kind != EOF; token = s.Next() {
			tokens++
			atToken(s, token)
		}
		if !check(way, tokens) {
			t.Errorf("%s: %d tokens take %d steps, %d matches of the cursor, %d exact scans, %d blocks and %d corrections",
				way, tokens, steps, cursorMatches, exactScans, blocks, corrections)
		}
	}
}

func nothing(*Scanner, Token) {}

func peek(s *Scanner, _ Token) { s.Peek() }

func TestShortInputTakesOnlyTheFastLoop(t *testing.T) {
	for _, atToken := range []func(*Scanner, Token){nothing, peek} {
		work(t, line+line, atToken, func(way string, tokens int) bool {
			// A reader's first and last tokens need a read.
			return blocks == 0 && (exactScans == 0 || way == "reader" && exactScans <= 4) && tokens == 2*tokensInLine
		})
	}
}

func TestBlanksAreNoMatchOfTheirOwn(t *testing.T) {
	work(t, strings.Repeat("a  ", 100), nothing, func(_ string, tokens int) bool { return cursorMatches < tokens+5 })
}

func TestLongInputTakesTheLanes(t *testing.T) {
	units := map[string]string{"plain": line, "stray": "a ? b ", "back-up": "a..b ", "non-ASCII": "größe + 名前 ", "lookahead": "2 x + 3 + "}
	for name, unit := range units {
		for _, atToken := range []func(*Scanner, Token){nothing, peek} {
			work(t, strings.Repeat(unit, 5000), atToken, func(_ string, tokens int) bool {
				if engine == "small" {
					return name != "plain" || exactScans < tokens/100
				}
				if name == "back-up" {
					return blocks > 0 && exactScans < tokens/3 // the lanes are wrong for the token after it
				}
				return blocks > 0 && exactScans < tokens/20 && (name != "plain" || cursorMatches < tokens/20)
			})
		}
	}
}

func TestLongTokensLeaveTheLanes(t *testing.T) {
	input := strings.Repeat(`"`+strings.Repeat("x", 500)+`" `, 4000)
	work(t, input, nothing, func(_ string, tokens int) bool { return blocks < 100 && exactScans < tokens/10 })
}

func TestAReaderOfSmallPiecesTakesTheLanes(t *testing.T) {
	var pieces []io.Reader
	for range make([]struct{}, 100) {
		pieces = append(pieces, strings.NewReader(strings.Repeat(line, 20)))
	}
	blocks = 0
	for s := NewReaderScanner(io.MultiReader(pieces...)); s.Next().Kind != EOF; {
	}
	if engine != "small" && blocks < len(pieces)/2 {
		t.Errorf("%d blocks", blocks)
	}
}

func TestWrongGuessesAreCorrected(t *testing.T) {
	// After two stray characters, the lanes guess that they are inside a string.
	input := strings.Repeat("?? "+strings.Repeat("a b ", 100), 100)
	work(t, input, nothing, func(_ string, tokens int) bool {
		return exactScans < tokens/10 && (engine == "small" || corrections > 0)
	})
}

func TestACallerWhoAsksLeavesTheLanes(t *testing.T) {
	input := strings.Repeat(line, 5000)
	for _, atToken := range []func(*Scanner, Token){
		func(s *Scanner, _ Token) { s.Mode() },
		func(s *Scanner, _ Token) { s.Mark() },
		func(s *Scanner, token Token) { s.Group(token, "value") },
	} {
		work(t, input, atToken, func(_ string, tokens int) bool {
			return blocks <= 1 && exactScans < tokens/20 && steps < 2*len(input)
		})
	}
}

func TestBacktrackingTakesTheFastLoop(t *testing.T) {
	s := NewStringScanner(strings.Repeat(line, 5000))
	exactScans, blocks = 0, 0
	for s.Next().Kind != EOF {
		mark := s.Mark()
		s.Next()
		s.Restore(mark)
	}
	if blocks > 1 || exactScans > 5000*tokensInLine/20 {
		t.Errorf("%d blocks and %d exact scans", blocks, exactScans)
	}
}

var kept *Scanner

func TestAScannerOfAShortStringIsLight(t *testing.T) {
	const input = line + "größe..x ? \"never closed, and longer than a search may read unnoticed"
	allocations := testing.AllocsPerRun(10, func() {
		kept = NewStringScanner(input)
		for kept.Peek().Kind != EOF {
			token := kept.Next()
			kept.Position(token.End)
			kept.Position(token.Start)
			kept.Text(token)
			kept.Group(token, "value")
		}
	})
	if size := unsafe.Sizeof(*kept); allocations != 1 || size > 512 {
		t.Errorf("%v allocations, and a scanner of %d bytes", allocations, size)
	}
}
