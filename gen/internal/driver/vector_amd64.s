//go:build gc && !purego

// The scanner's inner loops. None reads the input: they work on a block, which holds
// a copy of it. go_asm.h gives the Go file's constants as const_NAME, and the offsets
// of its fields as TYPE_FIELD.

#include "go_asm.h"
#include "textflag.h"

// func kleeneCPUID(leaf uint32) (eax, ebx, ecx uint32)
TEXT ·kleeneCPUID(SB), NOSPLIT, $0-20
	MOVL leaf+0(FP), AX
	XORL CX, CX
	CPUID
	MOVL AX, eax+8(FP)
	MOVL BX, ebx+12(FP)
	MOVL CX, ecx+16(FP)
	RET

// func kleeneXGETBV() (eax uint32)
TEXT ·kleeneXGETBV(SB), NOSPLIT, $0-4
	XORL CX, CX
	XGETBV
	MOVL AX, eax+0(FP)
	RET

// The two step functions are the method stepLanes, for ten lanes.
//
// They run the table from state over the first length letters of each lane, where
// length is at least 1, and store each cell at its letter's index. Meanwhile they
// ask the cache for the next block's input, which is only a hint, and reads nothing.
//
//	DI  the first lane's cell    DX  the table           AX  a column
//	SI  what the loop ends on    BX, BP, R8 to R15       the lanes' states

#define LANE_SIZE const_kleeneVectorLaneSize

// STEP moves one lane on by the column in AX.
#define STEP(lane, state) \
	LEAL    (AX)(state*const_kleeneScale), state; \
	MOVWLZX (DX)(state*2), state; \
	MOVW    state, (2*lane*LANE_SIZE)(DI); \
	ANDL    $~const_kleeneFlags, state

#define STEP_ALL(step) \
	step(0, BX); step(1, BP); step(2, R8); step(3, R9); step(4, R10); \
	step(5, R11); step(6, R12); step(7, R13); step(8, R14); step(9, R15); \
	ADDQ $2, DI

// START_ALL gives every lane the state in BX.
#define START_ALL \
	LEAQ ·kleeneCells(SB), DX; \
	MOVQ BX, BP; MOVQ BX, R8; MOVQ BX, R9; MOVQ BX, R10; MOVQ BX, R11; \
	MOVQ BX, R12; MOVQ BX, R13; MOVQ BX, R14; MOVQ BX, R15

// Here SI is the first lane's letter, and CX the columns.
#define LOOK_UP_AND_STEP(lane, state) \
	MOVBLZX (lane*LANE_SIZE)(SI), AX; \
	MOVBLZX (CX)(AX*1), AX; \
	STEP(lane, state)

// func kleeneStepAVX2(k *kleeneBlock, columns *[256]uint8, state uint, length int, input *byte)
TEXT ·kleeneStepAVX2(SB), NOSPLIT, $16-40
	MOVQ k+0(FP), SI
	MOVQ columns+8(FP), CX
	MOVQ state+16(FP), BX
	MOVQ input+32(FP), AX
	LEAQ kleeneBlock_cells(SI), DI
	ADDQ $kleeneBlock_letters, SI
	IMUL3Q $const_kleeneVectorLanes, SI, DX
	SUBQ DX, AX
	MOVQ AX, ahead-16(SP)
	MOVQ length+24(FP), AX
	ADDQ SI, AX
	MOVQ AX, end-8(SP)
	START_ALL

next:
	IMUL3Q     $const_kleeneVectorLanes, SI, AX
	ADDQ       ahead-16(SP), AX
	PREFETCHT0 const_kleeneBlockSize(AX)
	STEP_ALL(LOOK_UP_AND_STEP)
	INCQ       SI
	CMPQ       SI, end-8(SP)
	JB         next
	RET

// Here each cell holds its letter's column until the step replaces it.
#define LOAD_AND_STEP(lane, state) \
	MOVWLZX (2*lane*LANE_SIZE)(DI), AX; \
	STEP(lane, state)

