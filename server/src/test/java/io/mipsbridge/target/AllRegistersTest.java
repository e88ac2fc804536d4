package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.BoardRegisters;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.simulator.BoardOptions;
import java.nio.ByteOrder;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reading every register at once gives what reading them one by one does, in fewer bytes. */
@SideBySide
class AllRegistersTest {
  private static final Assembly PROGRAM =
      Assembly.of(
          IntStream.range(0, 32)
                  .mapToObj(
                      n ->
                          "li $8, %d; .word %d # mtc1 $8"
                              .formatted(0x8123_4567 + n, 0x4488_0000 | n << 11))
                  .collect(Collectors.joining("\n"))
              + IntStream.range(1, 26)
                  .mapToObj(n -> "\nli $%d, %d".formatted(n, 0x1234_5678 * n))
                  .collect(Collectors.joining())
              + "\nmthi $3; mtlo $7; lw $0, 0x41($0)");
  private static final List<Register> ALL =
      Stream.of(
              IntStream.range(0, 32).mapToObj(Register::general),
              IntStream.range(0, 16).mapToObj(n -> Register.floatingPoint(2 * n)),
              Stream.of(
                  Register.floatingPoint(5),
                  Register.HI,
                  Register.LO,
                  Register.CAUSE,
                  Register.STATUS,
                  Register.BAD_VADDR,
                  Register.PC,
                  Register.FCSR))
          .flatMap(Function.identity())
          .toList();

  @ParameterizedTest
  @CsvSource({"64, true, false", "64, false, true", "32, true, false", "32, false, false"})
  void theMonitorsOwnCopyAgreesWithItsAnswers(int bits, boolean big, boolean wideFloats) {
    BoardOptions options =
        BoardOptions.defaults()
            .withRegisterBits(bits)
            .withByteOrder(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    try (Desk desk = new Desk(options).attach().load(PROGRAM)) {
      desk.set(
          Register.STATUS,
          (desk.get(Register.STATUS) & ~BoardRegisters.STATUS_FR)
              | (wideFloats ? BoardRegisters.STATUS_FR : 0));
      desk.run();
      desk.target.forgetCached();
      desk.cable.takeSent();
      desk.target.registers().expectAll();
      List<OptionalLong> atOnce = ALL.stream().map(desk.target.registers()::read).toList();
      int sentAtOnce = desk.cable.takeSent().length();

      desk.target.release();
      desk.attach().cable.takeSent();
      assertThat(ALL.stream().map(desk.target.registers()::read)).containsExactlyElementsOf(atOnce);
      assertThat(sentAtOnce).isLessThan(desk.cable.takeSent().length() / 2);
      assertThat(desk.get(Register.LO))
          .isEqualTo(desk.board.state().lo())
          .isEqualTo(0x1234_5678 * 7);
      assertThat(desk.get(Register.BAD_VADDR)).isEqualTo(0x41);
      assertThat((int) desk.get(Register.floatingPoint(30))).isEqualTo(0x8123_4567 + 30);
    }
  }
}
