package main

import (
	"net"
	"strings"
	"testing"
)

// The tests of the running command are in .ci/browser.
func TestPlayRefusesWhatItCannotServe(t *testing.T) {
	inScratch(t)
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = taken.Close() }()
	write(t, "a.yaml", wordSpec)
	write(t, "large.txt", strings.Repeat("a", 1<<20+1))
	for _, c := range []struct {
		args string
		code int
		want string
	}{
		{"a.yaml b c", exitUsage, `unexpected argument "c"`},
		{"-addr 0.0.0.0:0", exitUsage, "not a loopback address"},
		{"-addr 8080", exitUsage, "not HOST:PORT"},
		{"missing.yaml", exitFault, "missing.yaml"},
		{"a.yaml missing.txt", exitFault, "missing.txt"},
		{"a.yaml .", exitFault, "not a regular file"},
		{"a.yaml large.txt", exitFault, "large.txt is too large"},
		{"-addr " + taken.Addr().String(), exitFault, taken.Addr().String()},
	} {
		r := kleene("", strings.Fields("play -open=false "+c.args)...).want(t, c.code, c.want)
		if r.stdout != "" {
			t.Errorf("%s prints %q", c.args, r.stdout)
		}
	}
}