// func kleeneStepAVX512(k *kleeneBlock, columns *[256]uint8, state uint, length int, input *byte)
TEXT ·kleeneStepAVX512(SB), NOSPLIT, $8-40
	MOVQ     columns+8(FP), CX
	VMOVDQU8 (CX), Z1
	VMOVDQU8 64(CX), Z2
	VMOVDQU8 128(CX), Z3
	VMOVDQU8 192(CX), Z4

	// Look all letters up, 64 at a time. A letter's top bit chooses the half of the columns.
	MOVQ k+0(FP), SI
	LEAQ kleeneBlock_cells(SI), DI
	XORL AX, AX

translate:
	VMOVDQU8      kleeneBlock_letters(SI)(AX*1), Z0
	VPMOVB2M      Z0, K1
	KNOTQ         K1, K2
	VPERMI2B      Z4, Z3, K1, Z0
	VPERMI2B      Z2, Z1, K2, Z0
	VPMOVZXBW     Y0, Z5
	VEXTRACTI64X4 $1, Z0, Y0
	VPMOVZXBW     Y0, Z0
	VMOVDQU16     Z5, (DI)(AX*2)
	VMOVDQU16     Z0, 64(DI)(AX*2)
	ADDL          $64, AX
	CMPL          AX, $const_kleeneBlockSize
	JB            translate
	VZEROUPPER

	MOVQ state+16(FP), BX
	MOVQ length+24(FP), SI
	MOVQ input+32(FP), CX
	START_ALL

next:
	PREFETCHT0 const_kleeneBlockSize(CX)
	ADDQ       $const_kleeneVectorLanes, CX
	STEP_ALL(LOAD_AND_STEP)
	DECQ       SI
	JNZ        next
	RET

// The two gather functions are the method collect.
//
// They go through the cells from an index on. They stop at the first event, at
// limit, or where fewer than 32 more tokens would fit in room, which is at least 32.
// They return that index as stop. For each cell before it that has the flag wanted,
// they add a token to spans: it ends at that cell, and starts at the boundary before.
// The caller puts the first start in firsts[0]. It finds the last boundary in firsts[count].
//
// They take 32 cells at a time, as masks with a bit for each cell, in these registers:
//
//	SI   cells             BX   the boundaries
//	DI   spans             CX   the ends of wanted tokens
//	AX   the first index   DX   the events
//	R8   count             R9   the starts of wanted tokens
//	R12  limit - 32        R10  where those starts go
//	R13  room - 32

// FIND_STARTS sets R9 and R10. Among the boundaries alone, a start is the one before
// a wanted end. The last one counts too, since the next token may be wanted. The
// lowest bit then says whether the start that is already in firsts[count] must stay.
#define FIND_STARTS \
	ANDL    BX, CX; \
	PEXTQ   BX, CX, R9; \
	POPCNTL BX, R10; \
	BTSQ    R10, R9; \
	MOVL    R9, R10; \
	ANDL    $1, R10; \
	ADDQ    R8, R10; \
	SHRQ    $1, R9; \
	PDEPQ   BX, R9, R9

// CUT_MASKS drops the bits from the first event or the limit on, and moves AX there.
#define CUT_MASKS \
	LEAQ   const_kleeneGatherSize(R12), R11; \
	SUBQ   AX, R11; \
	TZCNTL DX, DX; \
	CMPQ   R11, DX; \
	CMOVQLT R11, DX; \
	BZHIL  DX, BX, BX; \
	BZHIL  DX, CX, CX; \
	ADDQ   DX, AX

// GATHER is the loop, around one macro that loads the masks and one that adds the tokens.
#define GATHER(load_masks, add_tokens) \
	LEAQ  kleeneBlock_spans(SI), DI; \
	ADDQ  $kleeneBlock_cells, SI; \
	SUBQ  $const_kleeneGatherSize, R12; \
	SUBQ  $const_kleeneGatherSize, R13; \
	XORL  R8, R8; \
