// Package cident scans C-style identifiers, numbers and operators. It is the smallest example.
package cident

//go:generate go run ../../cmd/kleene gen lexer.yaml
