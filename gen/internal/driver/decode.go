package driver

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"
)

// wantCodes has the lanes decode characters from now on, since a token depends on one.
func (k *kleeneBlock) wantCodes() {
	k.wantsCodes = true
	if !k.hasCodes {
		k.drop()
	}
}

// kleeneDecode replaces each non-ASCII character that starts before the last
// eight bytes of text by its code. It reports whether there was one.
func kleeneDecode(text []byte) (found bool) {
	for i := 0; i >= 0 && i < len(text)-8; {
		char := (*[8]byte)(text[i : i+8])
		switch w := binary.LittleEndian.Uint64(text[i : i+8]); {
		case w&0xC0C0F0 == 0x8080E0 && w&0x200F != 0 && w&0x200F != 0x200D: // three bytes, neither overlong nor a surrogate
			char[0], char[1], char[2] = byte(kleeneRuneCode(uint(w&0xF<<12|w>>2&0xFC0|w>>16&0x3F))), kleeneHoldCode, kleeneHoldCode
			i, found = i+3, true
		case w&0xC0E0 == 0x80C0 && w&0x1E != 0: // two, not overlong
			char[0], char[1] = kleeneHoldCode+1+kleeneTwoByteSorts[w&0x1F<<6|w>>8&0x3F], kleeneHoldCode
			i, found = i+2, true
		case bits.TrailingZeros64(w&kleeneHighBits) >= 8:
			i += bits.TrailingZeros64(w&kleeneHighBits) / 8
		default:
			c, width := utf8.DecodeRune(char[:])
			copy(char[:width], []byte{byte(kleeneRuneCode(uint(c))), kleeneHoldCode, kleeneHoldCode, kleeneHoldCode})
			i, found = i+width, true
		}
	}
	return found
}
