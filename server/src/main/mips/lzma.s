# A decoder for raw LZMA with lc=0, lp=2 and pb=2, which suits code made of four-byte words.
#
# Operation 1 starts to fill the range from the payload. When that runs out the decoder pauses, and
# operation 2 goes on with the next payload. Whatever the input is, it touches only the range and
# its table, and each symbol fills at least a byte. It ends by comparing the range's CRC with the
# parameter.
#
#   $s0 range    $s3 state       $s6 the range's start    $t4 to $t7  the last four distances
#   $s1 code     $s4 next byte   $s7 the range's end      $a2, $a3    the input and its end
#   $s2 table    $s5 length      $t8, $t9, $v1, $a1       see each use

# The table of probabilities, in halfwords.
	IS_MATCH = 0			# by state and position
	IS_REP0_LONG = IS_MATCH + 48
	IS_REP = IS_REP0_LONG + 48	# these four by state
	IS_REP0 = IS_REP + 12
	IS_REP1 = IS_REP0 + 12
	IS_REP2 = IS_REP1 + 12
	SLOTS = IS_REP2 + 12
	NEAR = SLOTS + 4 * 64
	ALIGN = NEAR + 116
	LENGTH_LOW = 2			# after the two choices
	LENGTH_MIDDLE = LENGTH_LOW + 4 * 8
	LENGTH_HIGH = LENGTH_MIDDLE + 4 * 8
	LENGTH_SIZE = LENGTH_HIGH + 256
	MATCH_LENGTHS = ALIGN + 16
	REP_LENGTHS = MATCH_LENGTHS + LENGTH_SIZE
	LITERALS = REP_LENGTHS + LENGTH_SIZE
	PROBABILITIES = LITERALS + 4 * 0x300

	.macro	for_decoder_registers action
	.irp	n, 3, 4, 5, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 31, 11
	\action	$\n, PAUSED + 4 * (\n - 3)($gp)
	.endr
	.endm

	.macro	take_payload
	argument $a3, payload_length
	addiu	$a2, $gp, %lo(WORK_SIZE + payload - body)
	addu	$a3, $a3, $a2
	.endm

	.macro	bit_by_state first
	sll	$a0, $s3, 1
	bal	bit
	 addiu	$a0, $a0, 2 * \first
	.endm

# $t0 = the position, modulo four.
	.macro	position
	subu	$t0, $s4, $s6
	andi	$t0, $t0, 3
	.endm

	.macro	bit_by_state_and_position first
	position
	sll	$a0, $s3, 2
	addu	$a0, $a0, $t0
	sll	$a0, $a0, 1
	bal	bit
	 addiu	$a0, $a0, 2 * \first
	.endm

	.macro	next_state after_literal, after_match
	sltiu	$t0, $s3, 7
	bnez	$t0, 9f
	 ori	$s3, $zero, \after_literal
	ori	$s3, $zero, \after_match
9:
	.endm

unpack:
	argument $s2, probabilities
	argument $s6, range_start
	argument $s7, range_end
	addu	$s2, $s2, $gp
	addiu	$t0, $s2, 2 * PROBABILITIES
	ori	$t1, $zero, 1024
1:	addiu	$t0, $t0, -2
	bne	$t0, $s2, 1b
	 sh	$t1, 0($t0)
	take_payload
# The host sends the stream's first five bytes as one word.
	lw	$s1, 0($a2)
	addiu	$a2, $a2, 4
	addiu	$s0, $zero, -1
	or	$s4, $s6, $zero
	.irp	register, $s3, $t4, $t5, $t6, $t7
	or	\register, $zero, $zero
	.endr

symbol:
	beq	$s4, $s7, unpacked
	 nop
	bit_by_state_and_position IS_MATCH
	bnez	$v0, match
	 ori	$v1, $zero, 1

