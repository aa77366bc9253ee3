package race

import (
	"bytes"
	"fmt"
	"go/scanner"
	"go/token"
	"io/fs"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// add leaves out what a peer with a sentinel cannot scan.
func (c *corpus) add(file []byte) {
	if len(file) > 0 && utf8.Valid(file) && bytes.IndexByte(file, 0) < 0 && !bytes.HasPrefix(file, []byte("\uFEFF")) {
		*c = append(*c, append(bytes.Clone(file), 0)[:len(file)])
	}
}

func output(name string, args ...string) []byte { return value(exec.Command(name, args...).Output()) }

func goroot() string { return strings.TrimSpace(string(output("go", "env", "GOROOT"))) }

// filesUnder passes over folders with the names in leftOut.
func filesUnder(root, extension string, leftOut ...string) (files corpus) {
	must(filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains(leftOut, entry.Name()):
			return fs.SkipDir
		case entry.Type().IsRegular() && filepath.Ext(path) == extension:
			files.add(value(os.ReadFile(path)))
		}
		return nil
	}))
	if len(files) == 0 {
		log.Fatalf("there are no %s files under %s", extension, root)
	}
	return files
}

var goSource = sync.OnceValue(func() corpus { return filesUnder(filepath.Join(goroot(), "src"), ".go", "testdata") })

func cHeaders() corpus { return filesUnder("/usr/include", ".h") }

func pythonSource() corpus {
	library := output("python3", "-c", "import sysconfig; print(sysconfig.get_path('stdlib'), end='')")
	return filesUnder(string(library), ".py", "site-packages")
}

func npmSource() corpus {
	return filesUnder(filepath.Join(strings.TrimSpace(string(output("npm", "root", "-g"))), "npm"), ".js")
}

// jsonSamples unpacks some of the real documents that Go's own JSON benchmarks use.
func jsonSamples(names ...string) (files corpus) {
	for _, name := range names {
		files.add(output("zstd", "-dc", filepath.Join(goroot(), "src/encoding/json/internal/jsontest/testdata", name+".json.zst")))
	}
	return files
}

func jsonStrings() corpus {
	return append(jsonSamples("twitter_status", "synthea_fhir", "string_unicode", "string_escaped"), filesUnder(filepath.Join(goroot(), "src"), ".json")...)
}

func jsonNumbers() corpus { return jsonSamples("canada_geometry", "golang_source") }

// damagedGo returns every tenth Go file with damage before one token in four, at random.
func damagedGo(damage string) (files corpus) {
	random := rand.New(rand.NewPCG(1, 1))
	for i := 0; i < len(goSource()); i += 10 {
		src, damaged, copied := goSource()[i], []byte(nil), 0
		var s scanner.Scanner
		file := token.NewFileSet().AddFile("", -1, len(src))
		s.Init(file, src, nil, 0)
		for pos, kind, text := s.Scan(); kind != token.EOF; pos, kind, text = s.Scan() {
			if offset := file.Offset(pos); text != "\n" && random.IntN(4) == 0 {
				damaged, copied = append(append(damaged, src[copied:offset]...), damage...), offset
			}
		}
		files.add(append(damaged, src[copied:]...))
	}
	return files
}

// linesOf returns up to 30,000 different lines of files, in a seeded order. They have 50 to 110 bytes.
func linesOf(files corpus) corpus {
	const most = 30_000
	var lines corpus
	seen := map[string]bool{}
	for _, file := range files {
		for line := range bytes.Lines(file) {
			if len(line) >= 50 && len(line) <= 110 && !seen[string(line)] {
				seen[string(line)] = true
				lines = append(lines, line)
			}
		}
	}
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
	// Copies lie side by side in memory, as a server's newest requests do.
	var chosen corpus
	for _, line := range lines[:min(len(lines), most)] {
		chosen.add(line)
	}
	return chosen
}

// denseGoLines returns lines that are full of tokens, as they have neither a comment nor a string.
func denseGoLines() corpus {
	return slices.DeleteFunc(linesOf(goSource()), func(line []byte) bool {
		return bytes.Contains(line, []byte("//")) || bytes.ContainsAny(line, "`\"")
	})
}

// sqlScripts returns the scripts that Debian's PostgreSQL and MariaDB install, less MariaDB's help text.
var sqlScripts = sync.OnceValue(func() (files corpus) {
	const helpTextSize = 1 << 20
	for _, folder := range []string{"/usr/share/postgresql", "/usr/share/mysql"} {
		if _, err := os.Stat(folder); err != nil {
			log.Fatalf("%v; on Debian: apt-get install postgresql mariadb-server-core", err)
		}
		files = append(files, filesUnder(folder, ".sql", "mysql-test")...)
	}
	return slices.DeleteFunc(files, func(file []byte) bool { return len(file) > helpTextSize })
})

// A writer makes up text for the grammars that no installed files are written in.
type writer struct {
	*rand.Rand
	names []string
}

// madeUp returns 200 seeded files of about 20 KB. In each line, a name replaces every @.
func madeUp(alphabets []string, lines ...string) (files corpus) {
	w := writer{Rand: rand.New(rand.NewPCG(1, 1))}
	for range 2000 {
		letters := []rune(alphabets[w.IntN(len(alphabets))])
		name := make([]rune, 2+w.IntN(8))
		for i := range name {
			name[i] = letters[w.IntN(len(letters))]
		}
		w.names = append(w.names, string(name))
	}
	for range 200 {
		var file []byte
		for len(file) < 20_000 {
			file = w.appendLine(file, lines[w.IntN(len(lines))])
		}
		files.add(file)
	}
	return files
}

func (w writer) appendLine(file []byte, line string) []byte {
	for _, c := range []byte(line + "\n") {
		switch c {
		case '@':
			file = append(file, w.names[w.IntN(len(w.names))]...)
		case '#':
			file = fmt.Append(file, w.IntN(1<<w.IntN(16)))
		default:
			file = append(file, c)
		}
	}
	return file
}

const latin = "abcdefghiklmnoprstuvw_"

func nonASCII() corpus {
	return madeUp([]string{"абвгдежзиклмнопрстуя", "αβγδεζηθικλμνξοπρστ", "変数名前値計算結果文字列一覧", "あいうえおかきくけこ", "가나다라마바사아자차"},
		"int @ = @(@, #);", "\tif (@ < @) return @;", "\t@[@] += @->@ * #;", "// @ @ @ @", "\t@(\"@ @\", @);", "}")
}

func templateSource() corpus {
	return madeUp([]string{latin},
		"let @ = @(@, #.#) * #", "for @ in #..# {", "}", `  let @ = "@ @ ${@ + #} @ @"`, "  /* @ @ /* @ */ @ @ */", "  @(@, @ + #)")
}
