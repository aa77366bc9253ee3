%{
package p
%}
%union {
	text string
}
%token <text> WORD STRING
%token ASSIGN
%%
lines: | lines line
line:
	WORD ASSIGN value '\n'
|	WORD ':' '\n' '{' lines '}'
value:
	STRING
|	WORD { if $1 == "wrong" { yylex.Error("an action's error") } }
|	WORD STRING