# A literal gathers in $v1. After a match, the byte at the last distance ($t8) picks the
# probabilities for as long as the bits agree with it, which is while $t9 is 0x100.
	position
	sll	$t1, $t0, 1
	addu	$t0, $t0, $t1
	sll	$t0, $t0, 9
	addiu	$a1, $t0, 2 * LITERALS
	sltiu	$t0, $s3, 7
	bnez	$t0, literal_bit
	 or	$t9, $zero, $zero
	subu	$t0, $s4, $t4
	lbu	$t8, -1($t0)
	ori	$t9, $zero, 0x100
literal_bit:
	sll	$t8, $t8, 1
	and	$a0, $t8, $t9
	addu	$a0, $a0, $t9
	addu	$a0, $a0, $v1
	sll	$a0, $a0, 1
	bal	bit
	 addu	$a0, $a0, $a1
	sll	$v1, $v1, 1
	addu	$v1, $v1, $v0
	addiu	$t0, $v0, -1
	xor	$t0, $t0, $t8
	sltiu	$t1, $v1, 0x100
	bnez	$t1, literal_bit
	 and	$t9, $t9, $t0
	sb	$v1, 0($s4)
	sltiu	$t0, $s3, 10
	bnez	$t0, 1f
	 addiu	$s3, $s3, -3
	addiu	$s3, $s3, -3
1:	bgez	$s3, symbol
	 addiu	$s4, $s4, 1
	b	symbol
	 or	$s3, $zero, $zero

match:
	bit_by_state IS_REP
	bnez	$v0, repeat
	 nop
	or	$t7, $t6, $zero
	or	$t6, $t5, $zero
	or	$t5, $t4, $zero
	next_state 7, 10
	b	length
	 ori	$t9, $zero, 2 * MATCH_LENGTHS

repeat:
	bit_by_state IS_REP0
	bnez	$v0, older_distance
	 nop
	bit_by_state_and_position IS_REP0_LONG
	bnez	$v0, long_repeat
	 addiu	$s5, $zero, -1
	next_state 9, 11
	b	copy
	 nop
older_distance:
	bit_by_state IS_REP1
	beqz	$v0, 2f
	 or	$t8, $t5, $zero
	bit_by_state IS_REP2
	beqz	$v0, 1f
	 or	$t8, $t6, $zero
	or	$t8, $t7, $zero
	or	$t7, $t6, $zero
1:	or	$t6, $t5, $zero
2:	or	$t5, $t4, $zero
	or	$t4, $t8, $zero
long_repeat:
	next_state 8, 11
	ori	$t9, $zero, 2 * REP_LENGTHS

# The length less two, into $s5, by the probabilities at $t9.
length:
	position
	sll	$t0, $t0, 4
	addu	$a1, $t9, $t0
	addiu	$a1, $a1, 2 * LENGTH_LOW
	ori	$t8, $zero, 8
	bal	bit
	 or	$a0, $t9, $zero
	beqz	$v0, 1f
	 or	$s5, $zero, $zero
	addiu	$a1, $a1, 2 * (LENGTH_MIDDLE - LENGTH_LOW)
	bal	bit
	 addiu	$a0, $t9, 2
	beqz	$v0, 1f
	 ori	$s5, $zero, 8
	addiu	$a1, $t9, 2 * LENGTH_HIGH
	ori	$t8, $zero, 256
	ori	$s5, $zero, 16
1:	bal	tree
	 nop
	ori	$t0, $zero, 2 * REP_LENGTHS
	beq	$t9, $t0, copy
	 addu	$s5, $s5, $v1

# A new distance, into $t4: its slot, then $t8 more bits.
	sltiu	$t0, $s5, 4
	bnez	$t0, 1f
	 sll	$a1, $s5, 7
	ori	$a1, $zero, 3 << 7
1:	addiu	$a1, $a1, 2 * SLOTS
	bal	tree
	 ori	$t8, $zero, 64
	sltiu	$t0, $v1, 4
	bnez	$t0, copy
	 or	$t4, $v1, $zero
	srl	$t8, $v1, 1
	addiu	$t8, $t8, -1
	andi	$t4, $v1, 1
	ori	$t4, $t4, 2
	sllv	$t4, $t4, $t8
	subu	$a1, $t4, $v1
	sll	$a1, $a1, 1
	sltiu	$t0, $v1, 14
	bnez	$t0, low_bits
	 addiu	$a1, $a1, 2 * NEAR
