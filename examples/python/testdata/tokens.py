"""Reads paths, one a line, and prints a line of each file's tokens as tokenize sees them."""

import io
import pathlib
import sys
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


for path in sys.stdin.read().splitlines():
    try:
        print("".join(describe(pathlib.Path(path).read_bytes().decode("utf-8-sig"))))
    except UnicodeDecodeError:
        print("not UTF-8")
