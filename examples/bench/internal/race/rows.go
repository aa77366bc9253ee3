package race

import (
	"bytes"
	"fmt"
	"go/scanner"
	"go/token"
	"log"
	"slices"
	"testing"
)

// A result is a row of the first table, in megabytes a second. 0 means that the tool took no part.
type result struct {
	name                    string
	kleene, re2go, ragel, c float64
}

func (t *track) againstPeers() (results []result) {
	fmt.Print("| Work | Input | Kleene | re2go | Kleene / re2go | Ragel -G2 | re2c, gcc -O2 | Look-up loop |\n|---|--:|--:|--:|--:|--:|--:|--:|\n")
	for _, row := range []struct {
		name, grammar string
		load          func() corpus
	}{
		{"Go source", "golang", goSource},
		{"C headers", "c", cHeaders},
		{"JSON, string-heavy", "json", jsonStrings},
		{"JSON, number-heavy", "json", jsonNumbers},
		{"Non-ASCII names", UnicodeC, nonASCII},
		{"SQL, 1,000 states", "sql", sqlQueries},
		{"A back-up every few tokens", "golang", func() corpus { return damagedGo("..") }},
		{"An illegal character every few tokens", "golang", func() corpus { return damagedGo("?") }},
		{"80 bytes, each input new", "golang", shortInputs},
		{"80 bytes, one input again and again", "golang", func() corpus { return slices.Repeat(shortInputs()[:1], 10_000) }},
	} {
		if !t.only.MatchString(row.name) {
			continue
		}
		all := row.load()
		files := t.agreed(row.grammar, all)
		var jobs []job
		for _, tool := range []Tool{Kleene, Re2go, Re2goIfs, Ragel, Re2cC} {
			jobs = append(jobs, job{t.find(row.grammar, tool).Sum, files})
		}
		speeds := t.speeds(append(jobs, job{lookUp, files})...)
		r := result{row.name, speeds[0], max(speeds[1], speeds[2]), speeds[3], speeds[4]}
		input := fmt.Sprintf("%.1f MB", float64(files.size())/1e6)
		if len(files) < len(all) {
			input += fmt.Sprintf(" (%d of %d files left out)", len(all)-len(files), len(all))
		}
		fmt.Printf("| %s | %s | %s | %s | **%.2f** | %s | %s | %s |\n",
			r.name, input, cell(r.kleene), cell(r.re2go), r.kleene/r.re2go, cell(r.ragel), cell(r.c), cell(speeds[5]))
		results = append(results, r)
	}
	return results
}

func cell(speed float64) string {
	if speed == 0 {
		return "-"
	}
	return fmt.Sprintf("%.0f", speed)
}

// agreed returns the files on which all scanners of a grammar give the same
// tokens. Peers that read bytes may differ on a stray non-ASCII character.
func (t *track) agreed(grammar string, files corpus) corpus {
	reference := t.find(grammar, Kleene)
	return slices.DeleteFunc(slices.Clone(files), func(file []byte) bool {
		want := reference.Hash(file)
		for _, e := range t.entrants {
			if e.Grammar != grammar || e.Hash(file) == want {
				continue
			}
			if grammar == UnicodeC || !bytes.ContainsFunc(file, func(c rune) bool { return c > '~' }) {
				log.Fatalf("%s and Kleene give different %s tokens for %.200q", e.Tool, grammar, file)
			}
			return true
		}
		return false
	})
}

var lookUpTable = [256]uint8{'\n': 1}

// lookUp is the ceiling: it only looks each byte up.
func lookUp(src []byte) (sum uint64) {
	for _, b := range src {
		sum += uint64(lookUpTable[b])
	}
	return sum
}

func goScanner(src []byte) (sum uint64) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(src)), src, nil, 0)
	for pos, kind, _ := s.Scan(); kind != token.EOF; pos, kind, _ = s.Scan() {
		sum += uint64(int(pos) + int(kind))
	}
	return sum
}

func (t *track) againstItself() {
	golang := t.find("golang", Kleene)
	fmt.Print("\n| Work | Kleene | Compared with | Its speed | Ratio |\n|---|--:|---|--:|--:|\n")
	row := func(name string, scan func([]byte) uint64, load func() corpus, otherName string, other func([]byte) uint64) {
		if t.only.MatchString(name) {
			speeds := t.speeds(job{scan, load()}, job{other, goSource()})
			fmt.Printf("| %s | %.0f | %s | %.0f | **%.2f** |\n", name, speeds[0], otherName, speeds[1], speeds[0]/speeds[1])
		}
	}
	const slice = "Kleene on Go source in a slice"
	row("Go through a reader", func(src []byte) uint64 {
		sum, _ := golang.SumReader(bytes.NewReader(src))
		return sum
	}, goSource, slice, golang.Sum)
	row("Go with Position for every token", golang.SumPositions, goSource, "go/scanner", goScanner)
	row("Python, with indentation", t.find("python", Kleene).Sum, pythonSource, slice, golang.Sum)
	row("Templates, with modes and lookahead", t.find("template", Kleene).Sum, templateSource, slice, golang.Sum)
	if t.only.MatchString("Allocations") {
		short, long := shortInputs()[0], bytes.Join(goSource()[:200], nil)
		for _, input := range [][]byte{short, long} {
			cost := testing.Benchmark(func(b *testing.B) {
				for b.Loop() {
					golang.Sum(input)
				}
			})
			fmt.Printf("\nScanning %d bytes of Go allocates %d times, %d bytes in all.", len(input), cost.AllocsPerOp(), cost.AllocedBytesPerOp())
		}
		fmt.Println()
	}
}
