package driver

import (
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

// decodeLetters gives each non-ASCII character among the first size letters its code, and
// the rest of its bytes the hold code. It reports whether there was one.
func (k *kleeneBlock) decodeLetters(w *kleeneWindow, size int) bool {
	if kleeneHasVector && kleeneVector.mark != nil {
		return k.decodeMarked(w, size)
	}
	if w.text != "" {
		return kleeneDecodeLetters(k, w.text[k.start:], size)
	}
	return kleeneDecodeLetters(k, w.src[k.start-w.base:], size)
}

// kleeneDecodeLetters is decodeLetters in Go. It reads from src, which is the block's input and eight bytes more.
func kleeneDecodeLetters[text kleeneText](k *kleeneBlock, src text, size int) (found bool) {
	for i := 0; i >= 0 && i < size && i < len(src)-7; {
		letters := (*[3]byte)(k.letters[i : i+3])
		word := kleeneWord(src, i)
		switch {
		case word&0xC0C0F0 == 0x8080E0 && word&0x200F != 0 && word&0x200F != 0x200D:
			// Three bytes, neither overlong nor a surrogate.
			letters[0] = byte(kleeneRuneCode(uint(word&0xF<<12 | word>>2&0xFC0 | word>>16&0x3F)))
			letters[1] = kleeneHoldCode
			letters[2] = kleeneHoldCode
			i += 3
		case word&0xC0E0 == 0x80C0 && word&0x1E != 0:
			// Two bytes, not overlong.
			letters[0] = kleenePairCodes[word&0x1F<<6|word>>8&0x3F]
			letters[1] = kleeneHoldCode
			i += 2
		case word&utf8.RuneSelf == 0:
			i += bits.TrailingZeros64(word&kleeneHighBits) / 8
			continue
		default:
			i = k.decodeOne(i, word)
		}
		found = true
	}
	return found
}

// decodeOne decodes the non-ASCII character at the index i, where the input has word. It returns where that ends.
func (k *kleeneBlock) decodeOne(i int, word uint64) int {
	char, width := utf8.DecodeRune([]byte{byte(word), byte(word >> 8), byte(word >> 16), byte(word >> 24)})
	k.letters[i] = byte(kleeneRuneCode(uint(char)))
	for rest := 1; rest < width; rest++ {
		k.letters[i+rest] = kleeneHoldCode
	}
	return i + width
}
