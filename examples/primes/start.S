/* The entry point, and an exit that gives gdb the program's status. */
	.text
	.globl _start, _exit

	.ent _start
_start:	la	$sp, __stack_top - 32
	jal	main
	move	$a0, $v0
	j	_exit
	.end _start

/* PMON's own exit reports 0 whatever the status. At this break the bridge takes it from a0. */
	.ent _exit
_exit:	break	1023
	b	_exit
	.end _exit
