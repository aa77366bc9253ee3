/* Strings with expressions in them, where functions change the start condition. */
%option nodefault stack
%s PAREN HOLE
%x TEXT NOTE AFTER
%{
static int open_with(int kind);
static int close_in(int condition);
%}
%%
"("             return open_with(GROUP);
")"             return close_in(YY_START);
\"              { yy_push_state(TEXT); return QUOTE; }
<TEXT>          /* The brace may stand on its own line. */
{
    "$("        return open_with(HOLE_START);
    \"          { yy_pop_state(); return QUOTE; }
    "!"         { yy_pop_state(); yy_push_state(NOTE); }
    "?"         { yy_pop_state(); BEGIN(AFTER); }
    [^"$!?]+|\$ return CHARS;
    <<EOF>>     { yyerror("the string is never closed"); yy_pop_state(); yyterminate(); }
}
"#"             yy_push_state(NOTE);
"@"             { BEGIN(AFTER); yy_push_state(TEXT); }
<NOTE>\n        yy_pop_state();
<NOTE>.         ;
<NOTE><<EOF>>   { yy_pop_state(); return NOTE_END; }
<AFTER>[a-z]    { BEGIN(INITIAL); return SUFFIX; }
<AFTER>.|\n     { yyless(0); BEGIN(INITIAL); }
[a-z]+          return WORD;
[ \n]           ;
.               yyerror("unexpected character");
%%
static int open_with(int kind) {
    yy_push_state(kind == GROUP ? PAREN : HOLE);
    return kind;
}

static int close_in(int condition) {
    if (condition != PAREN && condition != HOLE)
        return STRAY;
    yy_pop_state();
    return condition == HOLE ? HOLE_END : GROUP_END;
}
