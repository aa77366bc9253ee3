%{
package main

import "math"
%}

%union {
	operand operand
}

%token <operand> NUMBER NAME
%token NEWLINE
%type <operand> expr

%left '+' '-'
%left <operand> '*' '/'
%right NEGATE
%right POWER

%%

// A statement only takes effect once its end has been seen.
program:
	/* empty */
|	program end
|	program expr end            { calclex.(*calculator).print($2) }
|	program NAME '=' expr end   { calclex.(*calculator).assign($2, $4) }
|	program error end           { Errflag = 0 /* report the next statement's errors too */ }

end:
	NEWLINE
|	';'

expr:
	NUMBER                  { $$ = calclex.(*calculator).number($1) }
|	NAME                    { $$ = calclex.(*calculator).variable($1) }
|	'(' expr ')'            { $$ = $2 }
|	'-' expr %prec NEGATE   { $$.value = -$2.value }
|	expr '+' expr           { $$.value = $1.value + $3.value }
|	expr '-' expr           { $$.value = $1.value - $3.value }
|	expr '*' expr           { $$.value = $1.value * $3.value }
|	expr '/' expr           { $$.value = calclex.(*calculator).divide($1, $2, $3) }
|	expr POWER expr         { $$.value = math.Pow($1.value, $3.value) }
