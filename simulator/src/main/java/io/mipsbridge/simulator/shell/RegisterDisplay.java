package io.mipsbridge.simulator.shell;

import io.mipsbridge.simulator.program.SavedRegisters;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;

/** Lays registers out as the recorded firmware does, to the space. */
final class RegisterDisplay {
  private static final int FIELD_MARGIN = 11;
  private static final int FIELD_COLUMNS = 63;
  private static final int LINE_COLUMNS = 79;

  private final Shell shell;
  private final SavedRegisters registers;
  private final Pager pager;
  private final boolean wide;
  private final StringBuilder line = new StringBuilder();

  RegisterDisplay(Shell shell, boolean wide) {
    this.shell = shell;
    this.registers = shell.machine().registers();
    this.pager = shell.pager();
    this.wide = wide;
  }

  void showGeneral(boolean withNames) {
    int columns = wide ? 4 : 8;
    for (int first = 0; first < 32; first += columns) {
      StringBuilder names = new StringBuilder("    ");
      StringBuilder values = new StringBuilder("$%02d-".formatted(first));
      for (int number = first; number < first + columns; number++) {
        String value = hex(number, wide);
        String name = RegisterTable.GENERAL.get(number);
        int spare = value.length() - name.length();
        names.append(" ".repeat(1 + spare / 2)).append(name).append(" ".repeat(spare - spare / 2));
        values.append(' ').append(value);
      }
      shell.print((withNames ? names + "\n" : "") + values + "\n");
    }
    pager.count(4);
  }

  void show(List<Register> wanted) {
    for (Register register : wanted) {
      if (register.fields().isEmpty()) {
        showPlain(register);
      } else {
        endLine();
        showFields(register);
      }
    }
    endLine();
  }

  private void showPlain(Register register) {
    boolean whole = wide && register.isWide();
    String name =
        register.isGeneral()
            ? "%9s=%s".formatted(register.alias(), register.name())
            : "%12s".formatted(register.name());
    String text = name + "=" + hex(register.slot(), whole) + " ";
    boolean sharesLines = whole || register.isGeneral();
    if (!sharesLines || line.length() + text.length() > LINE_COLUMNS) {
      endLine();
    }
    line.append(text);
  }

  private void showFields(Register register) {
    String heading = "%11s:%08x\n".formatted(register.name(), registers.word(register.slot()));
    String margin = " ".repeat(FIELD_MARGIN + 1);
    Deque<Field> fields = new ArrayDeque<>(register.fields());
    while (!fields.isEmpty()) {
      StringBuilder names = new StringBuilder();
      StringBuilder values = new StringBuilder();
      while (!fields.isEmpty() && names.length() + fields.element().width() < FIELD_COLUMNS) {
        Field field = fields.remove();
        names.append(centred(field.name(), field.width()));
        values.append(centred(field.show(registers.get(register.slot())), field.width()));
      }
      pager.println(heading + margin + names);
      pager.println(margin + values);
    }
  }

  private static String centred(String text, int width) {
    int spare = width - text.length();
    return " ".repeat(spare - spare / 2) + text + " ".repeat(spare / 2 + 1);
  }

  private void endLine() {
    if (!line.isEmpty()) {
      pager.println(line.toString());
      line.setLength(0);
    }
  }

  private String hex(int slot, boolean whole) {
    HexFormat hex = HexFormat.of();
    // A 32-bit build obeys regsize 64 too, and pads with zeros.
    long value =
        registers.is64Bit() ? registers.get(slot) : Integer.toUnsignedLong(registers.word(slot));
    return whole ? hex.toHexDigits(value) : hex.toHexDigits(registers.word(slot));
  }
}
