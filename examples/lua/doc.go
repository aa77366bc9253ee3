// Package lua scans Lua 5.4, with long strings and long comments of any level:
// [==[ is closed by ]==] and by nothing else. The text between a LongString's
// brackets is its group "body".
package lua

//go:generate go run ../../cmd/kleene gen lexer.yaml
