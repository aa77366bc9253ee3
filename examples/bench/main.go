// Bench measures Kleene against its peers, and prints the tables of docs/performance.md.
//
//	go run ./examples/bench
//
// It needs re2c (for re2go), ragel, gcc, zstd, python3 and npm, the SQL files of Debian's database
// packages, and fetches two Go modules. It translates the
// example specs for each peer, so that all scan by the same grammar, and builds
// them into one program in a temporary folder.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

func main() {
	only := flag.String("only", "",
		"run just the rows whose names match this `regexp`; the later parts are Allocations, Linear, Stream and Generating")
	rounds := flag.Int("rounds", 15, "take the median of `N` interleaved runs")
	chart := flag.String("chart", "", "also draw the scanning table as the SVG `file`")
	keep := flag.String("keep", "", "build in this `folder` and keep it, for profiling")
	flag.Parse()
	if err := run(*only, *rounds, *chart, *keep); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

// run measures the rows that match only, in the folder dir, or in a temporary one if dir is empty.
func run(only string, rounds int, chart, dir string) (err error) {
	if err := checkTools(); err != nil {
		return err
	}
	if dir == "" {
		dir, err = os.MkdirTemp("", "kleene-bench")
		if err != nil {
			return err
		}
		defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	}
	if chart != "" {
		// The race runs in dir.
		chart, err = filepath.Abs(chart)
		if err != nil {
			return err
		}
	}
	w, err := newWorkshop(dir)
	if err != nil {
		return err
	}
	if only != generatingRows {
		if err := w.measureScanning(only, rounds, chart); err != nil {
			return err
		}
	}
	if only == "" || strings.Contains(only, generatingRows) {
		return w.measureGenerating(rounds)
	}
	return nil
}

func checkTools() error {
	for _, tool := range []string{"re2go", "re2c", "ragel", "gcc", "zstd", "python3", "npm"} {
		if _, err := exec.LookPath(tool); err != nil {
			return fmt.Errorf("%s is missing; on Debian: apt-get install re2c ragel gcc zstd python3 npm", tool)
		}
	}
	return nil
}

// measureScanning builds all scanners into one program, and runs it with only, rounds and chart as its flags.
func (w *workshop) measureScanning(only string, rounds int, chart string) error {
	if err := w.buildRace(); err != nil {
		return err
	}
	race := exec.Command(filepath.Join(w.dir, "race"), "-only", only, "-rounds", fmt.Sprint(rounds), "-chart", chart)
	race.Dir = w.dir
	race.Stdout = os.Stdout
	race.Stderr = os.Stderr
	return race.Run()
}
