package spec

import (
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"
)

type schemaNode struct {
	Description string
	Properties  map[string]schemaNode
	Definitions map[string]schemaNode
}

func TestSchemaHasTheReadersKeys(t *testing.T) {
	var root schemaNode
	if err := json.Unmarshal(Schema(), &root); err != nil {
		t.Fatal(err)
	}
	for _, level := range []struct {
		node schemaNode
		keys []string
	}{
		{root, specKeys}, {root.Properties["indent"], indentKeys}, {root.Definitions["rule"], ruleKeys},
		{root.Definitions["fragment"], fragmentKeys}, {root.Definitions["test"], testKeys}, {root.Definitions["goyacc"], goyaccKeys},
		{root.Properties["input"], inputKeys}, {root.Properties["external"], externalKeys},
		{root.Definitions["replacement"], replacementKeys}, {root.Definitions["message"], messageKeys},
	} {
		if got, want := slices.Sorted(maps.Keys(level.node.Properties)), slices.Sorted(slices.Values(level.keys)); !slices.Equal(got, want) {
			t.Errorf("the schema has %v, and the reader %v", got, want)
		}
		for key, property := range level.node.Properties {
			if property.Description == "" {
				t.Errorf("the key %s has no description", key)
			}
		}
	}
}

func TestSchemaValidates(t *testing.T) {
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(Schema()))
	compiler := jsonschema.NewCompiler()
	if err == nil {
		err = compiler.AddResource("schema.json", document)
	}
	if err != nil {
		t.Fatal(err)
	}
	validator := compiler.MustCompile("schema.json")
	validate := func(data []byte) error {
		var value any
		if err := yaml.Unmarshal(data, &value); err != nil {
			t.Fatal(err)
		}
		return validator.Validate(value)
	}
	paths, err := filepath.Glob("../examples/*/lexer.yaml")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no examples: %v", err)
	}
	for _, path := range append(paths, "../cmd/kleene/starter.yaml", "testdata/values.yaml") {
		data, err := os.ReadFile(path)
		if err == nil {
			err = validate(data)
		}
		if err != nil {
			t.Errorf("%s: %v", path, err)
		}
	}
	for _, wrong := range []string{
		`package: a`, `tokens: []`, `tokens: [{name: A}]`, `tokens: [{name: A, literal: a, skp: true}]`,
		`tokens: [{name: A, pattern: [a-z]}]`, `tokens: [{name: A, literal: a, pattern: b}]`,
		`tokens: [{name: A, literal: a, replace: [{literal: b}]}]`, `tokens: [{literal: a, error: {at: end}}]`,
		`tokens: [{name: A, literal: a, replace: [{literal: b, to: c, as: byte}]}]`, `tokens: [{name: A, literal: a, tags: []}]`,
		`tokens: [{name: A, literal: a, replace: [{literal: b, base: 2, as: byte}]}]`, `tokens: [{name: A, literal: a, unclosed: b}]`,
		`tokens: [{name: A, keywords: [a], prefix: P}]`, `tokens: [{literal: a, error: b, replace: []}]`,
	} {
		if validate([]byte(wrong)) == nil {
			t.Errorf("the schema accepts %s", wrong)
		}
	}
}
