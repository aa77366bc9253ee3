package play

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/kleene-lex/kleene/cmd/internal/play/inspect"
	"github.com/kleene-lex/kleene/cmd/internal/play/worker"
)

// The test binary is its own worker.
func TestMain(m *testing.M) {
	if os.Getenv(worker.Variable) == "" {
		os.Exit(m.Run())
	}
	_ = worker.Serve(os.Stdin, os.Stdout)
}

const words = "tokens: [{name: Word, pattern: '[a-z]+'}]\n"

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newServer(t *testing.T, specPath string) *Server {
	s, err := New(Options{SpecPath: specPath, Starter: []byte(words), Worker: os.Args[:1]})
	must(t, err)
	t.Cleanup(s.Close)
	return s
}

func specOnDisk(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), "lexer.yaml")
	must(t, os.WriteFile(path, []byte(content), 0o640))
	return path
}

// send takes headers as "Name: value".
func send(s *Server, method, path, body string, headers ...string) *httptest.ResponseRecorder {
	r := httptest.NewRequest(method, "http://127.0.0.1:8080"+path, strings.NewReader(body))
	r.Header.Set("Content-Type", "application/json")
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		r.Header.Set(name, value)
		if name == "Host" {
			r.Host = value
		}
	}
	w := httptest.NewRecorder()
	s.ServeHTTP(w, r)
	return w
}

func post[Question any](t *testing.T, s *Server, topic string, question Question, status int, want string) []byte {
	t.Helper()
	body, err := json.Marshal(question)
	must(t, err)
	w := send(s, "POST", "/api/"+topic, string(body))
	if w.Code != status || !strings.Contains(w.Body.String(), want) {
		t.Fatalf("%s: got %d %.300s, want %d %s", topic, w.Code, w.Body, status, want)
	}
	return w.Body.Bytes()
}

func look(t *testing.T, s *Server, seen string) Snapshot {
	var files bothFiles[Snapshot]
	must(t, json.Unmarshal(post(t, s, "files", bothFiles[string]{Spec: seen}, 200, ""), &files))
	return files.Spec
}

func TestOnlyItsOwnPageIsAnswered(t *testing.T) {
	s := newServer(t, "")
	for header, want := range map[string]int{
		"Host: localhost:9000": 200, "Host: [::1]:8080": 200, "Host: 127.0.0.1": 200, "Origin: http://127.0.0.1:8080": 200,
		"Sec-Fetch-Site: none": 200, "Sec-Fetch-Site: same-origin": 200,
		"Host: example.com:8080": 403, "Host: localhost.example.com": 403, "Host: 127.0.0.1.example.com": 403, "Host: 0.0.0.0:8080": 403, "Host: ": 403,
		"Origin: http://example.com": 403, "Origin: http://127.0.0.1:8081": 403, "Origin: null": 403,
		"Sec-Fetch-Site: cross-site": 403, "Sec-Fetch-Site: same-site": 403,
	} {
		page := send(s, "GET", "/", "", header).Code
		api := send(s, "POST", "/api/files", "{}", header).Code
		if page != want || api != want {
			t.Errorf("%s: got %d and %d, want %d", header, page, api, want)
		}
	}
	for _, c := range []struct {
		got  *httptest.ResponseRecorder
		want int
	}{
		{send(s, "POST", "/api/save", "{}", "Content-Type: text/plain"), 415},
		{send(s, "GET", "/api/save", ""), 405},
		{send(s, "POST", "/api/check", "{"), 400},
		{send(s, "GET", "/..%2Fplay.go", ""), 404},
		{send(s, "GET", "/lexer.yaml", ""), 404},
	} {
		if c.got.Code != c.want {
			t.Errorf("got %d %s, want %d", c.got.Code, c.got.Body, c.want)
		}
	}
}

func TestLoopbackAddress(t *testing.T) {
	for address, want := range map[string]string{
		":80": "127.0.0.1:80", "localhost:0": "127.0.0.1:0", "[::1]:1": "[::1]:1", "127.0.0.2:1": "127.0.0.2:1",
		"0.0.0.0:80": "", "[::]:80": "", "192.0.2.1:80": "", "example.com:80": "", "localhost": "", "8080": "", ":http": "", ":70000": "",
	} {
		if got, err := LoopbackAddress(address); got != want || (err == nil) != (want != "") {
			t.Errorf("%s: got %q and %v, want %q", address, got, err, want)
		}
	}
}

func TestThePageLoadsOnlyEmbeddedFiles(t *testing.T) {
	s := newServer(t, "")
	reference := regexp.MustCompile(`(?:href=|src=|from )"([^"]*)"`)
	seen := map[string]bool{}
	var load func(name string)
	load = func(name string) {
		if seen[name] {
			return
		}
		seen[name] = true
		w := send(s, "GET", "/"+name, "")
		if w.Code != 200 || w.Header().Get("Content-Type") == "" || w.Header().Get("Content-Security-Policy") == "" {
			t.Errorf("%s: got %d and %v", name, w.Code, w.Header())
		}
		for _, match := range reference.FindAllStringSubmatch(w.Body.String(), -1) {
			if name, isModule := strings.CutPrefix(match[1], "./"); isModule || strings.Contains(name, ".") {
				load(name)
			}
		}
	}
	load("index.html")
	if files, _ := page.ReadDir("page"); len(files) != len(seen) {
		t.Errorf("the page has %d files, and loads %v", len(files), seen)
	}
}

