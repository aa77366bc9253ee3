/* Counters of nesting. */
%option nodefault
%x REM
    static int depth, parens;
%%
"(*"        { depth++; BEGIN(REM); }
<REM>"(*"   ++depth;
<REM>"*)"   if (depth-- == 1) BEGIN(INITIAL);
<REM>.|\n   ;
<REM><<EOF>> { BEGIN(INITIAL); return UNCLOSED; }
"["         { parens++; return OPEN; }
"]"         { if (parens > 0) parens -= 1; return CLOSE; }
\n          { if (!parens) return NEWLINE; }
.           return OTHER;
