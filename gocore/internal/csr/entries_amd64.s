// The AVX2 twin of tally.addPlainly in entries.go.

#include "go_asm.h"
#include "textflag.h"

// Lane orders for VPERMD, one byte a lane.
DATA orders<>+0(SB)/8, $0x0303030300000000 // the low half's last lane, for the high half
DATA orders<>+8(SB)/8, $0x0707070707070707 // the last lane
DATA orders<>+16(SB)/8, $0x0605040302010007 // each lane's predecessor
GLOBL orders<>(SB), RODATA|NOPTR, $24

// MIX applies a round of the hash to the eight words in Y0 and Y1.
#define MIX \
	VPSHUFD  $0xb1, Y0, Y2; \
	VPSHUFD  $0xb1, Y1, Y3; \
	VPMULUDQ Y2, Y0, Y0; \
	VPMULUDQ Y3, Y1, Y1; \
	VPADDQ   Y2, Y0, Y0; \
	VPADDQ   Y3, Y1, Y1

// TAKE adds two registers to the skew.
#define TAKE(first, second) \
	VPXOR first, second, Y2; \
	VPXOR Y2, Y12, Y12

// FOLD combines the four words of a register into the lowest.
#define FOLD(operation, y, x) \
	VEXTRACTI128 $1, y, X0; \
	operation    X0, x, x; \
	VPSHUFD      $0x4e, x, X0; \
	operation    X0, x, x

// func addVectors(t *tally, starts, neighbors *int32, weights *int64, count int)
TEXT ·addVectors(SB), NOSPLIT, $0-40
	MOVQ t+0(FP), DI
	MOVQ starts+8(FP), SI
	MOVQ neighbors+16(FP), DX
	MOVQ weights+24(FP), BX
	MOVQ count+32(FP), CX

	VPMOVZXBD    orders<>+0(SB), Y4
	VPMOVZXBD    orders<>+8(SB), Y5
	VPMOVZXBD    orders<>+16(SB), Y6
	VPBROADCASTD tally_row(DI), Y7
	VPBROADCASTD tally_neighbor(DI), Y8
	VPBROADCASTD tally_largest(DI), Y9
	VPXOR        Y10, Y10, Y10 // falls
	VPXOR        Y11, Y11, Y11 // loops
	VMOVQ        tally_skew(DI), X12
	VPBROADCASTQ tally_anyBits(DI), Y13
	VPBROADCASTQ tally_least(DI), Y14
	VPXOR        Y15, Y15, Y15
	XORQ         AX, AX

loop:
	VMOVDQU (SI)(AX*4), Y0
	VMOVDQU Y15, (SI)(AX*4)
	VMOVDQU (DX)(AX*4), Y1
	PREFETCHT0 2048(DX)(AX*4)
	VPMAXUD Y1, Y9, Y9

	// A row falls where an entry neither begins it nor exceeds the one before.
	VPERMD   Y1, Y6, Y2
	VPBLENDD $1, Y8, Y2, Y3
	VMOVDQA  Y2, Y8
	VPCMPGTD Y3, Y1, Y3
	VPCMPEQD Y15, Y0, Y2
	VPANDN   Y2, Y3, Y3
	VPOR     Y3, Y10, Y10

	// Each entry's row is the running maximum of the starts.
	VPSLLQ   $32, Y0, Y2
	VPMAXUD  Y2, Y0, Y0
	VPSHUFD  $0x54, Y0, Y2
	VPMAXUD  Y2, Y0, Y0
	VPERMD   Y0, Y4, Y2
	VPMAXUD  Y2, Y0, Y0
	VPERMD   Y0, Y5, Y2
	VPMAXUD  Y7, Y0, Y0
	VPMAXUD  Y2, Y7, Y7
	VPCMPEQD Y0, Y1, Y2
	VPOR     Y2, Y11, Y11

	// Y0 gets the words of entries 0, 1, 4 and 5, and Y1 those of 2, 3, 6 and 7.
	VPMINUD      Y0, Y1, Y2
	VPMAXUD      Y0, Y1, Y3
	VPUNPCKLDQ   Y3, Y2, Y0
	VPUNPCKHDQ   Y3, Y2, Y1
	VPBROADCASTQ tally_key(DI), Y2
	VPXOR        Y2, Y0, Y0
	VPXOR        Y2, Y1, Y1
	TAKE(Y0, Y1)
	MIX
	MIX
	TESTQ        BX, BX
	JZ           last

	PREFETCHT0  4096(BX)(AX*8)
	VMOVDQU     (BX)(AX*8), X2
	VMOVDQU     16(BX)(AX*8), X3
	VINSERTI128 $1, 32(BX)(AX*8), Y2, Y2
	VINSERTI128 $1, 48(BX)(AX*8), Y3, Y3
	VPXOR       Y2, Y0, Y0
	VPXOR       Y3, Y1, Y1
	VPOR        Y2, Y13, Y13
	VPOR        Y3, Y13, Y13
	VPMINUD     Y2, Y14, Y14
	VPMINUD     Y3, Y14, Y14
	TAKE(Y3, Y2)
	MIX

last:
	MIX
	TAKE(Y0, Y1)
	ADDQ $8, AX
	CMPQ AX, CX
	JLT  loop

	VMOVD     X7, tally_row(DI)
	VMOVD     X8, tally_neighbor(DI)
	VPMOVMSKB Y10, AX
	ORL       AX, tally_falls(DI)
	VPMOVMSKB Y11, AX
	ORL       AX, tally_loops(DI)
	FOLD(VPMAXUD, Y9, X9)
	VPSHUFD   $0xb1, X9, X0
	VPMAXUD   X0, X9, X9
	VMOVD     X9, tally_largest(DI)
	FOLD(VPXOR, Y12, X12)
	VMOVQ     X12, tally_skew(DI)
	FOLD(VPOR, Y13, X13)
	VMOVQ     X13, tally_anyBits(DI)
	FOLD(VPMINUD, Y14, X14)
	VMOVQ     X14, tally_least(DI)
	VZEROUPPER
	RET
