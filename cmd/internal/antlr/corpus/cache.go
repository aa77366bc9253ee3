package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/gob"
	"fmt"
	"os"
	"path/filepath"

	"github.com/kleene-lex/kleene/cmd/internal/antlr/oracle"
)

// A cache asks ANTLR, and keeps its answers in dir, unless that is empty.
type cache struct {
	antlr *oracle.ANTLR
	dir   string
}

func (c cache) scan(grammar string, texts []string) (oracle.Answer, error) {
	if c.dir == "" {
		return c.antlr.Scan(grammar, texts)
	}
	key, err := cacheKey(grammar, texts)
	if err != nil {
		return oracle.Answer{}, err
	}
	path := filepath.Join(c.dir, key)
	var answer oracle.Answer
	saved, err := os.ReadFile(path)
	if err == nil && gob.NewDecoder(bytes.NewReader(saved)).Decode(&answer) == nil {
		return answer, nil
	}
	answer, err = c.antlr.Scan(grammar, texts)
	if err != nil {
		return answer, err
	}
	var encoded bytes.Buffer
	if err := gob.NewEncoder(&encoded).Encode(answer); err != nil {
		return answer, err
	}
	return answer, os.WriteFile(path, encoded.Bytes(), 0o600)
}

// cacheKey covers all grammars of the folder, since one may import the others.
func cacheKey(grammar string, texts []string) (string, error) {
	paths, err := filepath.Glob(filepath.Join(filepath.Dir(grammar), "*.g4"))
	if err != nil {
		return "", err
	}
	hash := sha256.New()
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return "", err
		}
		hash.Write(data)
	}
	for _, text := range texts {
		hash.Write([]byte(text + "\x00"))
	}
	return fmt.Sprintf("%s-%x", filepath.Base(grammar), hash.Sum(nil)), nil
}