next: \
	load_masks; \
	TESTL DX, DX; \
	JNZ   last; \
	CMPQ  AX, R12; \
	JGE   last; \
	FIND_STARTS; \
	add_tokens; \
	ADDQ  $const_kleeneGatherSize, AX; \
	CMPQ  R8, R13; \
	JLE   next; \
	JMP   done; \
last: \
	CUT_MASKS; \
	FIND_STARTS; \
	add_tokens; \
done:

// PUT_KIND gives a token the kind of the state before its end.
#define PUT_KIND(i) \
	MOVWLZX (kleeneSpans_lasts+2*i)(DI)(R10*2), BX; \
	MOVWLZX -2(SI)(BX*2), BX; \
	ANDL    $~const_kleeneFlags, BX; \
	MOVWLZX (2*const_kleeneKindColumn)(DX)(BX*const_kleeneRowBytes), BX; \
	MOVW    BX, (kleeneSpans_gathered+2*i)(DI)(R10*2)

// PUT_KINDS takes the tokens four at a time. The ends past the last are set to 1,
// so that they too lead to a cell and a row that exist.
#define PUT_KINDS \
	VZEROUPPER; \
	MOVQ $0x0001000100010001, BX; \
	MOVQ BX, kleeneSpans_lasts(DI)(R8*2); \
	LEAQ ·kleeneCells(SB), DX; \
	XORL R10, R10; \
four: \
	PUT_KIND(0); PUT_KIND(1); PUT_KIND(2); PUT_KIND(3); \
	ADDQ $4, R10; \
	CMPQ R10, R8; \
	JB   four

// indexes holds the numbers 0 to 31, in 16 bits each.
DATA indexes<>+0(SB)/8, $0x0003000200010000
DATA indexes<>+8(SB)/8, $0x0007000600050004
DATA indexes<>+16(SB)/8, $0x000B000A00090008
DATA indexes<>+24(SB)/8, $0x000F000E000D000C
DATA indexes<>+32(SB)/8, $0x0013001200110010
DATA indexes<>+40(SB)/8, $0x0017001600150014
DATA indexes<>+48(SB)/8, $0x001B001A00190018
DATA indexes<>+56(SB)/8, $0x001F001E001D001C
GLOBL indexes<>(SB), RODATA|NOPTR, $64

// With AVX-512, Z1 to Z3 hold flags to test for, Z4 the cells' indexes, and Z5 their step.
#define LOAD_MASKS_512 \
	VMOVDQU16 (SI)(AX*2), Z0; \
	VPTESTMW  Z1, Z0, K1; \
	VPTESTMW  Z2, Z0, K2; \
	VPTESTMW  Z3, Z0, K1, K3; \
	KMOVD     K1, BX; \
	KMOVD     K2, CX; \
	KMOVD     K3, DX

// COMPRESS_512 stores the indexes of a mask's bits side by side.
#define COMPRESS_512(mask, place) \
	KMOVD         mask, K1; \
	VPCOMPRESSW.Z Z4, K1, Z0; \
	VMOVDQU16     Z0, place

#define ADD_TOKENS_512 \
	COMPRESS_512(R9, kleeneSpans_firsts(DI)(R10*2)); \
	COMPRESS_512(CX, kleeneSpans_lasts(DI)(R8*2)); \
	POPCNTL CX, CX; \
	ADDQ    CX, R8; \
	VPADDW  Z5, Z4, Z4

#define FILL_512(value, register) \
	MOVQ         value, BX; \
	VPBROADCASTW BX, register

// func kleeneGatherAVX512(k *kleeneBlock, from, limit, room int, wanted uint) (count, stop int)
TEXT ·kleeneGatherAVX512(SB), NOSPLIT, $0-56
	MOVQ k+0(FP), SI
	MOVQ from+8(FP), AX
	MOVQ limit+16(FP), R12
	MOVQ room+24(FP), R13
	MOVQ wanted+32(FP), CX
	FILL_512($const_kleeneBoundary, Z1)
	FILL_512(CX, Z2)
	FILL_512($const_kleeneEvent, Z3)
	FILL_512(AX, Z4)
	FILL_512($const_kleeneGatherSize, Z5)
	VPADDW indexes<>(SB), Z4, Z4
	GATHER(LOAD_MASKS_512, ADD_TOKENS_512)
	PUT_KINDS
	MOVQ   R8, count+40(FP)
	MOVQ   AX, stop+48(FP)
	RET

