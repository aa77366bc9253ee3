//go:build gc && !purego

package driver

import (
	"os"
	"strings"
)

var (
	kleeneAVX2   = kleeneKernels{stepLanes: kleeneStepAVX2, gather: kleeneGatherAVX2, worth: 4}
	kleeneAVX512 = kleeneKernels{stepLanes: kleeneStepAVX512, gather: kleeneGatherAVX512, mark: kleeneMarkAVX512, worth: 24}
)

func init() {
	if avx2, avx512 := kleeneCheckProcessor(); avx512 {
		kleeneVector = kleeneAVX512
	} else if avx2 {
		kleeneVector = kleeneAVX2
	}
}

// kleeneCheckProcessor reports which kernels the processor and the operating system can run.
// As for Go's own code, GODEBUG=cpu.avx512f=off or cpu.avx2=off rules some out.
func kleeneCheckProcessor() (avx2, avx512 bool) {
	has := func(register, wanted uint32) bool { return register&wanted == wanted }
	allows := func(name string) bool { return !strings.Contains(os.Getenv("GODEBUG"), "cpu."+name+"=off") }
	const popcnt, osxsave, avx = 1 << 23, 1 << 27, 1 << 28
	leaves, vendor, _ := kleeneCPUID(0)
	version, _, basic := kleeneCPUID(1)
	if leaves < 7 || !has(basic, popcnt|osxsave|avx) || !allows("all") || !allows("avx2") {
		return false, false
	}
	// Before Zen 3, AMD's processors and Hygon's take hundreds of cycles for PDEP and PEXT.
	const amd, hygon, zen3 = 0x68747541, 0x6F677948, 0x19
	if family := version>>8&0xF + version>>20&0xFF; (vendor == amd || vendor == hygon) && family < zen3 {
		return false, false
	}
	const bmi1, avx2Bit, bmi2, avx512f, avx512bw, vbmi, vbmi2 = 1 << 3, 1 << 5, 1 << 8, 1 << 16, 1 << 30, 1 << 1, 1 << 6
	const savesYMM, savesZMM = 0x06, 0xE6
	_, extended, more := kleeneCPUID(7)
	saved := kleeneXGETBV()
	avx2 = has(extended, bmi1|avx2Bit|bmi2) && has(saved, savesYMM)
	return avx2, avx2 && has(extended, avx512f|avx512bw) && has(more, vbmi|vbmi2) && has(saved, savesZMM) && allows("avx512f")
}

func kleeneCPUID(leaf uint32) (eax, ebx, ecx uint32)

func kleeneXGETBV() (eax uint32)

func kleeneStepAVX2(k *kleeneBlock, columns *[256]uint8, state uint, length int, input *byte)

func kleeneStepAVX512(k *kleeneBlock, columns *[256]uint8, state uint, length int, input *byte)

func kleeneGatherAVX2(k *kleeneBlock, from, limit, room int, wanted uint) (count, stop int)

func kleeneGatherAVX512(k *kleeneBlock, from, limit, room int, wanted uint) (count, stop int)

func kleeneMarkAVX512(k *kleeneBlock, pairCodes *[0x1000]uint8, size int) (found bool)
