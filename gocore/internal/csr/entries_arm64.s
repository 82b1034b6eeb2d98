// The NEON twin of tally.addPlainly in entries.go. It takes four entries at a time.

#include "go_asm.h"
#include "textflag.h"

// Go's assembler lacks these instructions on lanes of 32 bits. The arguments are register numbers, in
// Go's order.
#define UMLAL(m, n, d)  WORD $(0x2ea08000 | m<<16 | n<<5 | d)
#define UMLAL2(m, n, d) WORD $(0x6ea08000 | m<<16 | n<<5 | d)
#define CMGT(m, n, d)   WORD $(0x4ea03400 | m<<16 | n<<5 | d)
#define UMAXV(n, d)     WORD $(0x6eb0a800 | n<<5 | d)

// MIX applies a round of the hash to the four words in V0 and V1.
#define MIX \
	VUZP1  V1.S4, V0.S4, V2.S4; \
	VUZP2  V1.S4, V0.S4, V3.S4; \
	VREV64 V0.S4, V0.S4; \
	VREV64 V1.S4, V1.S4; \
	UMLAL(3, 2, 0); \
	UMLAL2(3, 2, 1)

// TAKE adds two registers to the skew.
#define TAKE(first, second) \
	VEOR first.B16, second.B16, V4.B16; \
	VEOR V4.B16, V12.B16, V12.B16

#define BROADCAST(field, v) \
	MOVWU (field)(R0), R5; \
	VDUP  R5, v.S4

// FOLD combines the two words of a register with a field of the tally.
#define FOLD(operation, v, field) \
	MOVD      field(R0), R5; \
	VMOV      v.D[0], R6; \
	operation R6, R5; \
	VMOV      v.D[1], R6; \
	operation R6, R5; \
	MOVD      R5, field(R0)

// STORE_LARGEST stores the largest lane of a register.
#define STORE_LARGEST(n, field) \
	UMAXV(n, 0); \
	VMOV V0.S[0], R5; \
	MOVW R5, field(R0)

// func addVectors(t *tally, starts, neighbors *int32, weights *int64, count int)
TEXT ·addVectors(SB), NOSPLIT, $0-40
	MOVD t+0(FP), R0
	MOVD starts+8(FP), R1
	MOVD neighbors+16(FP), R2
	MOVD weights+24(FP), R3
	MOVD count+32(FP), R4

	BROADCAST(tally_row, V7)
	BROADCAST(tally_neighbor, V8)
	BROADCAST(tally_largest, V9)
	BROADCAST(tally_falls, V10)
	BROADCAST(tally_loops, V11)
	MOVD  tally_key(R0), R5
	VDUP  R5, V16.D2
	VMOVI $0, V12.B16 // skew
	VMOVI $0, V13.B16 // anyBits
	MOVD  tally_least(R0), R5
	VDUP  R5, V14.D2
	VMOVI $0, V15.B16

loop:
	VLD1   (R1), [V5.S4]
	VST1.P [V15.S4], 16(R1)
	VLD1.P 16(R2), [V6.S4]
	VUMAX  V6.S4, V9.S4, V9.S4

	// A row falls where an entry neither begins it nor exceeds the one before.
	VEXT  $12, V6.B16, V8.B16, V2.B16
	VMOV  V6.B16, V8.B16
	CMGT(2, 6, 2)
	VORR  V5.B16, V2.B16, V2.B16
	VCMEQ V15.S4, V2.S4, V2.S4
	VORR  V2.B16, V10.B16, V10.B16

	// Each entry's row is the running maximum of the starts.
	VEXT  $12, V5.B16, V15.B16, V2.B16
	VUMAX V2.S4, V5.S4, V5.S4
	VEXT  $8, V5.B16, V15.B16, V2.B16
	VUMAX V2.S4, V5.S4, V5.S4
	VUMAX V7.S4, V5.S4, V5.S4
	VDUP  V5.S[3], V7.S4
	VCMEQ V5.S4, V6.S4, V2.S4
	VORR  V2.B16, V11.B16, V11.B16

	VUMIN V5.S4, V6.S4, V2.S4
	VUMAX V5.S4, V6.S4, V3.S4
	VZIP1 V3.S4, V2.S4, V0.S4
	VZIP2 V3.S4, V2.S4, V1.S4
	VEOR  V16.B16, V0.B16, V0.B16
	VEOR  V16.B16, V1.B16, V1.B16
	TAKE(V0, V1)
	MIX
	MIX
	CBZ   R3, last

	VLD1.P 32(R3), [V2.D2, V3.D2]
	VEOR   V2.B16, V0.B16, V0.B16
	VEOR   V3.B16, V1.B16, V1.B16
	VORR   V2.B16, V13.B16, V13.B16
	VORR   V3.B16, V13.B16, V13.B16
	VUMIN  V2.S4, V14.S4, V14.S4
	VUMIN  V3.S4, V14.S4, V14.S4
	TAKE(V2, V3)
	MIX

last:
	MIX
	TAKE(V0, V1)
	SUBS $4, R4
	BGT  loop

	STORE_LARGEST(7, tally_row)
	STORE_LARGEST(9, tally_largest)
	STORE_LARGEST(10, tally_falls)
	STORE_LARGEST(11, tally_loops)
	VMOV V8.S[3], R5
	MOVW R5, tally_neighbor(R0)
	FOLD(EOR, V12, tally_skew)
	FOLD(ORR, V13, tally_anyBits)
	VEXT  $8, V14.B16, V14.B16, V0.B16
	VUMIN V0.S4, V14.S4, V14.S4
	VMOV  V14.D[0], R5
	MOVD  R5, tally_least(R0)
	RET
