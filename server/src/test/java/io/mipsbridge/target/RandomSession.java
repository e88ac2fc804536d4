package io.mipsbridge.target;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.Address;
import io.mipsbridge.monitor.Register;
import io.mipsbridge.monitor.Trap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Plays a seeded session on one desk, and tells each action with its answer. The choices depend on
 * the answers, so two sessions stay alike for exactly as long as their answers do.
 */
final class RandomSession {
  private static final int MOST_TRAPS = 4;
  private static final Address BALLAST = new Address(0x8030_0000L);

  private final Desk desk;
  private final Random random;
  private final List<Trap> traps = new ArrayList<>();
  private final byte[] ballast = new byte[14 * 1024];
  private int hits;

  RandomSession(Desk desk, long seed) {
    this.desk = desk;
    this.random = new Random(seed);
    desk.load(RandomProgram.of(random));
    desk.runTo("main");
  }

  String next() {
    int choice = random.nextInt(100);
    String action =
        choice < 45
            ? move()
            : choice < 65
                ? changeTraps()
                : choice < 85
                    ? read()
                    : choice < 96 ? write() : choice < 98 ? loadBallast() : load();
    // What gdb reads at every stop, and so what is in the cache when the program next moves.
    Address pc = desk.pc();
    return "%s | pc %s %s, stack %s, %s"
        .formatted(
            action,
            pc,
            bytesAt(pc.plus(-4), 8),
            bytesAt(sp(), RandomProgram.FRAME_VARIABLES),
            registers(8, 12));
  }

  private String move() {
    Address pc = desk.pc();
    int choice = random.nextInt(10);
    if (choice < 4) {
      return "step " + resume(new Motion.Step());
    }
    // It has to stop somewhere.
    Trap backstop = Trap.breakpoint(desk.at("main"));
    desk.add(backstop);
    Motion motion =
        choice < 8
            ? new Motion.Range(
                pc.plus(-4L * random.nextInt(8)), pc.plus(4L * random.nextInt(1, 20)))
            : new Motion.Continue();
    String answer = motion + " " + resume(motion);
    desk.remove(backstop);
    return answer;
  }

  private String resume(Motion motion) {
    Outcome outcome = desk.target.resume(motion, 0);
    if (outcome instanceof Outcome.Watched) {
      List<Trap> watchpoints = traps.stream().filter(trap -> trap.kind().watchesData()).toList();
      Address pc = desk.pc();
      watchpoints.forEach(desk::remove);
      Outcome past = desk.step();
      watchpoints.forEach(desk::add);
      return outcome + " at " + pc + ", then " + past;
    }
    assertThat(outcome).isEqualTo(Outcome.TRAPPED);
    return "trapped";
  }

  private String changeTraps() {
    if (traps.size() >= MOST_TRAPS || (!traps.isEmpty() && random.nextInt(3) == 0)) {
      Trap trap = traps.remove(random.nextInt(traps.size()));
      desk.remove(trap);
      return "remove " + trap;
    }
    Trap.Kind kind =
        random.nextInt(3) > 0 ? Trap.Kind.BREAKPOINT : Trap.Kind.values()[random.nextInt(1, 5)];
    Trap trap =
        kind.watchesData()
            ? new Trap(kind, data(), random.nextInt(1, 6))
            : new Trap(kind, alias(code()), 4);
    if (!traps.contains(trap)) {
      traps.add(trap);
      desk.target.traps().add(trap, random.nextBoolean() ? Condition.ALWAYS : condition());
    }
    return "add " + trap;
  }

  // It holds now and then in any case, or one inside an atomic sequence would never let it end.
  private Condition condition() {
    Register register = Register.general(random.nextInt(8, 16));
    return (registers, memory) -> {
      byte local = memory.readFully(new Address(registers.value(Register.SP)), 4)[3];
      return ((registers.value(register) ^ local) & 3) == 1 || ++hits % 5 == 0;
    };
  }

  private String read() {
    return switch (random.nextInt(5)) {
      case 0 ->
          registers(1, 32)
              + Stream.of(Register.HI, Register.LO, Register.floatingPoint(2))
                  .map(desk::get)
                  .toList();
      case 1 -> "code " + bytesAt(alias(code()), random.nextInt(1, 80));
      case 2 -> "stack " + bytesAt(sp().plus(-64), 192);
      case 3 ->
          "crc "
              + desk.target
                  .scans()
                  .crc(Assembly.START, random.nextInt(4, 4 * desk.program.words().length));
      default -> "data " + bytesAt(alias(data().alignedDown(4)), 4 * random.nextInt(1, 40));
    };
  }

  private String write() {
    int choice = random.nextInt(4);
    if (choice == 0) {
      desk.set(Register.general(random.nextInt(8, 16)), random.nextInt());
      return "set a register";
    }
    if (choice == 1) {
      return patch();
    }
    byte[] bytes = new byte[random.nextInt(1, choice == 2 ? 8 : RandomProgram.DATA_SIZE)];
    random.nextBytes(bytes);
    Address address = choice == 2 ? sp().plus(random.nextInt(16)) : data();
    desk.target.memory().write(address, bytes);
    return "write " + bytes.length + " at " + address;
  }

  // Gives the next `addiu` on a variable another constant, perhaps under a breakpoint.
  private String patch() {
    int[] words = desk.program.words();
    for (int index = (int) (code().value() - Assembly.START.value()) / 4;
        index < words.length;
        index++) {
      if ((words[index] & 0xfc18_0000) == 0x2408_0000) {
        words[index] ^= random.nextInt(64);
        desk.setWord(Assembly.START.plus(4L * index), words[index]);
        return "patch word " + index;
      }
    }
    return "nothing to patch";
  }

  private String load() {
    desk.assertProgramIsIntact();
    desk.load(random.nextBoolean() ? desk.program : RandomProgram.of(random));
    // Breakpoints that stay inserted are overwritten by the load.
    return "load " + Stream.generate(desk::step).limit(4).toList();
  }

  // Long enough for the helper, compressible, and partly what is there already.
  private String loadBallast() {
    int from = random.nextInt(ballast.length);
    for (int at = from; at < Math.min(ballast.length, from + 4096); at++) {
      ballast[at] = (byte) random.nextInt(4);
    }
    desk.target.memory().write(BALLAST, ballast);
    int sample = Math.min(from, ballast.length - 64);
    assertThat(desk.target.memory().readFresh(BALLAST.plus(sample), 64))
        .isEqualTo(Arrays.copyOfRange(ballast, sample, sample + 64));
    return "ballast "
        + desk.target.scans().crc(BALLAST.plus(random.nextInt(ballast.length)), 512)
        + registers(1, 32);
  }

  private Address code() {
    int near = (int) (desk.pc().value() - Assembly.START.value()) / 4 + random.nextInt(12);
    int length = desk.program.words().length;
    return Assembly.START.plus(
        4L * (random.nextBoolean() ? near % length : random.nextInt(length)));
  }

  private Address data() {
    return RandomProgram.DATA.plus(random.nextInt(RandomProgram.FRAME_VARIABLES));
  }

  private Address alias(Address address) {
    return random.nextInt(5) == 0 ? address.plus(0x2000_0000) : address;
  }

  private Address sp() {
    return new Address(desk.get(Register.SP));
  }

  private String bytesAt(Address address, int length) {
    return HexFormat.of().formatHex(desk.target.memory().readFully(address, length));
  }

  private String registers(int first, int end) {
    return IntStream.range(first, end)
        .filter(number -> number != 26)
        .mapToObj(number -> Long.toHexString(desk.get(Register.general(number))))
        .toList()
        .toString();
  }
}
