package driver

// This file stands in for what goyacc writes.

type yySymType struct{}

const yyPrivate = 57344

var (
	yyToknames [3]string
	yyTok1     [1]int8
	yyTok2     [2]int8
	yyTok3     [1]int8
)
