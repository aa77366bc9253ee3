// Package python scans Python 3.11, with indentation.
package python

//go:generate go run ../../cmd/kleene gen lexer.yaml
