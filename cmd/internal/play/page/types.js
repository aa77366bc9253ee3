// What the page and the server say to each other. The Go types have the same names.
// An index into a text counts as JavaScript does, in 16-bit units.

/**
 * @typedef {object} Document The text of an editor.
 * @property {string} text
 * @property {string} original The bytes of the file that it came from, in base64. They decide its encoding and line ends.
 */

/**
 * @typedef {object} Snapshot A file as it is on disk.
 * @property {string} name
 * @property {string} version Changes whenever the bytes do. It is empty if there is no file behind the text.
 * @property {Document} [document] Left out if the page has this version, or the file cannot be read.
 * @property {string[]} [traits] Such as "CRLF".
 * @property {string} [error] Why the file cannot be read.
 */

/** @typedef {{from: number, to: number}} Span */

/** @typedef {Span & {line: number, column: number, warning: boolean, message: string, hint: string}} Problem */

/** @typedef {Span & {passed: boolean, input: string, mode: string}} Test */

/** @typedef {Span & {line: number}} Rule */

/**
 * @typedef {object} Outline What a spec without errors is made of.
 * @property {string[]} kinds
 * @property {string[]} drawable The kinds that some rule gives.
 * @property {string[][]} tags By kind.
 * @property {string[]} modes
 * @property {Rule[]} rules
 * @property {Test[]} tests
 */

/** @typedef {{problems: Problem[], outline?: Outline}} Report */

/**
 * @typedef {object} TokenFacts
 * @property {number} kind An index into the outline's kinds.
 * @property {number} mode An index into its modes.
 * @property {number} rule An index into its rules, or -1 if no rule gave the token.
 * @property {number} line
 * @property {number} column
 * @property {boolean} [skipped]
 * @property {string} [value] In quotes. It is left out unless the rule has replace.
 * @property {string} [error] Why the token is illegal, or has no value.
 * @property {Span} [errorAt] It may lie before the token, at an opener.
 * @property {string} [errorName] Without "Err".
 * @property {{name: string, text: string}[]} [groups]
 */

/** @typedef {Span & TokenFacts} Token */

/** @typedef {{tokens: Token[], cutShort: boolean}} Tokens */

/**
 * @typedef {object} View The part of the automaton to draw.
 * @property {string} stage
 * @property {string} kind Empty for all kinds.
 * @property {string} mode Empty for all modes.
 * @property {boolean} follow If the drawing is large, narrow it to the chosen token's mode, and then its kind.
 */

/**
 * @typedef {object} Frame One moment in the search for a token.
 * @property {"start" | "read" | "stuck" | "back-up" | "done"} event
 * @property {string} caption
 * @property {number} read How many cells of the tape have been read.
 * @property {number} accepted How many of them are sure to be in the token.
 * @property {number[]} states
 * @property {string[]} edges The ones just taken, each as "from-to".
 */

/** @typedef {{tape: string[], frames: Frame[]}} Walk */

/**
 * @typedef {object} Drawing
 * @property {string} svg Empty if there is none; the summary then says why.
 * @property {string} summary
 * @property {Walk} [walk]
 */

/** @typedef {{spec: Document, input: Document, mode: string}} ScanQuestion */

/**
 * @typedef {object} Topics The question and the answer of each request.
 * @property {{question: {spec: string, input: string}, answer: {spec: Snapshot, input: Snapshot}}} files
 * @property {{question: {spec: Document, version: string}, answer: Snapshot}} save
 * @property {{question: Record<string, never>, answer: Snapshot[]}} starters
 * @property {{question: {spec: Document}, answer: Report}} check
 * @property {{question: ScanQuestion, answer: Tokens}} scan
 * @property {{question: ScanQuestion & {view: View, token: number}, answer: Drawing}} draw
 * @property {{question: ScanQuestion, answer: {text: string}}} test
 */

export {};
