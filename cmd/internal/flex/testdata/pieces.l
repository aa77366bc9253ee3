/* Tokens that are gathered in pieces, and start conditions that are kept in variables. */
%option nodefault
%x STR RAW MAYBE REM LIST
%{
static char buffer[4096], *next;
static int caller, quoting, kind;
static void add_text(const char *text) { while (*text) *next++ = *text++; }
%}
%%
\"              { start = yytext; next = buffer; BEGIN(STR); }
b\"             { start = yytext; next = buffer; BEGIN(RAW); }
<STR>\\n        *next++ = '\n';
<STR>\\\n       ;
<STR>[^"\\]+|\\ add_text(yytext);
<RAW>[^"]+      add_text(yytext);
<STR,RAW>\"     { quoting = YY_START; BEGIN(MAYBE); }
<STR,RAW><<EOF>> { yyerror("the string is never closed"); yyterminate(); }
<MAYBE>" "*\"   BEGIN(quoting);
<MAYBE>.|\n     |
<MAYBE><<EOF>>  { yyless(0); BEGIN(INITIAL); kind = quoting == RAW ? BYTES : STRING; return kind; }
<INITIAL,LIST>"/*" { caller = YY_START; BEGIN(REM); }
<REM>"*/"       BEGIN(caller);
<REM>.|\n       ;
"["             BEGIN(LIST);
<LIST>"]"       { BEGIN(INITIAL); return LIST_END; }
<LIST>.|\n      return ITEM;
.|\n            return OTHER;
