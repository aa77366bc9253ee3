package scanner

import (
	"fmt"
	"os"
	"syscall"
)

// The input lies between two pages that cannot be read, so a load past either end is fatal.
// It has every length up to two blocks, and so every alignment and every length of lane.
func init() {
	checkGuarded = func(input []byte) error {
		const longest = 8300
		page := os.Getpagesize()
		size := (longest/page + 1) * page
		memory, err := syscall.Mmap(-1, 0, size+2*page, syscall.PROT_NONE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
		if err != nil {
			return err
		}
		defer syscall.Munmap(memory)
		usable := memory[page : page+size : page+size]
		if err := syscall.Mprotect(usable, syscall.PROT_READ|syscall.PROT_WRITE); err != nil {
			return err
		}
		for i := 0; i < size && len(input) > 0; i += len(input) {
			copy(usable[i:], input)
		}
		if err := syscall.Mprotect(usable, syscall.PROT_READ); err != nil {
			return err
		}
		// A scanner that has a block uses it for short input too.
		s, plain := NewScanner(usable), new(Scanner)
		s.Next()
		for length := 0; length <= longest; length++ {
			for _, src := range [][]byte{usable[size-length:], usable[:length]} {
				s.Reset(src)
				s.queue.directEnd = 0
				plain.Reset(src)
				plain.queue.sprintAt = size
				for t := (Token{Kind: Illegal}); t.Kind != EOF; {
					if t = s.Next(); t != plain.Next() {
						return fmt.Errorf("on %d bytes beside a guard page, the cursor alone does not give %+v", length, t)
					}
				}
			}
		}
		return nil
	}
}