even_odds_bit:
	bal	normalize
	 addiu	$t8, $t8, -1
	srl	$s0, $s0, 1
	sltu	$t0, $s1, $s0
	bnez	$t0, 1f
	 ori	$t0, $zero, 1
	subu	$s1, $s1, $s0
	sllv	$t0, $t0, $t8
	addu	$t4, $t4, $t0
1:	sltiu	$t0, $t8, 5
	beqz	$t0, even_odds_bit
	 ori	$a1, $zero, 2 * ALIGN
# These come lowest first; $t9 is the weight of the next.
low_bits:
	ori	$v1, $zero, 1
	ori	$t9, $zero, 1
1:	sll	$a0, $v1, 1
	bal	bit
	 addu	$a0, $a0, $a1
	sll	$v1, $v1, 1
	addu	$v1, $v1, $v0
	subu	$t0, $zero, $v0
	and	$t0, $t0, $t9
	addu	$t4, $t4, $t0
	addiu	$t8, $t8, -1
	bnez	$t8, 1b
	 sll	$t9, $t9, 1

# $s5 + 2 bytes from $t4 + 1 back, unless either end is outside the range.
copy:
	subu	$t0, $s4, $s6
	sltu	$t0, $t4, $t0
	addiu	$s5, $s5, 2
	subu	$t1, $s7, $s4
	sltu	$t1, $t1, $s5
	sltu	$t1, $t1, $t0
	beqz	$t1, leave
	 ori	$t0, $zero, WORK_SIZE + differs - body
	addu	$t2, $s4, $s5
1:	subu	$t0, $s4, $t4
	lbu	$t0, -1($t0)
	addiu	$s4, $s4, 1
	bne	$s4, $t2, 1b
	 sb	$t0, -1($s4)
	b	symbol
	 nop

unpacked:
	or	$a0, $s6, $zero
	bal	crc
	 or	$a1, $s7, $zero
	argument $s5, parameter
	b	compared
	 xor	$s5, $s5, $v0

# A number below $t8, highest bit first, into $v1, by the probabilities at $a1. Returns by $t3.
tree:
	or	$t3, $ra, $zero
	ori	$v1, $zero, 1
1:	sll	$a0, $v1, 1
	bal	bit
	 addu	$a0, $a0, $a1
	sll	$v1, $v1, 1
	addu	$v1, $v1, $v0
	sltu	$t0, $v1, $t8
	bnez	$t0, 1b
	 nop
	jr	$t3
	 subu	$v1, $v1, $t8

# Takes a byte of input if one is due. It is `bit` with no probability.
normalize:
	addiu	$a0, $zero, -1

# One bit into $v0, by the probability at the offset $a0.
bit:
	srl	$t0, $s0, 24
	bnez	$t0, 1f
	 nop
	beq	$a2, $a3, pause
	 nop
	lbu	$t0, 0($a2)
	addiu	$a2, $a2, 1
	sll	$s1, $s1, 8
	or	$s1, $s1, $t0
	sll	$s0, $s0, 8
1:	bltz	$a0, 3f
	 addu	$a0, $a0, $s2
	lhu	$t1, 0($a0)
	srl	$t0, $s0, 11
	multu	$t0, $t1
	mflo	$t0
	sltu	$t2, $s1, $t0
	beqz	$t2, 2f
	 xori	$v0, $t2, 1
	or	$s0, $t0, $zero
	ori	$t2, $zero, 2048
	subu	$t2, $t2, $t1
	srl	$t2, $t2, 5
	addu	$t1, $t1, $t2
	jr	$ra
	 sh	$t1, 0($a0)
2:	subu	$s0, $s0, $t0
	subu	$s1, $s1, $t0
	srl	$t2, $t1, 5
	subu	$t1, $t1, $t2
	sh	$t1, 0($a0)
3:	jr	$ra
	 nop

pause:
	for_decoder_registers sw
	exit_by	wants_input

unpack_more:
	for_decoder_registers lw
	take_payload
	b	bit
	 nop
