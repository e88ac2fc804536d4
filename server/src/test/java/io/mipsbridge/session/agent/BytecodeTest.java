package io.mipsbridge.session.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mipsbridge.monitor.error.RefusedException;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BytecodeTest {
  private static final String MINUS_7 = " 22f9 1608 ";
  private static final String POINTER = " 2480100420 ";
  private static final String SYMBOL = " 2480100420 1620 ";

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "const8, 22ff, 255",
    "const16, 23ff01, 0xff01",
    "const32, 24ff000001, 0xff000001",
    "const64, 257f00000000000001, 0x7f00000000000001",
    "add, 2205 2203 02, 8",
    "sub, 2203 2205 03, -2",
    "mul," + MINUS_7 + "2203 04, -21",
    "div_signed," + MINUS_7 + "2202 05, -3",
    "div_unsigned, 258000000000000000 2202 06, 0x4000000000000000",
    "rem_signed," + MINUS_7 + "2204 07, -3",
    "rem_unsigned, 258000000000000000 2205 08, 3",
    "lsh, 2203 2228 09, 0x30000000000",
    "rsh_signed," + MINUS_7 + "2201 0a, -4",
    "rsh_unsigned, 258000000000000000 223e 0b, 2",
    "log_not of 0, 2200 0e, 1",
    "log_not of 5, 2205 0e, 0",
    "bit_and, 220c 220a 0f, 8",
    "bit_or, 220c 220a 10, 14",
    "bit_xor, 220c 220a 11, 6",
    "bit_not, 2205 12, -6",
    "equal, 2205 2205 13, 1",
    "not equal, 2205 2206 13, 0",
    "less_signed," + MINUS_7 + "2201 14, 1",
    "not less_signed, 2201 2201 14, 0",
    "less_unsigned, 2201" + MINUS_7 + "15, 1",
    "not less_unsigned," + MINUS_7 + "2201 15, 0",
    "ext, 2206 1603, -2",
    "ext of more than 64 bits, 2206 16ff, 6",
    "zero_ext," + MINUS_7 + "2a08, 249",
    "ref8, 22f0 17, 0xf0",
    "ref16, 22f0 18, 0xf0f1",
    "ref32, 22f0 19, 0xf0f1f2f3",
    "ref64, 2210 1a, 0x1011121314151617",
    "if_goto taken, 2209 2201 200009 2205, 9",
    "if_goto not taken, 2209 2200 200009 2205, 5",
    "goto, 2209 210007 2205, 9",
    "reg, 260002, 0x200000002",
    "dup, 2205 28 04, 25",
    "pop, 2205 2206 29, 5",
    "swap, 2205 2203 2b 03, -2",
    "pick, 2205 2206 2207 3202, 5",
    "rot turns a b c into c a b, 2201 2202 2203 33 220a 04 02 220a 04 02, 213"
  })
  void eachOpcodeDoesWhatGdbsManualSays(String name, String code, String expected) {
    assertThat(evaluate(code + "27", new FakeMachine(true))).isEqualTo(Long.decode(expected));
  }

  @ParameterizedTest(name = "{1}: {0}")
  @CsvSource({
    "210000, runs too long",
    "2201 28 210002, stack overflows",
    "02 27, stack underflows",
    "27, stack underflows",
    "2201 3201 27, stack underflows",
    "2201 2202 33 27, stack underflows",
    "2201, runs off its end",
    "250102, runs off its end",
    "21ffff, runs off its end",
    "2201 2200 05 27, divides by zero",
    "2201 2200 08 27, divides by zero",
    "2201 1600 27, extends no bits",
    "2201 2240 09 27, shifts by 64",
    "2c0001 27, opcode 0x2c is not supported",
    "260048 27, no register 72",
    "231000 19 27, nothing is there"
  })
  void aBadExpressionIsRefusedWithItsCause(String code, String cause) {
    assertThatThrownBy(() -> evaluate(code, new FakeMachine(true)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void theLongestExpressionRunsAndALongerOneIsRefused() {
    String longest = "2200" + "0e".repeat(Bytecode.MAX_LENGTH - 3) + "27";
    assertThat(evaluate(longest, new FakeMachine(true))).isEqualTo(1);
    assertThatThrownBy(() -> new Bytecode(new byte[Bytecode.MAX_LENGTH + 1]))
        .hasMessageContaining("4096 bytes");
  }

  @Test
  void aLocalVariableIsFoundFromTheLowHalfOfTheFramePointer() {
    FakeMachine machine = new FakeMachine(true);
    assertThat(evaluate("26001e 2220 09 2220 0a 2202 02 17 27", machine)).isEqualTo(0x20);
    assertThat(evaluate("26001e 2202 02 17 27", machine)).isEqualTo(0x20);
    assertThat(machine.wholeReads).isEmpty();
  }

  @Test
  void aComparisonReadsTheWholeRegister() {
    FakeMachine machine = new FakeMachine(true);
    assertThat(evaluate("26001e 221e 13 27", machine)).isZero();
    assertThat(machine.wholeReads).containsExactly(30);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "p == &x," + POINTER + SYMBOL + "13",
    "p != &x," + POINTER + SYMBOL + "13 0e",
    "p >= &x," + POINTER + SYMBOL + "15 0e",
    "p - &x == 0," + POINTER + SYMBOL + "03 2200 13",
    "(unsigned) &x >> 28 == 8," + SYMBOL + "221c 0b 2208 13"
  })
  void whatDependsOnHowAnAddressIsExtendedIsLeftToGdb(String condition, String code) {
    assertThat(evaluate(code + "27", new FakeMachine(true))).isEqualTo(1);
  }

  @Test
  void addressesThatDifferEitherWayAreDecidedHere() {
    assertThat(evaluate("2480100424" + SYMBOL + "13 27", new FakeMachine(true))).isZero();
  }

  private static long evaluate(String hex, Machine machine) {
    return new Bytecode(HexFormat.of().parseHex(hex.replace(" ", ""))).evaluate(machine);
  }
}
