#include "textflag.h"

TEXT ·prefetch(SB), NOSPLIT, $0-16
	MOVD first+0(FP), R0
	MOVD second+8(FP), R1
	PRFM (R0), PLDL1KEEP
	PRFM (R1), PLDL1KEEP
	PRFM 64(R0), PLDL1KEEP
	PRFM 64(R1), PLDL1KEEP
	RET

// func prefetchRows(offsets *int64, vertices []int32, items, itemBytes, rowBytes uintptr)
TEXT ·prefetchRows(SB), NOSPLIT, $0-56
	MOVD offsets+0(FP), R0
	MOVD vertices_base+8(FP), R1
	MOVD vertices_len+16(FP), R2
	MOVD items+32(FP), R3
	MOVD itemBytes+40(FP), R4
	MOVD rowBytes+48(FP), R5

row:
	MOVWU.P 4(R1), R6
	MOVD    (R0)(R6<<3), R6
	MUL     R4, R6
	ADD     R3, R6
	MOVD    R5, R7

line:
	PRFM (R6), PLDL1KEEP
	ADD  $64, R6
	SUBS $64, R7
	BGT  line
	SUBS $1, R2
	BNE  row
	RET
