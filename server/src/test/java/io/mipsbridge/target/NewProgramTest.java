package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.simulator.MonitorProfile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A new program gets the monitor's vectors and Status; a patch leaves the program's alone. */
@SideBySide
class NewProgramTest {
  @OnEveryMonitor
  void aRewoundProgramGetsItsFirstDataAndAClearBssWhenItNextRuns(MonitorProfile profile) {
    Compiled program =
        Compiled.of(
            "jal main; move $a0, $v0; _exit: break 1023",
            "volatile int big[300000], first = 5; int main(void) { return first++ + big[77]++; }",
            "-O2");
    try (Desk desk = program.startOn(Desk.attachedTo(profile))) {
      assertThat(desk.run()).isEqualTo(new Outcome.Exited(5));
      assertThat(desk.target.rewind()).contains(program.image().entry());
      assertThat(desk.run()).isEqualTo(new Outcome.Exited(5));
    }
  }

  private static final int FR = 1 << 26;
  private static final Address SPARE = new Address(0x8030_0000L);
  private static final Outcome SIX = new Outcome.Exited(6);
  private static final String START =
      "jal main; move $4, $2; _exit: li $8, 0xbfc00500; lw $8, 32($8); jr $8";

  // It runs long enough to meet a tick that was left on, and overwrites the last one's handler.
  private static final Compiled QUIET =
      Compiled.of(
          START,
          "int main(void) { asm(\".rept 128; nop; .endr\");"
              + " for (volatile int i = 0; i < 1000; i++) {} return 6; }",
          "-O0");

  @ParameterizedTest(name = "scratch: {0}")
  @ValueSource(booleans = {true, false})
  void aProgramIsNotTroubledByTheLastOnesTick(boolean scratch) {
    try (Desk desk = new Desk(Desk.board(MonitorProfile.PMON))) {
      desk.scratch =
          Optional.of(new Span(new Address(0x8070_0000L), 0x10000)).filter(any -> scratch);
      List<Integer> monitors = Ticking.vector(desk.attach());
      for (Assembly ticking : List.of(Ticking.WITH_VECTOR, Ticking.WITH_ONINTR)) {
        load(desk, ticking).runTo("called");
        load(desk, ticking);
        assertThat(Ticking.vector(desk)).isEqualTo(monitors);
        assertThat(desk.run()).as("the same again").isEqualTo(Ticking.FINISHED);
        assertThat(QUIET.startOn(desk).run()).as("a job, after an exit").isEqualTo(SIX);

        load(desk, ticking).runTo("called");
        assertThat(QUIET.loadOn(desk).run()).as("another").isEqualTo(SIX);

        load(desk, ticking).runTo("called");
        reconnect(desk);
        assertThat(QUIET.loadOn(desk).run()).as("on a new connection").isEqualTo(SIX);

        load(desk, ticking).runTo("called");
        reconnect(desk);
        assertThat(QUIET.startOn(desk).run()).as("a job, after a stop").isEqualTo(SIX);
      }
    }
  }

