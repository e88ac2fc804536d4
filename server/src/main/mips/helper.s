# The helper that mipsbridge runs in scratch RAM. Run ./build after changing it.
#
# It is MIPS I, scheduled by hand: no instruction uses a register that the one before it loads, and
# none multiplies within two of an mfhi or mflo. An instruction in a delay slot is indented further.
# Every loop is bounded by a count or by the end of a range. It uses no stack.
#
# The area, from the address in $gp upwards:
#
#   work     a word by which the host knows the helper, then registers and tables
#   body     downloaded once
#   gate     downloaded for every call, so it can be trusted to check the body
#   request  downloaded with the gate, and checked by the body
#   payload  likewise

	.set	noreorder
	.set	noat
	.set	nomacro
	.section .helper, "ax"

	.macro	whole op32, op64, register, slot
	.if	REGISTER_BITS == 64
	.set	push
	.set	mips3
	.set	gp=64
	\op64	\register, SAVED + 8 * (\slot)($gp)
	.set	pop
	.else
	\op32	\register, SAVED + 8 * (\slot)($gp)
	.endif
	.endm

	.macro	save register, slot
	whole	sw, sd, \register, \slot
	.endm

	.macro	restore register, slot
	whole	lw, ld, \register, \slot
	.endm

# A register's slot is its number.
	.macro	for_gate_registers action
	.irp	n, 8, 9, 10, 11
	\action	$\n, \n
	.endr
	.endm

	.macro	for_body_registers action
	.irp	n, 2, 3, 4, 5, 6, 7, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 31
	\action	$\n, \n
	.endr
	.endm

	HI_SLOT = 26
	LO_SLOT = 27
	GP_SLOT = 28

# The work area.
	SAVED = 0
	PAUSED = 256			# the decoder's registers while it waits for input
	LAST_CRC = 380
	CRC_TABLE = 384
	WORK_SIZE = CRC_TABLE + 1024

	.macro	offset label
	.word	WORK_SIZE + \label - body
	.endm

	.macro	exit_by label
	b	leave
	 ori	$t0, $zero, WORK_SIZE + \label - body
	.endm

	.macro	argument register, label
	lw	\register, %lo(WORK_SIZE + \label - body)($gp)
	.endm

# What the host needs to know, in the order of HelperCode.Mark. It is not downloaded.
	offset	body
	offset	working
	offset	abandon
	offset	exits
	offset	gate
	offset	request
	offset	payload
	.word	LAST_CRC
	.word	2 * PROBABILITIES

body:
	for_body_registers save
	mfhi	$t0
	mflo	$t1
	save	$t0, HI_SLOT
	save	$t1, LO_SLOT

working:
# A handler of the program's must not run in the middle of this.
	mfc0	$t0, $12
	nop
	andi	$t1, $t0, 1
	beqz	$t1, 1f
	 andi	$t1, $t0, 0xff00
	beqz	$t1, 1f
	 nop
	exit_by	interrupts_enabled

1:	lui	$t3, 0x04c1
	ori	$t3, $t3, 0x1db7
	ori	$t0, $zero, 255 * 4
table_entry:
	sll	$t1, $t0, 22
	ori	$t2, $zero, 8
1:	sra	$t4, $t1, 31
	and	$t4, $t4, $t3
	sll	$t1, $t1, 1
	addiu	$t2, $t2, -1
	bnez	$t2, 1b
	 xor	$t1, $t1, $t4
	addu	$t2, $gp, $t0
	sw	$t1, CRC_TABLE($t2)
	bnez	$t0, table_entry
	 addiu	$t0, $t0, -4

# The length is a halfword's worth, so that a damaged one cannot make this long.
	argument $a1, payload_length
	addiu	$a0, $gp, %lo(WORK_SIZE + payload_length - body)
	andi	$a1, $a1, 0xffff
	addu	$a1, $a1, $gp
	bal	crc
	 addiu	$a1, $a1, %lo(WORK_SIZE + payload - body)
	argument $t0, request_crc
	argument $t1, operation
	beq	$t0, $v0, 1f
	 addiu	$t1, $t1, -1
	exit_by	request_damaged
1:	beqz	$t1, unpack
	 nop
	bgtz	$t1, unpack_more
	 nop

