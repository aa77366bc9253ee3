// Package play serves the playground: a page on which a spec is edited and tried out.
//
//	page/     the page, as the browser gets it
//	inspect   answers the page's questions about a spec, with the code of check, scan and show
//	worker    runs inspect in child processes, which can be stopped
//	textfile  keeps a file's encoding and line ends while its text is edited
//	addtest   writes a new test into a spec
//	brackets  finds the end of a list or mapping in a spec's text
//
// [New] lists the requests. The page holds the texts that are being edited, and sends them with every question.
package play

import (
	"cmp"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"path"
	"sync"

	"github.com/kleene-lex/kleene/cmd/internal/play/inspect"
	"github.com/kleene-lex/kleene/cmd/internal/play/worker"
)

//go:embed page
var page embed.FS

// contentTypes does not ask the system, since Windows can hold a type for scripts that browsers refuse.
var contentTypes = map[string]string{
	".html": "text/html; charset=utf-8",
	".css":  "text/css; charset=utf-8",
	".js":   "text/javascript; charset=utf-8",
	".svg":  "image/svg+xml",
}

const (
	// maxRequest has room for a spec and an input at their limit, with JSON's escapes and their files' bytes.
	maxRequest = 16 * inspect.MaxText
	// maxOpenRequests bounds the memory that requests hold. A page has one open for each topic at most.
	maxOpenRequests = 16
)

// Options says what a playground shows.
type Options struct {
	SpecPath  string // empty for Starter or an example, which cannot be saved
	InputPath string // empty for none; it is never written
	Starter   []byte
	MaxStates int
	Worker    []string // the command line of a process that calls [worker.Serve]
}

// A Server is the playground's handler.
type Server struct {
	spec, input file
	maxStates   int
	workers     *worker.Pool
	routes      *http.ServeMux
	open        chan struct{} // holds a value for each question that is being answered
	saving      sync.Mutex
}

// New returns a playground, or says why one of its files cannot be read.
func New(o Options) (*Server, error) {
	s := &Server{
		spec:      specFile(o.SpecPath, o.Starter),
		input:     inputFile(o.InputPath),
		maxStates: o.MaxStates,
		workers:   worker.NewPool(o.Worker),
		routes:    http.NewServeMux(),
		open:      make(chan struct{}, maxOpenRequests),
	}
	for _, f := range []file{s.spec, s.input} {
		if _, err := f.read(); err != nil {
			return nil, err
		}
	}
	s.routes.HandleFunc("GET /{$}", servePage)
	s.routes.HandleFunc("GET /{name}", servePage)
	s.routes.Handle("POST /api/files", answering(s, s.files))
	s.routes.Handle("POST /api/save", answering(s, s.save))
	s.routes.Handle("POST /api/starters", answering(s, s.starters))
	for _, topic := range inspect.Topics {
		askWorker := func(r *http.Request, q inspect.Question) (json.RawMessage, error) {
			return s.workers.Ask(r.Context(), inspect.Job{Topic: topic, MaxStates: s.maxStates, Question: q})
		}
		s.routes.Handle("POST /api/"+string(topic), answering(s, askWorker))
	}
	return s, nil
}

// Close stops all work.
func (s *Server) Close() { s.workers.Close() }

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if admit(w, r) {
		s.routes.ServeHTTP(w, r)
	}
}

func servePage(w http.ResponseWriter, r *http.Request) {
	name := cmp.Or(r.PathValue("name"), "index.html")
	content, err := page.ReadFile("page/" + name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Content-Type", contentTypes[path.Ext(name)])
	// Writing only fails when the browser has gone.
	_, _ = w.Write(content)
}

// answering returns a handler that reads a question and writes its answer as JSON, or an error as plain text.
func answering[Question, Answer any](s *Server, answer func(*http.Request, Question) (Answer, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		select {
		case s.open <- struct{}{}:
			defer func() { <-s.open }()
		case <-r.Context().Done():
			// A request waits for its turn, since the page would take a refusal for its answer.
			http.Error(w, r.Context().Err().Error(), http.StatusServiceUnavailable)
			return
		}
		var question Question
		if !readQuestion(w, r, &question) {
			return
		}
		result, err := answer(r, question)
		switch {
		case errors.Is(err, errChanged):
			http.Error(w, err.Error(), http.StatusConflict)
		case err != nil:
			http.Error(w, err.Error(), http.StatusUnprocessableEntity)
		default:
			w.Header().Set("Content-Type", "application/json")
			// Writing only fails when the browser has gone.
			_ = json.NewEncoder(w).Encode(result)
		}
	}
}

// readQuestion decodes the body of r into question. If it cannot, it writes the reason to w and returns false.
func readQuestion[Question any](w http.ResponseWriter, r *http.Request, question *Question) bool {
	// The body is read to its end, since only then does net/http notice that the page has dropped the request.
	body, err := io.ReadAll(io.LimitReader(r.Body, maxRequest+1))
	if len(body) > maxRequest {
		// A browser that is cut off while it sends shows no message.
		_, _ = io.CopyN(io.Discard, r.Body, 16*maxRequest)
		const tooLarge = "the request is too large: the playground's limit is %d MiB each for the spec and the input"
		http.Error(w, fmt.Sprintf(tooLarge, inspect.MaxText>>20), http.StatusRequestEntityTooLarge)
		return false
	}
	if err := cmp.Or(err, json.Unmarshal(body, question)); err != nil {
		http.Error(w, "the request cannot be read: "+err.Error(), http.StatusBadRequest)
		return false
	}
	return true
}
