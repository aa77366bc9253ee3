package race

import (
	"bytes"
	"fmt"
	"go/scanner"
	"go/token"
	"log"
	"slices"
	"strings"
)

// A result is a row of the first table, in megabytes a second. 0 means that the tool took no part.
type result struct {
	name                          string
	fast, vector, re2go, ragel, c float64
}

// A work is a row of the first table.
type work struct {
	name, grammar string
	load          func() corpus
}

// switching ends the name of a work whose caller switches on each kind.
const switching = ", with a switch"

func works() []work {
	files := []work{
		{"Go source", "golang", goSource},
		{"C headers", "c", cHeaders},
		{"JSON, string-heavy", "json", jsonStrings},
		{"JSON, number-heavy", "json", jsonNumbers},
		{"SQL, 235 keywords", "sql", sqlScripts},
		{"SQL, 1,000 keywords", MariaDB, sqlScripts},
	}
	all := slices.Clone(files)
	for _, w := range files {
		all = append(all, work{w.name + switching, w.grammar, w.load})
	}
	for _, w := range []work{{"Go", "golang", goSource}, {"C", "c", cHeaders}, {"SQL, 1,000 keywords", MariaDB, sqlScripts}} {
		all = append(all,
			work{"Lines of " + w.name + ", each new", w.grammar, func() corpus { return linesOf(w.load()) }},
			work{"Twenty lines of " + w.name + ", again and again", w.grammar, func() corpus { return linesOf(w.load())[:20] }})
	}
	return append(all,
		work{"Lines of Go without comments or strings, each new", "golang", denseGoLines},
		work{"Non-ASCII names", UnicodeC, nonASCII},
		work{"A back-up every few tokens", "golang", func() corpus { return damagedGo("..") }},
		work{"An illegal character every few tokens", "golang", func() corpus { return damagedGo("?") }})
}

func (t *track) againstPeers() (results []result) {
	fmt.Print("| Work | Input | `fast` | `vector` | `vector`, AVX2 | `small` | re2go | Ragel -G2 | re2c, gcc -O2 |\n")
	fmt.Print("|---|--:|--:|--:|--:|--:|--:|--:|--:|\n")
	tools := []Tool{Fast, Vector, VectorAVX2, Small, Re2go, Re2goIfs, Ragel, Re2cC}
	for _, w := range works() {
		if !t.only.MatchString(w.name) {
			continue
		}
		all := w.load()
		files := t.agreed(w.grammar, all)
		var jobs []job
		for _, tool := range tools {
			e := t.find(w.grammar, tool)
			if strings.HasSuffix(w.name, switching) {
				jobs = append(jobs, job{e.Switch, files})
			} else {
				jobs = append(jobs, job{e.Sum, files})
			}
		}
		speed := map[Tool]float64{}
		for i, measured := range t.speeds(jobs...) {
			speed[tools[i]] = measured
		}
		r := result{w.name, speed[Fast], speed[Vector], max(speed[Re2go], speed[Re2goIfs]), speed[Ragel], speed[Re2cC]}
		fmt.Printf("| %s | %s |", r.name, describeInput(files, all))
		for _, tool := range tools {
			if tool.IsKleene() {
				fmt.Printf(" %s |", withRatio(speed[tool], r.re2go))
			}
		}
		fmt.Printf(" %s | %s | %s |\n", cell(r.re2go), cell(r.ragel), cell(r.c))
		results = append(results, r)
	}
	return results
}

func describeInput(files, all corpus) string {
	input := fmt.Sprintf("%.1f MB", float64(files.size())/1e6)
	if files.size() < 100_000 {
		input = fmt.Sprintf("%.1f KB", float64(files.size())/1e3)
	}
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
}