// With AVX2, Y1 to Y3 hold flags to test for, Y4 the first cell's index, Y5 the number 16,
// Y6 all flags, and Y7 the low four bits of each byte. The cells' flags are packed into bytes.
#define MASK_256(flag, mask) \
	VPAND     flag, Y0, Y8; \
	VPCMPEQB  flag, Y8, Y8; \
	VPMOVMSKB Y8, mask

#define LOAD_MASKS_256 \
	VPAND     (SI)(AX*2), Y6, Y0; \
	VPAND     32(SI)(AX*2), Y6, Y8; \
	VPACKUSWB Y8, Y0, Y0; \
	VPERMQ    $0xD8, Y0, Y0; \
	MASK_256(Y1, BX); \
	MASK_256(Y2, CX); \
	VPCMPEQB  Y3, Y0, Y8; \
	VPMOVMSKB Y8, DX

// COMPRESS_256 stores the indexes of a mask's low 16 bits side by side, and counts them.
// It makes each bit four bits wide, and so picks from the digits 0 to F in R15.
#define COMPRESS_256(mask, first, field, count) \
	PDEPQ      R14, mask, R11; \
	POPCNTQ    R11, BX; \
	IMUL3Q     $15, R11, R11; \
	PEXTQ      R11, R15, R11; \
	VMOVQ      R11, X0; \
	VPSRLW     $4, X0, X8; \
	VPUNPCKLBW X8, X0, X0; \
	VPAND      X7, X0, X0; \
	VPMOVZXBW  X0, Y0; \
	VPADDW     first, Y0, Y0; \
	VMOVDQU    Y0, field(DI)(count*2); \
	ADDQ       BX, count

#define ADD_HALF_256 \
	COMPRESS_256(R9, Y4, kleeneSpans_firsts, R10); \
	COMPRESS_256(CX, Y4, kleeneSpans_lasts, R8); \
	VPADDW Y5, Y4, Y4

#define ADD_TOKENS_256 \
	ADD_HALF_256; \
	SHRL $16, R9; \
	SHRL $16, CX; \
	ADD_HALF_256

#define FILL_256(value, broadcast, register) \
	MOVQ      value, BX; \
	VMOVQ     BX, X0; \
	broadcast X0, register

// func kleeneGatherAVX2(k *kleeneBlock, from, limit, room int, wanted uint) (count, stop int)
TEXT ·kleeneGatherAVX2(SB), NOSPLIT, $0-56
	MOVQ k+0(FP), SI
	MOVQ from+8(FP), AX
	MOVQ limit+16(FP), R12
	MOVQ room+24(FP), R13
	MOVQ wanted+32(FP), CX
	FILL_256($const_kleeneBoundary, VPBROADCASTB, Y1)
	FILL_256(CX, VPBROADCASTB, Y2)
	FILL_256($(const_kleeneBoundary|const_kleeneEvent), VPBROADCASTB, Y3)
	FILL_256(AX, VPBROADCASTW, Y4)
	FILL_256($16, VPBROADCASTW, Y5)
	FILL_256($const_kleeneFlags, VPBROADCASTW, Y6)
	FILL_256($0x0F, VPBROADCASTB, Y7)
	MOVQ $0x1111111111111111, R14
	MOVQ $0xFEDCBA9876543210, R15
	GATHER(LOAD_MASKS_256, ADD_TOKENS_256)
	PUT_KINDS
	MOVQ R8, count+40(FP)
	MOVQ AX, stop+48(FP)
	RET

