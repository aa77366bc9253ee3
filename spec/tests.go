package spec

// This file reads the key tests.

import (
	"slices"

	"gopkg.in/yaml.v3"
)

var testKeys = []string{"input", "tokens", "mode", "values", "errors"}

const testExample = "{input: if x, tokens: [KwIf, Ident: x]}"

// testList returns the items under the key tests of top.
func (r *reader) testList(top mapping) []*yaml.Node {
	node := top.filled("tests")
	if node == nil {
		return nil
	}
	return r.list(node, "tests", "tests: ["+testExample+"]")
}

// withoutRules returns tests without the rules among them, which it reports.
// A rule that is added at the end of a file lands there.
func (r *reader) withoutRules(tests []*yaml.Node) []*yaml.Node {
	var kept []*yaml.Node
	for _, node := range tests {
		if !looksLikeRule(resolve(node)) {
			kept = append(kept, node)
			continue
		}
		r.errorAt(posOf(node), "this rule stands under tests, but belongs under tokens",
			"move it up into the list under tokens")
		r.readEntry(node) // so that its name gives no further errors
	}
	return kept
}

// looksLikeRule reports whether node is a mapping that says what to match, and has no key of a test.
func looksLikeRule(node *yaml.Node) bool {
	if node.Kind != yaml.MappingNode {
		return false
	}
	matches := false
	for pair := range slices.Chunk(node.Content, 2) {
		key := pair[0].Value
		if slices.Contains(testKeys, key) {
			return false
		}
		if slices.Contains(matcherKeys, key) {
			matches = true
		}
	}
	return matches
}

func (r *reader) readTest(node *yaml.Node) {
	keys, complete := r.record(node, "a test", testExample, testKeys)
	if !keys.has("input") || !keys.has("tokens") {
		if complete {
			r.errorAt(posOf(node), "a test needs the keys input and tokens", "for example: "+testExample)
		}
		return
	}
	input, _ := r.rawText(keys.value("input"), "input")
	test := Test{Pos: posOf(node), Input: input.Value}
	if mode := keys.value("mode"); mode != nil {
		test.Mode, _ = r.knownMode(mode)
	}
	for _, item := range r.list(keys.value("tokens"), "tokens", "tokens: [KwIf, Ident: x]") {
		want, ok := r.readTestToken(resolve(item))
		if ok {
			test.Tokens = append(test.Tokens, want)
		}
	}
	test.Values = r.readTestTexts(keys, "values", `values: ["a\tb", '10']`)
	test.Errors = r.readTestTexts(keys, "errors", "errors: ['1:3: unterminated string']")
	r.spec.Tests = append(r.spec.Tests, test)
}

// readTestToken reads node as Kind, or as Kind: text.
func (r *reader) readTestToken(node *yaml.Node) (want TestToken, ok bool) {
	want.Pos = posOf(node)
	kind := node
	if node.Kind == yaml.MappingNode && len(node.Content) == 2 {
		kind = node.Content[0]
		text, _ := r.rawText(node.Content[1], "a token's text")
		want.Text = text.Value
		want.HasText = true
	}
	want.Kind, ok = r.knownKind(kind)
	return want, ok
}

// readTestTexts reads the list under key, and returns nil if keys has no such key.
func (r *reader) readTestTexts(keys mapping, key, example string) *TestTexts {
	node := keys.written(key)
	if node == nil {
		return nil
	}
	list := &TestTexts{Pos: posOf(node)}
	for _, item := range r.list(node, key, example) {
		if !isText(resolve(item)) {
			r.wrongShape(item, "an item of "+key, "text", example)
			continue
		}
		text, ok := r.rawText(item, "an item of "+key)
		if ok {
			list.Texts = append(list.Texts, text)
		}
	}
	return list
}
