package worker

import (
	"context"
	"encoding/gob"
	"os"
	"os/exec"

	"github.com/kleene-lex/kleene/cmd/internal/play/inspect"
)

// Variable is set in a worker's environment, so that the program knows to call [Serve].
const Variable = "KLEENE_PLAY_WORKER"

// A process is the server's end of one worker.
type process struct {
	spec    inspect.Document
	jobs    *gob.Encoder
	replies *gob.Decoder
	busy    bool // a job has the worker; the pool's mutex guards this

	life context.Context // ends when kill is called
	kill func()
	gone chan struct{} // is closed once it has been killed and has exited
}

func start(commandLine []string, spec inspect.Document) (*process, error) {
	command := exec.Command(commandLine[0], commandLine[1:]...)
	command.Env = append(os.Environ(), Variable+"=1")
	command.Stderr = os.Stderr
	in, err := command.StdinPipe()
	if err != nil {
		return nil, err
	}
	out, err := command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := command.Start(); err != nil {
		return nil, err
	}
	life, kill := context.WithCancel(context.Background())
	w := &process{
		spec:    spec,
		jobs:    gob.NewEncoder(in),
		replies: gob.NewDecoder(out),
		life:    life,
		kill:    kill,
		gone:    make(chan struct{}),
	}
	context.AfterFunc(life, func() {
		// Both calls only fail to say that the process has ended, or how.
		_ = command.Process.Kill()
		_ = command.Wait()
		close(w.gone)
	})
	return w, nil
}

func (w *process) isKilled() bool { return w.life.Err() != nil }

// exchange waits for the reply to job, or until the worker ends.
func (w *process) exchange(job inspect.Job) reply {
	if err := w.jobs.Encode(job); err != nil {
		return w.whyEnded()
	}
	var r reply
	if err := w.replies.Decode(&r); err != nil {
		return w.whyEnded()
	}
	return r
}

func (w *process) whyEnded() reply {
	if w.isKilled() {
		return lastReply("%v", errClosing)
	}
	return lastReply("the process that compiles the spec has ended; the terminal may say why")
}
