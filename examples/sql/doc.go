// Package sql scans SQL, whose case-blind keywords take over a thousand states.
package sql

//go:generate go run ../../cmd/kleene gen lexer.yaml
