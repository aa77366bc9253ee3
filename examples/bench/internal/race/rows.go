package race

import (
	"bytes"
	"fmt"
	"go/scanner"
	"go/token"
	"log"
	"slices"
	"strings"
	"testing"
)

// A result is a row of the first table, in megabytes a second. 0 means that the tool took no part.
type result struct {
	name                          string
	fast, vector, re2go, ragel, c float64
}

func (t *track) againstPeers() (results []result) {
	fmt.Print("| Work | Input | `fast` | `vector` | `vector`, AVX2 | re2go | Ragel -G2 | re2c, gcc -O2 |\n|---|--:|--:|--:|--:|--:|--:|--:|\n")
	const switching = ", with a switch"
	for _, row := range []struct {
		name, grammar string
		load          func() corpus
	}{
		{"Go source", "golang", goSource},
		{"C headers", "c", cHeaders},
		{"JSON, string-heavy", "json", jsonStrings},
		{"JSON, number-heavy", "json", jsonNumbers},
		{"SQL, 1,000 states", "sql", sqlQueries},
		{"Go source" + switching, "golang", goSource},
		{"C headers" + switching, "c", cHeaders},
		{"JSON, string-heavy" + switching, "json", jsonStrings},
		{"JSON, number-heavy" + switching, "json", jsonNumbers},
		{"SQL" + switching, "sql", sqlQueries},
		{"Non-ASCII names", UnicodeC, nonASCII},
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
		for _, tool := range []Tool{Fast, Vector, VectorAVX2, Re2go, Re2goIfs, Ragel, Re2cC} {
			e := t.find(row.grammar, tool)
			if jobs = append(jobs, job{e.Sum, files}); strings.HasSuffix(row.name, switching) {
				jobs[len(jobs)-1].scan = e.Switch
			}
		}
		speeds := t.speeds(jobs...)
		r := result{row.name, speeds[0], speeds[1], max(speeds[3], speeds[4]), speeds[5], speeds[6]}
		fmt.Printf("| %s | %s | %s | %s | %s | %s | %s | %s |\n", r.name, describeInput(files, all),
			withRatio(r.fast, r.re2go), withRatio(r.vector, r.re2go), withRatio(speeds[2], r.re2go), cell(r.re2go), cell(r.ragel), cell(r.c))
		results = append(results, r)
	}
	return results
}

func describeInput(files, all corpus) string {
	input := fmt.Sprintf("%.1f MB", float64(files.size())/1e6)
	if len(files) < len(all) {
		input += fmt.Sprintf(" (%d of %d files left out)", len(all)-len(files), len(all))
	}
	return input
}

func withRatio(speed, peer float64) string { return fmt.Sprintf("%.0f (**%.2f**)", speed, speed/peer) }

// againstHandWritten leaves out the files that the peer does not scan to the end.
func (t *track) againstHandWritten() {
	if !t.only.MatchString("JavaScript") {
		return
	}
	peer, all := t.find("javascript", HandWritten), npmSource()
	files := slices.DeleteFunc(slices.Clone(all), func(file []byte) bool { return peer.Hash(file) == 0 })
	fmt.Printf("\n| Work | Input | `fast` | `vector` | %s |\n|---|--:|--:|--:|--:|\n", HandWritten)
	for _, row := range [][2]string{{"JavaScript", "javascript"}, {"JavaScript, with a mode for each context", ModalJavaScript}} {
		fast, vector := t.find(row[1], Fast), t.find(row[1], Vector)
		if slices.ContainsFunc(files, func(file []byte) bool { return fast.Hash(file) != vector.Hash(file) }) {
			log.Fatalf("the engines give different %s tokens", row[1])
		}
		speeds := t.speeds(job{fast.Sum, files}, job{vector.Sum, files}, job{peer.Sum, files})
		fmt.Printf("| %s | %s | %s | %s | %.0f |\n", row[0], describeInput(files, all), withRatio(speeds[0], speeds[2]), withRatio(speeds[1], speeds[2]), speeds[2])
	}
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
	reference := t.find(grammar, Fast)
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

func goScanner(src []byte) (sum uint64) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(src)), src, nil, 0)
	for pos, kind, _ := s.Scan(); kind != token.EOF; pos, kind, _ = s.Scan() {
		sum += uint64(int(pos) + int(kind))
	}
	return sum
}

func (t *track) againstItself() {
	golang := t.find("golang", Fast)
	fmt.Print("\n| Work | Speed | Compared with | Its speed | Ratio |\n|---|--:|---|--:|--:|\n")
	compare := func(name string, scan func([]byte) uint64, load func() corpus, otherName string, other func([]byte) uint64, loadOther func() corpus) {
		if t.only.MatchString(name) {
			speeds := t.speeds(job{scan, load()}, job{other, loadOther()})
			fmt.Printf("| %s | %.0f | %s | %.0f | **%.2f** |\n", name, speeds[0], otherName, speeds[1], speeds[0]/speeds[1])
		}
	}
	row := func(name string, scan func([]byte) uint64, load func() corpus, otherName string, other func([]byte) uint64) {
		compare(name, scan, load, otherName, other, goSource)
	}
	const slice = "`fast` on Go source in a slice"
	row("Go through a reader", func(src []byte) uint64 {
		sum, _ := golang.SumReader(bytes.NewReader(src))
		return sum
	}, goSource, slice, golang.Sum)
	row("Go with Position for every token", golang.SumPositions, goSource, "go/scanner", goScanner)
	row("Python, with indentation", t.find("python", Fast).Sum, pythonSource, slice, golang.Sum)
	row("Templates, with modes and lookahead", t.find("template", Fast).Sum, templateSource, slice, golang.Sum)
	row("`small` on Go source", t.find("golang", Small).Sum, goSource, slice, golang.Sum)
	compare("`small` on the `cident` example", t.find("cident", Small).Sum, expressions, "`fast` on the same", t.find("cident", Fast).Sum, expressions)
	if t.only.MatchString("Allocations") {
		short, long := shortInputs()[0], bytes.Join(goSource()[:200], nil)
		fmt.Print("\n| Go source | Allocations | Bytes allocated |\n|--:|--:|--:|\n")
		for _, input := range [][]byte{short, long} {
			cost := testing.Benchmark(func(b *testing.B) {
				for b.Loop() {
					golang.Sum(input)
				}
			})
			fmt.Printf("| %d bytes | %d | %d |\n", len(input), cost.AllocsPerOp(), cost.AllocedBytesPerOp())
		}
	}
}
