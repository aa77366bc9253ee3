// Package c scans the tokens of C23.
package c

//go:generate go run ../../cmd/kleene gen lexer.yaml