  @ParameterizedTest(name = "{0}")
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PMON")
  void whereStatusIsOutOfReachTheVectorIsGivenBackAndTheUserIsWarned(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile)) {
      List<Integer> monitors = Ticking.vector(desk);
      load(desk, Ticking.WITH_VECTOR).runTo("called");
      assertThat(desk.notices).isEmpty();
      QUIET.loadOn(desk);
      assertThat(Ticking.vector(desk)).isEqualTo(monitors);
      assertThat(desk.notices).singleElement().asString().contains("may have left interrupts on");
    }
  }

  // gdb sets the pc straight after its writes.
  private static Desk load(Desk desk, Assembly program) {
    desk.program = program;
    desk.target.write(Assembly.START.value(), program.bytes(desk.order()), false);
    desk.set(Register.PC, Assembly.START.value());
    desk.set(Register.SP, Assembly.STACK.value());
    return desk;
  }

  private static void reconnect(Desk desk) {
    desk.target.release();
    desk.leftovers = desk.target.discard();
    desk.attach();
  }

  @OnEveryMonitor
  void aPatchThatIsJumpedToLeavesTheTickRunning(MonitorProfile profile) {
    try (Desk desk = Desk.attachedTo(profile).load(Ticking.WITH_VECTOR)) {
      desk.runTo("body");
      int status = Ticking.status(desk);
      List<Integer> vector = Ticking.vector(desk);

      desk.target.write(SPARE.value(), new byte[64], false);
      desk.setWord(SPARE.plus(56), 0x0800_0000 | (desk.at("body").low() >> 2 & 0x03ff_ffff));
      desk.set(Register.PC, SPARE.value());
      desk.runTo("call");
      byte[] code = desk.target.memory().readFully(desk.at("task"), 64);
      desk.target.write(desk.at("task").value(), code, false);
      desk.set(Register.PC, desk.at("task").value());

      assertThat(Ticking.status(desk)).isEqualTo(status);
      assertThat(Ticking.vector(desk)).isEqualTo(vector);
      assertThat(desk.run()).isEqualTo(Ticking.FINISHED);
    }
  }

  @Test
  void aLoadIsOneEvenIfTheStackIsSetBeforeThePc() {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON)) {
      List<Integer> monitors = Ticking.vector(desk);
      desk.load(Ticking.WITH_VECTOR).runTo("called");
      desk.load(Ticking.WITH_VECTOR);
      assertThat(Ticking.vector(desk)).isEqualTo(monitors);
    }
  }

  @Test
  void aVectorThatIsLoadedWithTheProgramStays() {
    Assembly program = Ticking.WITH_VECTOR;
    byte[] bytes = program.bytes(ByteOrder.BIG_ENDIAN);
    int jump = (int) (program.at("jump").value() - Assembly.START.value());
    byte[] vector = ByteBuffer.allocate(8).put(bytes, jump, 4).array();
    // Without the instructions that would put it there.
    Arrays.fill(bytes, 0, (int) (program.at("hooked").value() - Assembly.START.value()), (byte) 0);
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON)) {
      desk.target.write(Ticking.GENERAL_VECTOR.value(), vector, false);
      desk.target.write(Assembly.START.value(), bytes, false);
      desk.set(Register.PC, Assembly.START.value());
      assertThat(desk.run()).isEqualTo(Ticking.FINISHED);
    }
  }

  @Test
  void aPatchAtThePcLosesNoExit() {
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON)) {
      QUIET.stripped().loadOn(desk);
      Address inMain = QUIET.image().entry().plus(128);
      desk.breakAt(inMain);
      assertThat(desk.run()).isEqualTo(Outcome.TRAPPED);
      desk.target.write(SPARE.value(), new byte[64], false);
      desk.target.write(inMain.value(), new byte[64], false);
      desk.set(Register.PC, inMain.plus(4).value());
      assertThat(desk.run()).isEqualTo(SIX);
    }
  }

  @ParameterizedTest(name = "started: {0}")
  @ValueSource(booleans = {true, false})
  void statusFrFollowsTheAbiFlags(boolean started) {
    String source =
        "volatile double a = 1.5, b = 2.25; volatile int n = 7;"
            + " int main(void) { return a * b + n == 10.375 ? 6 : 1; }";
    try (Desk desk = Desk.attachedTo(MonitorProfile.PMON)) {
      for (String mode : List.of("-mfp64", "-mfp32")) {
        Compiled program = Compiled.of(START, source, "-march=mips32r2 " + mode);
        if (started) {
          program.startOn(desk);
        } else {
          program.loadOn(desk);
        }
        assertThat(Ticking.status(desk) & FR).as(mode).isEqualTo(mode.equals("-mfp64") ? FR : 0);
        assertThat(desk.run()).as(mode).isEqualTo(SIX);
      }
      assertThat(desk.notices).isEmpty();
    }
  }
}
