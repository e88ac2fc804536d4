package io.mipsbridge.target.helper;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.monitor.Address;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The helper on a CPU that shares no code with this project, with gdb in the monitor's place. */
class HelperOnQemuTest {
  // The low half of its address has the sign bit set, and it needs several payloads.
  private static final Address AREA = new Address(0x8020_8008L);
  private static final Address RANGE = new Address(0x8010_0003L);
  private static final int MARGIN = 64;
  private static final int K0 = 26;

  private @TempDir Path folder;
  private final List<String> script = new ArrayList<>();
  private final List<Exit> expected = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({"mips, 24Kf, 32", "mipsel, 24Kf, 32", "mips64, R4000, 64", "mips64el, R4000, 64"})
  void itUnpacksComparesSurvivesNonsenseAndKeepsEveryRegister(String system, String cpu, int bits)
      throws Exception {
    ByteOrder order = system.endsWith("el") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    HelperCode code = new HelperCode(bits, order, AREA, HelperCode.SMALLEST_AREA_TO_UNPACK);
    byte[] data = likeAProgram(70_001);
    connect(system, cpu, bits, code);
    script.add("show-registers");

    unpackNonsense(code, data.length);
    unpack(code, data);
    compareWithBlocks3And40Wrong(code, data);
    script.add(
        "printf \"bits %x %x %x\\n\", "
            + IntStream.range(0, 3)
                .mapToObj(i -> word(code.at(HelperCode.Mark.PAYLOAD).plus(4L * i)))
                .collect(Collectors.joining(", ")));
    failEveryCheck(code);
    script.add("show-registers");
    script.add(
        "dump binary memory range %s %s"
            .formatted(hex(RANGE.plus(-MARGIN)), hex(RANGE.plus(data.length + MARGIN))));

    Files.write(folder.resolve("script"), script);
    // QEMU may be gone before gdb has finished killing it, so that is not the last command.
    String output =
        Tool.run(
            folder,
            "gdb-multiarch",
            "-nx",
            "-batch",
            "-iex",
            "set auto-connect-native-target off",
            "-x",
            "script",
            "-ex",
            "kill",
            "-ex",
            "echo");

    List<Exit> exits =
        matches(output, "(?<=stopped at )\\w+").stream()
            .map(pc -> code.exitAt(new Address(Long.parseLong(pc, 16))).orElseThrow())
            .toList();
    int nonsense = exits.size() - expected.size();
    assertThat(matches(output, "(?<=registers ).*")).as(output).hasSize(2);
    assertThat(exits.subList(0, nonsense))
        .contains(Exit.DIFFERS)
        .isSubsetOf(Exit.DIFFERS, Exit.WANTS_INPUT);
    assertThat(exits.subList(nonsense, exits.size()))
        .isEqualTo(expected)
        .contains(Exit.WANTS_INPUT);
    assertThat(output).contains("bits 8 100 0\n");
    assertThat(folder.resolve("range"))
        .hasBinaryContent(ByteBuffer.allocate(data.length + 2 * MARGIN).put(MARGIN, data).array());
    List<String> registers = matches(output, "(?<=registers ).*");
    assertThat(registers).containsOnly(registers.get(0));
    assertThat(registers.get(0)).startsWith(Long.toHexString(pattern(1, bits)));
  }

  private void connect(String system, String cpu, int bits, HelperCode code) throws IOException {
    script.add(bits == 64 ? "set architecture mips:4000" : "set architecture mips:isa32");
    script.add("set mips abi " + (bits == 64 ? "n64" : "o32"));
    script.add("set endian " + (system.endsWith("el") ? "little" : "big"));
    script.add(
        "target remote | exec qemu-system-%s -cpu %s -M none -m 4M -accel tcg,tb-size=1 -nodefaults -display none -S -gdb stdio"
            .formatted(system, cpu));
    List<String> names =
        Stream.concat(
                IntStream.range(1, 32).filter(n -> n != K0).mapToObj(n -> "$r" + n),
                Stream.of("$hi", "$lo"))
            .toList();
    for (int i = 0; i < names.size(); i++) {
      script.add("set %s = 0x%x".formatted(names.get(i), pattern(i + 1, bits)));
    }
    script.add("define show-registers");
    script.add(
        "printf \"registers %s\\n\", %s, $sr"
            .formatted("%llx ".repeat(names.size() + 1), String.join(", ", names)));
    script.add("end");
    for (Exit exit : Exit.values()) {
      script.add("hbreak *" + hex(code.addressOf(exit)));
    }
    put(AREA, code.installation());
  }

  private static long pattern(int number, int bits) {
    return (0x1357_9bdf_0246_8aceL * number) >>> (65 - bits);
  }