func TestQuestionsAndTheirLimits(t *testing.T) {
	s := newServer(t, "")
	q := inspect.Question{Spec: inspect.Document{Text: words}, Input: inspect.Document{Text: "abc"}}
	post(t, s, "scan", q, 200, `"from":0,"to":3,"kind":2`)
	post(t, s, "draw", q, 422, "unknown stage")
	post(t, s, "save", saveQuestion{Spec: q.Spec}, 422, "no file")
	q.Input.Text = strings.Repeat("a", inspect.MaxText+1)
	post(t, s, "scan", q, 422, "the input is too large")
	w := send(s, "POST", "/api/scan", strings.Repeat(" ", maxRequest+1))
	if w.Code != 413 || !strings.Contains(w.Body.String(), "1 MiB") {
		t.Errorf("got %d %s", w.Code, w.Body)
	}
	for range maxOpenRequests {
		s.open <- struct{}{}
	}
	answered := make(chan int)
	go func() { answered <- send(s, "POST", "/api/files", "{}").Code }()
	select {
	case code := <-answered:
		t.Fatalf("got %d while all places were taken", code)
	case <-time.After(10 * time.Millisecond):
	}
	<-s.open
	if code := <-answered; code != http.StatusOK {
		t.Errorf("got %d once a place was free", code)
	}
}

func TestExamplesAreOfferedOnlyWithoutAFile(t *testing.T) {
	post(t, newServer(t, specOnDisk(t, words)), "starters", struct{}{}, 200, "[]")

	var offered []Snapshot
	must(t, json.Unmarshal(post(t, newServer(t, ""), "starters", struct{}{}, 200, `"json"`), &offered))
	if first := offered[0]; first.Name != "starter" || first.Document.Text != words {
		t.Errorf("the first is %+v", first)
	}
	for _, example := range offered[1:] {
		onDisk, err := os.ReadFile(filepath.Join("../../../examples", example.Name, "lexer.yaml"))
		must(t, err)
		if string(example.Document.Original) != string(onDisk) || example.Version != "" {
			t.Errorf("%s is not its file's text, or could be saved", example.Name)
		}
	}
}

func TestSavingReplacesTheFileAndKeepsItsForm(t *testing.T) {
	path := specOnDisk(t, "\uFEFF# one\r\n# two\r\n")
	before, err := os.Stat(path)
	must(t, err)
	// On Windows, this is when the file's identity is read.
	os.SameFile(before, before)
	s := newServer(t, path)
	seen := look(t, s, "")
	if seen.Document.Text != "# one\n# two\n" || look(t, s, seen.Version).Document != nil {
		t.Errorf("got %+v", seen)
	}
	post(t, s, "save", saveQuestion{inspect.Document{Text: "# one\nnew\n# two\n"}, seen.Version}, 200, "CRLF")
	data, _ := os.ReadFile(path)
	after, _ := os.Stat(path)
	files, _ := os.ReadDir(filepath.Dir(path))
	if string(data) != "\uFEFF# one\r\nnew\r\n# two\r\n" || os.SameFile(before, after) || after.Mode() != before.Mode() || len(files) != 1 {
		t.Errorf("got %q with mode %v, among %v", data, after.Mode(), files)
	}
}

func TestSavingRefusesToLoseAnything(t *testing.T) {
	path := specOnDisk(t, "old")
	s := newServer(t, path)
	mine := saveQuestion{inspect.Document{Text: "mine"}, look(t, s, "").Version}

	// The change keeps the file's size and time.
	info, _ := os.Stat(path)
	must(t, os.WriteFile(path, []byte("new"), 0o640))
	must(t, os.Chtimes(path, info.ModTime(), info.ModTime()))
	post(t, s, "save", mine, 409, "has changed on disk")
	seen := look(t, s, mine.Version)
	mine.Version = seen.Version
	must(t, os.Chmod(path, 0o444))
	post(t, s, "save", mine, 422, "read-only")
	if data, _ := os.ReadFile(path); string(data) != "new" || seen.Document.Text != "new" {
		t.Errorf("the file holds %q, and the page gets %+v", data, seen.Document)
	}

	must(t, os.Remove(path))
	post(t, s, "save", mine, 422, "nothing was saved")
	if gone := look(t, s, mine.Version); gone.Document != nil || !strings.Contains(gone.Error, "lexer.yaml") {
		t.Errorf("got %+v", gone)
	}
}

func TestSavingKeepsALink(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("links need a privilege")
	}
	target, link := specOnDisk(t, "old"), filepath.Join(t.TempDir(), "link.yaml")
	must(t, os.Symlink(target, link))
	s := newServer(t, link)
	post(t, s, "save", saveQuestion{inspect.Document{Text: "new"}, look(t, s, "").Version}, 200, "")
	if data, _ := os.ReadFile(target); string(data) != "new" {
		t.Errorf("the target holds %q", data)
	}
}
