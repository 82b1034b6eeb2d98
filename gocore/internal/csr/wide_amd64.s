// The AVX-512 twins of tally.addPlainly in entries.go, and of sumRowsPlainly in degrees.go.

#include "go_asm.h"
#include "textflag.h"

// MIX applies a round of the hash to the sixteen words in Z0 and Z1.
#define MIX \
	VPSHUFD  $0xb1, Z0, Z2; \
	VPSHUFD  $0xb1, Z1, Z3; \
	VPMULUDQ Z2, Z0, Z0; \
	VPMULUDQ Z3, Z1, Z1; \
	VPADDQ   Z2, Z0, Z0; \
	VPADDQ   Z3, Z1, Z1

// TAKE adds two registers to the skew.
#define TAKE(first, second) VPTERNLOGQ $0x96, first, second, Z12

// RAISE lifts each lane of Z0 to the one that lies 16 - shift lanes before it.
#define RAISE(shift) \
	VALIGND $shift, Z15, Z0, Z2; \
	VPMAXUD Z2, Z0, Z0

// FOLD combines the eight words of a register into the lowest.
#define FOLD(operation, z, y, x) \
	VEXTRACTI64X4 $1, z, Y0; \
	operation     Y0, y, y; \
	VEXTRACTI128  $1, y, X0; \
	operation     X0, x, x; \
	VPSHUFD       $0x4e, x, X0; \
	operation     X0, x, x

// func addWideVectors(t *tally, starts, neighbors *int32, weights *int64, count int)
TEXT ·addWideVectors(SB), NOSPLIT, $0-40
	MOVQ t+0(FP), DI
	MOVQ starts+8(FP), SI
	MOVQ neighbors+16(FP), DX
	MOVQ weights+24(FP), BX
	MOVQ count+32(FP), CX

	MOVL         $15, AX
	VPBROADCASTD AX, Z5 // picks the last lane
	VPBROADCASTQ tally_key(DI), Z6
	VPBROADCASTD tally_row(DI), Z7
	VPBROADCASTD tally_neighbor(DI), Z8
	VPBROADCASTD tally_largest(DI), Z9
	KXORW        K6, K6, K6 // falls
	KXORW        K7, K7, K7 // loops
	VMOVQ        tally_skew(DI), X12
	VPBROADCASTQ tally_anyBits(DI), Z13
	VPBROADCASTQ tally_least(DI), Z14
	VPXOR        X15, X15, X15
	XORQ         AX, AX

loop:
	VMOVDQU32  (SI)(AX*4), Z0
	VMOVDQU32  Z15, (SI)(AX*4)
	VMOVDQU32  (DX)(AX*4), Z1
	PREFETCHT0 2048(DX)(AX*4)
	VPMAXUD    Z1, Z9, Z9

	// A row falls where an entry neither begins it nor exceeds the one before.
	VALIGND   $15, Z8, Z1, Z2
	VMOVDQA32 Z1, Z8
	VPTESTNMD Z0, Z0, K1
	VPCMPD    $2, Z2, Z1, K1, K2
	KORW      K2, K6, K6

	// Each entry's row is the running maximum of the starts.
	RAISE(15)
	RAISE(14)
	RAISE(12)
	RAISE(8)
	VPERMD   Z0, Z5, Z2
	VPMAXUD  Z7, Z0, Z0
	VPMAXUD  Z2, Z7, Z7
	VPCMPEQD Z0, Z1, K2
	KORW     K2, K7, K7

	// Z0 gets the words of the first two entries of every four, and Z1 those of the others.
	VPMINUD    Z0, Z1, Z2
	VPMAXUD    Z0, Z1, Z3
	VPUNPCKLDQ Z3, Z2, Z0
	VPUNPCKHDQ Z3, Z2, Z1
	VPXORQ     Z6, Z0, Z0
	VPXORQ     Z6, Z1, Z1
	TAKE(Z0, Z1)
	MIX
	MIX
	TESTQ      BX, BX
	JZ         last

	PREFETCHT0 4096(BX)(AX*8)
	PREFETCHT0 4160(BX)(AX*8)
	VMOVDQU64  (BX)(AX*8), Z10
	VMOVDQU64  64(BX)(AX*8), Z11
	VSHUFI64X2 $0x88, Z11, Z10, Z2
	VSHUFI64X2 $0xdd, Z11, Z10, Z3
	VPXORQ     Z2, Z0, Z0
	VPXORQ     Z3, Z1, Z1
	VPTERNLOGQ $0xfe, Z10, Z11, Z13
	VPMINUD    Z10, Z11, Z2
	VPMINUD    Z2, Z14, Z14
	TAKE(Z10, Z11)
	MIX

last:
	MIX
	TAKE(Z0, Z1)
	ADDQ $16, AX
	CMPQ AX, CX
	JLT  loop

	VMOVD   X7, tally_row(DI)
	VPERMD  Z8, Z5, Z8
	VMOVD   X8, tally_neighbor(DI)
	KMOVW   K6, AX
	ORL     AX, tally_falls(DI)
	KMOVW   K7, AX
	ORL     AX, tally_loops(DI)
	FOLD(VPMAXUD, Z9, Y9, X9)
	VPSHUFD $0xb1, X9, X0
	VPMAXUD X0, X9, X9
	VMOVD   X9, tally_largest(DI)
	FOLD(VPXOR, Z12, Y12, X12)
	VMOVQ   X12, tally_skew(DI)
	FOLD(VPOR, Z13, Y13, X13)
	VMOVQ   X13, tally_anyBits(DI)
	FOLD(VPMINUD, Z14, Y14, X14)
	VMOVQ   X14, tally_least(DI)
	VZEROUPPER
	RET

// SUM adds up each row, sixteen weights at a time. The last ones are read under a mask, so a short row has no loop.
#define SUM(add, row, more, rest) \
row: \
	MOVQ  (SI), AX; \
	MOVQ  8(SI), DX; \
	SUBQ  AX, DX; \
	LEAQ  (BX)(AX*8), AX; \
	VPXOR X1, X1, X1; \
	VPXOR X2, X2, X2; \
	CMPQ  DX, $16; \
	JLE   rest; \
more: \
	add  (AX), Z1, Z1; \
	add  64(AX), Z2, Z2; \
	ADDQ $128, AX; \
	SUBQ $16, DX; \
	CMPQ DX, $16; \
	JGT  more; \
rest: \
	BZHIL    DX, R8, DX; \
	KMOVW    DX, K1; \
	KSHIFTRW $8, K1, K2; \
	add      (AX), Z1, K1, Z1; \
	add      64(AX), Z2, K2, Z2; \
	add      Z2, Z1, Z1; \
	FOLD(add, Z1, Y1, X1); \
	VMOVQ    X1, (DI); \
	ADDQ     $8, SI; \
	ADDQ     $8, DI; \
	DECQ     CX; \
	JNZ      row; \
	VZEROUPPER; \
	RET

// func sumWideRows(offsets *int64, weights, sums unsafe.Pointer, rows int, areFloats bool)
TEXT ·sumWideRows(SB), NOSPLIT, $0-33
	MOVQ offsets+0(FP), SI
	MOVQ weights+8(FP), BX
	MOVQ sums+16(FP), DI
	MOVQ rows+24(FP), CX
	MOVL $-1, R8
	CMPB areFloats+32(FP), $0
	JNE  floats
	SUM(VPADDQ, integers, moreIntegers, lastIntegers)
	SUM(VADDPD, floats, moreFloats, lastFloats)