  private void unpackNonsense(HelperCode code, int length) throws IOException {
    Random random = new Random(4);
    for (int i = 0; i < 12; i++) {
      byte[] nonsense = new byte[600];
      random.nextBytes(nonsense);
      // Zeros decode as literals, so that the first match has some bytes behind it.
      Arrays.fill(nonsense, 0, 4 * i, (byte) 0);
      int size = i % 2 == 0 ? length : 1 + random.nextInt(300);
      call(
          code,
          request(
              code, new Call(Call.Operation.UNPACK, RANGE.plus(length - size), size, 0, nonsense)));
    }
  }

  private void unpack(HelperCode code, byte[] data) throws IOException {
    byte[] packed = Packer.pack(data, 0, data.length, code.order());
    for (int at = 0; at < packed.length; at += code.capacity()) {
      int end = Math.min(packed.length, at + code.capacity());
      Call.Operation operation = at == 0 ? Call.Operation.UNPACK : Call.Operation.UNPACK_MORE;
      expect(
          end == packed.length ? Exit.MATCHES : Exit.WANTS_INPUT,
          code,
          request(
              code,
              new Call(
                  operation,
                  RANGE,
                  data.length,
                  GdbCrc.of(data, 0, data.length),
                  Arrays.copyOfRange(packed, at, end))));
    }
  }

  private void compareWithBlocks3And40Wrong(HelperCode code, byte[] data) throws IOException {
    ByteBuffer crcs = ByteBuffer.allocate(4 * (data.length / 1024 + 1)).order(code.order());
    for (int from = 0; from < data.length; from += 1024) {
      crcs.putInt(GdbCrc.of(data, from, Math.min(data.length, from + 1024)));
    }
    Call compare = new Call(Call.Operation.COMPARE, RANGE, data.length, 1024, crcs.array());
    expect(Exit.MATCHES, code, request(code, compare));
    crcs.putInt(4 * 3, 0).putInt(4 * 40, 0);
    expect(Exit.DIFFERS, code, request(code, compare));
  }

  private void failEveryCheck(HelperCode code) throws IOException {
    byte[] request = request(code, new Call(Call.Operation.UNPACK, RANGE, 100, 0, new byte[100]));
    script.addAll(List.of("set $before = $sr", "set $sr = $sr | 0x8001"));
    expect(Exit.INTERRUPTS_ENABLED, code, request);
    script.add("set $sr = $before");
    request[request.length - 1] ^= 1;
    expect(Exit.REQUEST_DAMAGED, code, request);
    // A branch to itself.
    script.add("set " + word(code.at(HelperCode.Mark.WORKING)) + " = 0x1000ffff");
    expect(Exit.BODY_DAMAGED, code, request);
  }

  private static byte[] request(HelperCode code, Call call) {
    return code.gateWith(call, new ProgramState(0, 0, 0));
  }

  private void expect(Exit exit, HelperCode code, byte[] request) throws IOException {
    expected.add(exit);
    call(code, request);
  }

  private void call(HelperCode code, byte[] request) throws IOException {
    put(code.at(HelperCode.Mark.GATE), request);
    script.add("jump *" + hex(code.at(HelperCode.Mark.GATE)));
    script.add("printf \"stopped at %x\\n\", (unsigned) $pc");
  }

  private void put(Address address, byte[] bytes) throws IOException {
    String name = "bytes" + script.size();
    Files.write(folder.resolve(name), bytes);
    script.add("restore %s binary %s".formatted(name, hex(address)));
  }

  /** Words from a small stock, earlier runs repeated from near and far, and stretches of zeros. */
  private static byte[] likeAProgram(int length) {
    Random random = new Random(length);
    int[] stock = random.ints(500).toArray();
    ByteBuffer data = ByteBuffer.allocate(length + 1024).putInt(stock[0]);
    while (data.position() < length) {
      int kind = random.nextInt(100);
      if (kind < 85) {
        data.putInt(stock[random.nextInt(stock.length)] ^ random.nextInt(4));
      } else if (kind < 99) {
        int distance = 1 + random.nextInt(Math.min(data.position(), 1 << random.nextInt(17)));
        IntStream.range(0, 4 * random.nextInt(8))
            .forEach(i -> data.put(data.get(data.position() - distance)));
      } else {
        data.position(data.position() + 4 * random.nextInt(100));
      }
    }
    return Arrays.copyOf(data.array(), length);
  }

  private static List<String> matches(String text, String regex) {
    return Pattern.compile(regex).matcher(text).results().map(MatchResult::group).toList();
  }

  private static String word(Address address) {
    return "*(unsigned *) " + hex(address);
  }

  private static String hex(Address address) {
    return "0x" + Long.toHexString(address.value());
  }
}
