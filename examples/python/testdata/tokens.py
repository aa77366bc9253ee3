"""Prints the tokens of the standard library's UTF-8 files, as tokenize sees them.

Each file gives two lines: its path, and its tokens with ";" after each.
"""

import io
import pathlib
import sys
import sysconfig
import tokenize

KINDS = {tokenize.NAME: "Name", tokenize.NUMBER: "Number", tokenize.STRING: "String", tokenize.OP: "Op"}
LAYOUT = {tokenize.NEWLINE: "Newline", tokenize.INDENT: "Indent", tokenize.DEDENT: "Dedent"}


def describe(text):
    try:
        for token in tokenize.generate_tokens(io.StringIO(text, newline="\n").readline):
            if token.type in KINDS:
                yield "%s %d:%d %d:%d;" % (KINDS[token.type], token.start[0], token.start[1] + 1, token.end[0], token.end[1] + 1)
            elif token.type in LAYOUT:
                yield LAYOUT[token.type] + ";"
            elif token.type == tokenize.ERRORTOKEN:
                yield "Illegal;"
    except (tokenize.TokenError, SyntaxError):
        yield "Illegal;"


for path in sorted(pathlib.Path(sysconfig.get_path("stdlib")).rglob("*.py")):
    if "site-packages" not in path.parts:
        try:
            source = path.read_bytes().decode("utf-8-sig")
        except UnicodeDecodeError:
            continue
        print(path)
        print("".join(describe(source)))
