%{
package main
%}

%union {
	text string
	declarator declarator
}

%token <text> IDENT TYPE_NAME CONSTANT INT CHAR
%token TYPEDEF
%type <text> type abstract expr
%type <declarator> declarator

%left '-'
%left '*'
%right UNARY

%%

// The parser runs an action that ends with ';' or '}' before it asks for the
// next token, so that token is already judged by the new state of the scopes.
items:
	/* empty */
|	items item

item:
	TYPEDEF type declarator ';'   { yylex.(*explainer).declare($3, $2, true) }
|	type declarator ';'           { yylex.(*explainer).declare($2, $1, false) }
|	expr ';'                      { yylex.(*explainer).say("evaluate " + $1) }
|	open items '}'                { yylex.(*explainer).scopes.close() }

open:
	'{'   { yylex.(*explainer).scopes.open() }

type:
	INT
|	CHAR
|	TYPE_NAME

// A declaration may reuse the name of a type from an outer scope.
declarator:
	IDENT            { $$ = declarator{name: $1} }
|	TYPE_NAME        { $$ = declarator{name: $1} }
|	'*' declarator   { $$ = declarator{$2.name, $2.pointers + 1} }

abstract:
	type
|	abstract '*'   { $$ = "pointer to " + $1 }

expr:
	IDENT
|	CONSTANT
|	'(' expr ')'                        { $$ = $2 }
|	'(' abstract ')' expr %prec UNARY   { $$ = "cast(" + $4 + " to " + $2 + ")" }
|	'-' expr %prec UNARY                { $$ = "negate(" + $2 + ")" }
|	'*' expr %prec UNARY                { $$ = "follow(" + $2 + ")" }
|	expr '-' expr                       { $$ = "subtract(" + $1 + ", " + $3 + ")" }
|	expr '*' expr                       { $$ = "multiply(" + $1 + ", " + $3 + ")" }
