// Package driver is the part of a generated scanner that no spec changes,
// written as ordinary Go so that it is compiled and linted. Nothing calls it:
// package gen copies its declarations, and keeps only what a spec needs.
//
// The copying relies on three conventions:
//
//   - Unexported top-level names start with kleene.
//   - A part that only some specs need stands behind "if feature {", "if !feature {"
//     or "if feature && ... {", where feature is one of the constants in standin.go.
//     Functions and fields that nothing mentions after that are dropped.
//   - The code builds with go 1.21 and imports the standard library alone.
package driver

import "embed"

// Source holds the files of this package.
//
//go:embed *.go participle/definition.go
var Source embed.FS
