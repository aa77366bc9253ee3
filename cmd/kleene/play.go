package main

import (
	"context"
	"errors"
	"flag"
	"net"
	"net/http"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/kleene-lex/kleene/cmd/internal/play"
	"github.com/kleene-lex/kleene/cmd/internal/play/worker"
)

var playCommand = command{
	name:      "play",
	arguments: "[-addr HOST:PORT] [-open=false] [SPEC [FILE]]",
	summary:   "try a spec out in the browser, and watch its automaton at work",
	details: "It starts with the starter spec if there is no SPEC, and with FILE as the input. " +
		"It prints the page's URL, and runs until Ctrl+C.",
	setup: func(flags *flag.FlagSet) action {
		p := &player{loader: newLoader(flags)}
		flags.StringVar(&p.address, "addr", "127.0.0.1:0",
			"listen on `HOST:PORT`, which must be loopback; port 0 is any free one")
		flags.BoolVar(&p.open, "open", true, "open the page in the browser")
		return p.run
	},
}

type player struct {
	*loader
	address string
	open    bool
}

func (p *player) run(c *console, args []string) error {
	if os.Getenv(worker.Variable) != "" {
		// The console's output is buffered, and the server waits for each reply.
		return worker.Serve(c.stdin, os.Stdout)
	}
	var paths [2]string
	if len(args) > len(paths) {
		return expect(args, "SPEC", "FILE")
	}
	copy(paths[:], args)
	address, err := play.LoopbackAddress(p.address)
	if err != nil {
		return usageError(err.Error())
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	playground, err := play.New(play.Options{
		SpecPath:  paths[0],
		InputPath: paths[1],
		Starter:   starterSpec,
		MaxStates: p.maxStates,
		Worker:    []string{self, "play"},
	})
	if err != nil {
		return err
	}
	defer playground.Close()
	return p.serve(c, address, playground)
}

// serve runs handler on address until an interrupt, which is no error.
func (p *player) serve(c *console, address string, handler http.Handler) error {
	interrupt, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return err
	}
	server := &http.Server{
		Handler:     handler,
		ReadTimeout: time.Minute,
		// Requests end with the interrupt, so only a save that is under way is waited for.
		BaseContext: func(net.Listener) context.Context { return interrupt },
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()

	url := "http://" + listener.Addr().String() + "/"
	c.printf("The playground is at %s\nPress Ctrl+C to stop it.\n", url)
	if err := c.stdout.Flush(); err != nil {
		return errors.Join(err, server.Close())
	}
	if p.open {
		if err := openInBrowser(url); err != nil {
			c.errorf("kleene play: open the URL yourself, since no browser could be started: %v\n", err)
		}
	}
	select {
	case err := <-failed:
		return err
	case <-interrupt.Done():
	}
	patience, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	// A browser may hold a connection open that it never uses, which is no failure.
	_ = server.Shutdown(patience)
	return nil
}

func openInBrowser(url string) error {
	opener := browserCommand(url)
	if err := opener.Start(); err != nil {
		return err
	}
	// It may run as long as the browser does, and how it ends does not matter.
	go func() { _ = opener.Wait() }()
	return nil
}

func browserCommand(url string) *exec.Cmd {
	if browser := os.Getenv("BROWSER"); browser != "" {
		return exec.Command(browser, url)
	}
	switch runtime.GOOS {
	case "darwin":
		return exec.Command("open", url)
	case "windows":
		return exec.Command("rundll32", "url.dll,FileProtocolHandler", url)
	}
	return exec.Command("xdg-open", url)
}
