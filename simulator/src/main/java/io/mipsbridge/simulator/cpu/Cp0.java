package io.mipsbridge.simulator.cpu;

/** Register numbers and bits of the system control coprocessor. */
public final class Cp0 {
  /** What each step of the select field adds to a register's number. */
  public static final int SELECT = 32;

  public static final int INDEX = 0;
  public static final int RANDOM = 1;
  public static final int ENTRY_LO0 = 2;
  public static final int ENTRY_LO1 = 3;
  public static final int CONTEXT = 4;
  public static final int PAGE_MASK = 5;
  public static final int WIRED = 6;
  public static final int HWR_ENA = 7;
  public static final int BAD_VADDR = 8;
  public static final int COUNT = 9;
  public static final int ENTRY_HI = 10;
  public static final int COMPARE = 11;
  public static final int STATUS = 12;
  public static final int CAUSE = 13;
  public static final int EPC = 14;
  public static final int PRID = 15;
  public static final int CONFIG = 16;
  public static final int XCONTEXT = 20;
  public static final int ERROR_EPC = 30;
  public static final int INT_CTL = STATUS + SELECT;
  public static final int EBASE = PRID + SELECT;
  public static final int CONFIG1 = CONFIG + SELECT;
  public static final int CONFIG2 = CONFIG + 2 * SELECT;
  public static final int CONFIG3 = CONFIG + 3 * SELECT;

  public static final int STATUS_IE = 1;
  public static final int STATUS_EXL = 1 << 1;
  public static final int STATUS_ERL = 1 << 2;
  public static final int STATUS_KSU = 3 << 3;
  public static final int STATUS_UX = 1 << 5;
  public static final int STATUS_SX = 1 << 6;
  public static final int STATUS_KX = 1 << 7;
  public static final int STATUS_IM = 0xff << 8;
  public static final int STATUS_BEV = 1 << 22;
  public static final int STATUS_FR = 1 << 26;
  public static final int STATUS_CU0 = 1 << 28;
  public static final int STATUS_CU1 = 1 << 29;

  public static final int CAUSE_CODE_SHIFT = 2;
  public static final int CAUSE_CODE = 31 << CAUSE_CODE_SHIFT;
  public static final int CAUSE_IP_SHIFT = 8;
  public static final int CAUSE_IV = 1 << 23;
  public static final int CAUSE_DC = 1 << 27;
  public static final int CAUSE_CE_SHIFT = 28;
  public static final int CAUSE_CE = 3 << CAUSE_CE_SHIFT;
  public static final int CAUSE_TI = 1 << 30;
  public static final int CAUSE_BD = 1 << 31;

  public static final int ENTRY_HI_ASID = 0xff;
  public static final int INT_CTL_VS = 31 << 5;

  /** The bit of Cause.IP that rises when Count reaches Compare. */
  public static final int TIMER_LINE = 7;

  private Cp0() {}
}
