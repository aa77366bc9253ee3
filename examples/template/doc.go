// Package template scans a small language with nested strings, nested comments and heredocs.
package template

//go:generate go run ../../cmd/kleene gen lexer.yaml
