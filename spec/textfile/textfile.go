// Package textfile undoes the differences between the ways that editors save a
// file: byte-order marks, UTF-16 and line ends. Specs, and the grammars that
// they are imported from, are read through [Decode].
package textfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// Decode returns the text of a file without a byte-order mark, and with \n for
// each line end. UTF-16, with or without a mark, becomes UTF-8. Other bytes stay
// as they are, so the text need not be valid UTF-8.
func Decode(data []byte) (string, error) {
	if bytes.HasPrefix(data, []byte("\xFF\xFE\x00\x00")) || bytes.HasPrefix(data, []byte("\x00\x00\xFE\xFF")) {
		return "", errors.New("the file is UTF-32")
	}
	if order := utf16Order(data); order != nil {
		data = FromUTF16(data, order, "\xFF")
		if !utf8.Valid(data) {
			return "", errors.New("the file starts as UTF-16 but is not valid UTF-16")
		}
	}
	return lineEnds.Replace(strings.TrimLeft(string(data), "\uFEFF")), nil
}

// utf16Order returns nil unless data starts with a UTF-16 mark, or with an ASCII character in UTF-16.
func utf16Order(data []byte) binary.ByteOrder {
	switch {
	case len(data) < 2:
		return nil
	case data[0] == 0xFF && data[1] == 0xFE, data[0] != 0 && data[1] == 0:
		return binary.LittleEndian
	case data[0] == 0xFE && data[1] == 0xFF, data[0] == 0 && data[1] != 0:
		return binary.BigEndian
	}
	return nil
}

// FromUTF16 returns data in UTF-8, with invalid in place of each lone surrogate and of an odd last byte.
func FromUTF16(data []byte, order binary.ByteOrder, invalid string) []byte {
	text := make([]byte, 0, len(data)/2)
	for len(data) >= 2 {
		c := rune(order.Uint16(data))
		data = data[2:]
		if utf16.IsSurrogate(c) && len(data) >= 2 {
			pair := utf16.DecodeRune(c, rune(order.Uint16(data)))
			if pair != utf8.RuneError {
				c = pair
				data = data[2:]
			}
		}
		if utf16.IsSurrogate(c) {
			text = append(text, invalid...)
		} else {
			text = utf8.AppendRune(text, c)
		}
	}
	if len(data) > 0 {
		text = append(text, invalid...)
	}
	return text
}
