// Package javascript scans ECMAScript 2023, with templates, private names and a
// hashbang line. Positions are those of an editor: lines end at \n and \r, and
// columns count UTF-16 code units.
//
// A slash starts a regex or divides. The scanner decides by the token before it,
// and also knows that a keyword after a dot is a name (a.return / 2) and that a
// statement follows the head of an if, while, with or for (if (a) /b/.test(c)).
//
// In a few places only a parser can tell. There the scanner takes the reading
// that is more common, and a slash with no second one on its line always divides:
//
//   - After }, a slash starts a regex. That is right after a block, and wrong after
//     an object, a function or a class that is an operand: x = {} / a / b.
//   - After ++ and --, a slash divides. That is wrong in ++/a/.lastIndex.
//   - await and yield are keywords, so a regex may follow. In old scripts they can be names.
//   - After a name or a string, a slash divides. That is wrong where the line break
//     before it must end the statement, as after "let a", "break a" or an import.
//
// The comments <!-- and -->, which browsers allow in scripts but not in modules,
// scan as operators. The scanner does not check escapes or the inside of a regex.
package javascript

//go:generate go run ../../cmd/kleene gen lexer.yaml
