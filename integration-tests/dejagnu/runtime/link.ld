/* The address of .text comes from the command line, because it is wider under n64. */
ENTRY(_start)
SECTIONS {
  .text : { *(.text*) }
  .rodata : { *(.rodata*) }
  .data : { *(.data*) *(.sdata*) }
  .bss : ALIGN(8) {
    __bss_start = .; *(.sbss*) *(.bss*) *(COMMON) . = ALIGN(8); __bss_end = .;
  }
  __heap_start = ALIGN(16);
  __heap_end = __heap_start + 0x100000;
  __stack_top = __heap_end + 0x100000;
  /DISCARD/ : { *(.MIPS.abiflags) *(.reginfo) *(.MIPS.options) *(.note*) *(.comment) *(.eh_frame*) }
}
