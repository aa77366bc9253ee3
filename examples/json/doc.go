// Package json scans JSON.
package json

//go:generate go run ../../cmd/kleene gen lexer.yaml
