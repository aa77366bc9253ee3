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

// decode gives each non-ASCII character among the first size letters its code, and the rest of its
// bytes the hold code. It reports whether there was one. Text is the input, with eight bytes more.
func (k *kleeneBlock) decode(text []byte, size int) (found bool) {
	for i := 0; i >= 0 && i < size; {
		letters := (*[3]byte)(k.letters[i : i+3])
		switch w := binary.LittleEndian.Uint64(text[i : i+8]); {
		case w&0xC0C0F0 == 0x8080E0 && w&0x200F != 0 && w&0x200F != 0x200D: // three bytes, neither overlong nor a surrogate
			letters[0], letters[1], letters[2] = byte(kleeneRuneCode(uint(w&0xF<<12|w>>2&0xFC0|w>>16&0x3F))), kleeneHoldCode, kleeneHoldCode
			i, found = i+3, true
		case w&0xC0E0 == 0x80C0 && w&0x1E != 0: // two, not overlong
			letters[0], letters[1] = kleenePairCodes[w&0x1F<<6|w>>8&0x3F], kleeneHoldCode
			i, found = i+2, true
		case w&utf8.RuneSelf == 0:
			i += bits.TrailingZeros64(w&kleeneHighBits) / 8
		default:
			i, found = k.decodeOne(text, i), true
		}
	}
	return found
}

// decodeOne is decode for any one character that is not ASCII. It returns where that ends.
func (k *kleeneBlock) decodeOne(text []byte, i int) int {
	char, width := utf8.DecodeRune(text[i:])
	k.letters[i] = byte(kleeneRuneCode(uint(char)))
	for rest := 1; rest < width; rest++ {
		k.letters[i+rest] = kleeneHoldCode
	}
	return i + width
}
