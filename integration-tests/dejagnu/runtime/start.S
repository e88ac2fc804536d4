/* The two ends of a program. The bridge takes a stop in _exit for the program's exit. */
#if _MIPS_SZPTR == 64
#define LA dla
#else
#define LA la
#endif

	.set noreorder
	.text
	.globl _start
	.ent _start
_start:
	LA	$sp, __stack_top - 32
	move	$31, $0		/* where a backtrace ends */
	jal	__run_main
	nop
	.end _start

	.globl _exit
	.ent _exit
_exit:
	break	1023
	b	_exit
	nop
	.end _exit
