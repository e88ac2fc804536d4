package io.mipsbridge.simulator.program;

/**
 * Where the CPU really took an exception, which the monitor does not always know.
 *
 * @param address the instruction's, or its branch's if it is in a delay slot
 * @param nested whether Status.EXL was set already, so that EPC was left alone
 */
public record ExceptionSite(long address, boolean nested) {}
