//go:build gc && !purego

// The scanner's inner loops. None touches the input: they work on a block, which
// holds a copy of it. The names that start with const_ are the Go file's constants.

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

// STEP moves one lane over one letter, with AX for the letter's column.
#define STEP(lane, state) \
	MOVBLZX (lane*const_kleeneVectorLaneSize)(SI), AX; \
	ADDL    (CX)(AX*8), state; \
	MOVWLZX (DX)(state*2), state; \
	MOVW    state, (2*lane*const_kleeneVectorLaneSize)(DI); \
	ANDL    $~const_kleeneFlags, state

// SCALED_STEP is STEP for a table whose rows start at twice their states.
#define SCALED_STEP(lane, state) \
	ADDL state, state; \
	STEP(lane, state)

#define STEP_ALL(step) \
	step(0, BX); step(1, BP); step(2, R8); step(3, R9); step(4, R10); \
	step(5, R11); step(6, R12); step(7, R13); step(8, R14); step(9, R15); \
	INCQ SI; \
	ADDQ $2, DI; \
	CMPQ SI, end-8(SP)

// kleeneStepLanes is the method stepLanes, for ten lanes. It runs the table from
// state over the first length letters of each lane, where length is at least 1,
// and stores each cell at its letter's index. Scale is 1 or 2.
//
// func kleeneStepLanes(cells *uint16, letters *byte, columns *[256]uint, table *uint16, scale, state uint, length int)
TEXT ·kleeneStepLanes(SB), NOSPLIT, $8-56
	MOVQ cells+0(FP), DI
	MOVQ letters+8(FP), SI
	MOVQ columns+16(FP), CX
	MOVQ table+24(FP), DX
	MOVQ length+48(FP), AX
	ADDQ SI, AX
	MOVQ AX, end-8(SP)
	MOVQ state+40(FP), BX
	MOVQ BX, R8
	MOVQ BX, R9
	MOVQ BX, R10
	MOVQ BX, R11
	MOVQ BX, R12
	MOVQ BX, R13
	MOVQ BX, R14
	MOVQ BX, R15
	MOVQ BX, BP
	CMPQ scale+32(FP), $1
	JNE  scaled

plain:
	STEP_ALL(STEP)
	JB plain
	RET

scaled:
	STEP_ALL(SCALED_STEP)
	JB scaled
	RET

// The two gather functions are the methods listBoundaries and write, less the kinds.
//
// They go through the cells from an index on. They stop at the first event, at
// limit, or where fewer than 32 more tokens would fit in room, which is at least 32.
// They return that index as stop. For each cell before it that has the flag wanted,
// they add a token to spans: it ends at that cell, and starts at the boundary before.
// The caller puts the first start in firsts[0], and finds the last boundary in firsts[count].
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
done: \
	VZEROUPPER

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

// func kleeneGatherAVX512(spans *kleeneSpans, cells *uint16, from, limit, room int, wanted uint) (count, stop int)
TEXT ·kleeneGatherAVX512(SB), NOSPLIT, $0-64
	MOVQ spans+0(FP), DI
	MOVQ cells+8(FP), SI
	MOVQ from+16(FP), AX
	MOVQ limit+24(FP), R12
	MOVQ room+32(FP), R13
	MOVQ wanted+40(FP), CX
	FILL_512($const_kleeneBoundary, Z1)
	FILL_512(CX, Z2)
	FILL_512($const_kleeneAlert, Z3)
	FILL_512(AX, Z4)
	FILL_512($const_kleeneGatherSize, Z5)
	VPADDW indexes<>(SB), Z4, Z4
	GATHER(LOAD_MASKS_512, ADD_TOKENS_512)
	MOVQ   R8, count+48(FP)
	MOVQ   AX, stop+56(FP)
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

// func kleeneGatherAVX2(spans *kleeneSpans, cells *uint16, from, limit, room int, wanted uint) (count, stop int)
TEXT ·kleeneGatherAVX2(SB), NOSPLIT, $0-64
	MOVQ spans+0(FP), DI
	MOVQ cells+8(FP), SI
	MOVQ from+16(FP), AX
	MOVQ limit+24(FP), R12
	MOVQ room+32(FP), R13
	MOVQ wanted+40(FP), CX
	FILL_256($const_kleeneBoundary, VPBROADCASTB, Y1)
	FILL_256(CX, VPBROADCASTB, Y2)
	FILL_256($(const_kleeneBoundary|const_kleeneAlert), VPBROADCASTB, Y3)
	FILL_256(AX, VPBROADCASTW, Y4)
	FILL_256($16, VPBROADCASTW, Y5)
	FILL_256($const_kleeneFlags, VPBROADCASTW, Y6)
	FILL_256($0x0F, VPBROADCASTB, Y7)
	MOVQ $0x1111111111111111, R14
	MOVQ $0xFEDCBA9876543210, R15
	GATHER(LOAD_MASKS_256, ADD_TOKENS_256)
	MOVQ R8, count+48(FP)
	MOVQ AX, stop+56(FP)
	RET
