/* Rules that win by text that they do not keep. */
%option nodefault case-insensitive
%x SCRIPT
DIGITS [0-9]+
RANGE  {DIGITS}".."
%%
"<"[-<*]*       { BEGIN(SCRIPT); yyless(1); return OPEN; }
[-<*]+          return OPERATOR;
{DIGITS}"."[0-9]* return REAL;
{RANGE}         { yyless(yyleng - 2); return WHOLE; }
{DIGITS}        return WHOLE;
[a-z]+          return WORD;
"if("|"do{"     { yyless(strlen("if")); return KEYWORD; }
end$            return LAST;
<SCRIPT>"end"   { yyless(0); BEGIN(INITIAL); }
<SCRIPT>[a-z]+  return NAME;
<*>.|\n         return OTHER;
<<EOF>>         { BEGIN(INITIAL); yyterminate(); }
