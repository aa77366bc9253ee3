package examples

import "embed"

// Specs holds the specs that the playground offers to start from, each as NAME/lexer.yaml.
//
//go:embed c/lexer.yaml golang/lexer.yaml javascript/lexer.yaml json/lexer.yaml
//go:embed lua/lexer.yaml python/lexer.yaml sql/lexer.yaml template/lexer.yaml
var Specs embed.FS