// kleeneMarkAVX512 is the method decodeLetters, for the characters whose code is in pairCodes.
//
// It takes the letters 64 at a time, up to size or a little further. For each non-ASCII
// byte that is left, it sets a bit in marked. It reports whether any was not ASCII.
//
//	Z0, Z1, Z2  the letters, and the same from one and from two bytes on
//	Z3          an index into 128 codes: a bit of the first byte, and six of the second
//	Z4          the first byte without that bit, which says which 128 codes
//	Z5          the codes, or 0
//	R8          the holds that reach into the next 64 letters

#define FILL_BYTES(value, register) \
	MOVL         value, BX; \
	VPBROADCASTB BX, register

// CONTINUES sets a bit in mask for each byte that starts with the bits 10.
#define CONTINUES(bytes, mask) \
	VPCMPB $1, Z10, bytes, K1; \
	KMOVQ  K1, mask

// func kleeneMarkAVX512(k *kleeneBlock, pairCodes *[0x1000]uint8, size int) (found bool)
TEXT ·kleeneMarkAVX512(SB), NOSPLIT, $0-25
	MOVQ k+0(FP), SI
	MOVQ pairCodes+8(FP), DX
	LEAQ (kleeneBlock_spans+kleeneSpans_marked)(SI), DI
	FILL_BYTES($0xC0, Z10)
	FILL_BYTES($0xE0, Z11)
	FILL_BYTES($0x3F, Z12)
	FILL_BYTES($0xFE, Z13)
	FILL_BYTES($2, Z14)
	FILL_BYTES($const_kleeneHoldCode, Z15)
	XORL AX, AX
	XORL R8, R8
	MOVB $0, found+24(FP)

next:
	VMOVDQU8 kleeneBlock_letters(SI)(AX*1), Z0
	VPMOVB2M Z0, K1
	KMOVQ    K1, R9
	TESTQ    R9, R9
	JZ       done
	MOVB     $1, found+24(FP)

	VMOVDQU8   (kleeneBlock_letters+1)(SI)(AX*1), Z1
	VMOVDQU8   (kleeneBlock_letters+2)(SI)(AX*1), Z2
	VPSLLW     $6, Z0, Z3
	VPTERNLOGD $0xD8, Z12, Z1, Z3
	VPANDD     Z13, Z0, Z4
	VPXORD     Z5, Z5, Z5
	VMOVDQA64  Z10, Z6
	XORL       CX, CX

codes:
	VPCMPEQB   Z6, Z4, K1
	VMOVDQU8   (DX)(CX*1), Z7
	VPERMT2B.Z 64(DX)(CX*1), Z3, K1, Z7
	VPORD      Z7, Z5, Z5
	VPADDB     Z14, Z6, Z6
	SUBQ       $-128, CX
	CMPQ       CX, $((0xF0-0xC0)*64)
	JB         codes

	// R10: the first bytes of whole characters with a code. R11: those among them of three bytes.
	VPTESTMB Z5, Z5, K1
	KMOVQ    K1, R10
	CONTINUES(Z1, BX)
	ANDQ     BX, R10
	VPCMPUB  $5, Z11, Z0, K1
	KMOVQ    K1, R11
	CONTINUES(Z2, BX)
	ANDNQ    R11, BX, BX
	ANDNQ    R10, BX, R10
	ANDQ     R10, R11

	// R12: the bytes after those.
	LEAQ (R8)(R10*2), R12
	LEAQ (R12)(R11*4), R12
	MOVQ R10, R8
	SHRQ $63, R8
	SHRQ $62, R11
	ORQ  R11, R8

	KMOVQ    R10, K1
	VMOVDQU8 Z5, K1, Z0
	KMOVQ    R12, K1
	VMOVDQU8 Z15, K1, Z0
	VMOVDQU8 Z0, kleeneBlock_letters(SI)(AX*1)
	ORQ      R10, R12
	ANDNQ    R9, R12, R9

done:
	MOVQ R9, (DI)
	ADDQ $8, DI
	ADDQ $64, AX
	CMPQ AX, size+16(FP)
	JB   next
	VZEROUPPER
	RET