# Operation 0 compares each block of the range with its CRC in the payload, and leaves a bit for
# each at the start of the payload, lowest first: set if the block differs.
compare:
	argument $a0, range_start
	argument $s0, range_end
	addiu	$s1, $gp, %lo(WORK_SIZE + payload - body)
	or	$s2, $s1, $zero		# where the bits go; never ahead of the CRCs still to be read
	or	$s5, $zero, $zero	# all bits so far, ORed
compare_32_blocks:
	or	$s3, $zero, $zero
	ori	$s4, $zero, 1
compare_block:
	argument $t0, parameter		# the size of a block
	subu	$t1, $s0, $a0
	sltu	$t1, $t0, $t1
	beqz	$t1, 1f
	 or	$a1, $s0, $zero
	addu	$a1, $a0, $t0
1:	bal	crc
	 addiu	$s1, $s1, 4
	lw	$t0, -4($s1)
	sw	$v0, LAST_CRC($gp)
	beq	$t0, $v0, 1f
	 nop
	or	$s3, $s3, $s4
1:	sw	$s3, 0($s2)
	or	$s5, $s5, $s3
	beq	$a0, $s0, compared
	 sll	$s4, $s4, 1
	bnez	$s4, compare_block
	 nop
	b	compare_32_blocks
	 addiu	$s2, $s2, 4
compared:
	bnez	$s5, leave
	 ori	$t0, $zero, WORK_SIZE + differs - body
	exit_by	matches

# gdb's CRC of the bytes from $a0 up to $a1, at least one, into $v0. Leaves $a0 at the end.
crc:
	addiu	$v0, $zero, -1
1:	lbu	$t0, 0($a0)
	srl	$t1, $v0, 24
	xor	$t0, $t0, $t1
	sll	$t0, $t0, 2
	addu	$t0, $t0, $gp
	lw	$t0, CRC_TABLE($t0)
	addiu	$a0, $a0, 1
	sll	$v0, $v0, 8
	bne	$a0, $a1, 1b
	 xor	$v0, $v0, $t0
	jr	$ra
	 nop

	.include "lzma.s"

# After a fault the host sends the CPU here.
abandon:
	ori	$t0, $zero, WORK_SIZE + abandoned - body
# Stops at the offset in $t0.
leave:
	restore	$t1, HI_SLOT
	restore	$t2, LO_SLOT
	mthi	$t1
	mtlo	$t2
	for_body_registers restore
	b	leave_gate
	 nop

# The pc at the stop is the answer. In the order of Exit, whose last is in the gate.
exits:
matches:
	break
differs:
	break
wants_input:
	break
request_damaged:
	break
interrupts_enabled:
	break
abandoned:
	break

gate:
# The host puts the area's address into these two. $k0 is the monitor's, and no program's.
	lui	$k0, 0
	ori	$k0, $k0, 0
	.if	REGISTER_BITS == 64
	.set	push
	.set	mips3
	.set	gp=64
	sd	$gp, SAVED + 8 * GP_SLOT($k0)
	.set	pop
	.else
	sw	$gp, SAVED + 8 * GP_SLOT($k0)
	.endif
	or	$gp, $k0, $zero
	for_gate_registers save

# Jenkins' one-at-a-time hash, by words.
	addiu	$t0, $gp, WORK_SIZE
	addiu	$t1, $gp, %lo(WORK_SIZE + gate - body)
	or	$t2, $zero, $zero
1:	lw	$t3, 0($t0)
	addiu	$t0, $t0, 4
	addu	$t2, $t2, $t3
	sll	$t3, $t2, 10
	addu	$t2, $t2, $t3
	srl	$t3, $t2, 6
	bne	$t0, $t1, 1b
	 xor	$t2, $t2, $t3
	argument $t3, body_hash
	ori	$t0, $zero, WORK_SIZE + body_damaged - body
	beq	$t2, $t3, body
	 nop

leave_gate:
	addu	$k0, $gp, $t0
	for_gate_registers restore
	restore	$gp, GP_SLOT
	jr	$k0
	 nop
body_damaged:
	break

request:
body_hash:
	.word	0
request_crc:				# of all that follows, with the payload
	.word	0
payload_length:
	.word	0
operation:
	.word	0
range_start:
	.word	0
range_end:
	.word	0
parameter:
	.word	0
probabilities:				# the offset of the decoder's table
	.word	0
# The program's pc, Cause and Status, for a later connection to put back if this one is cut off.
	.word	0, 0, 0
payload:
