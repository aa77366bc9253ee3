%option stack noyywrap nodefault
%x STR COMMENT
%s RAW
%%
<*>"!"          return BANG;
\"              { BEGIN(STR); yymore(); }
<STR>{
    \"          { BEGIN INITIAL; return STRING; }
    /* An escape. */
    \\(.|\n)    |
    [^"\\!]+    yymore();
    <COMMENT>{
        \\      return SLASH;
    }
}
<INITIAL,RAW,COMMENT>"/*"  yy_push_state(COMMENT);
<COMMENT>"*/"   %{
    yy_pop_state();
    return COMMENT_END;
%}
<COMMENT>.|\n   // passed over
raw             BEGIN(RAW);
<RAW>[a-z]+     { BEGIN(0); return RAW_WORD; }
[a-z]+          return WORD;
.|\n            return OTHER;
