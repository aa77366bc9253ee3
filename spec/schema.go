package spec

import _ "embed"

//go:embed schema.json
var schema string

// Schema returns the JSON Schema of a spec. It checks keys and shapes; only [Parse] checks patterns and names.
func Schema() []byte { return []byte(schema) }
