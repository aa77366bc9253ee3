// Package golang scans Go. Its [Lexer] adds semicolons and positions, as go/scanner does.
package golang

//go:generate go run ../../cmd/kleene gen lexer.yaml
