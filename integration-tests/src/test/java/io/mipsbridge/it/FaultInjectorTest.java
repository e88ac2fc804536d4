package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FaultInjectorTest {
  private static final int SENT = 0x55;

  @Test
  void itDropsFlipsDoublesAndDelaysAtTheRateAskedFor() {
    FaultInjector injector = new FaultInjector(1, 100);
    Map<String, Long> fates =
        IntStream.range(0, 100_000)
            .mapToObj(i -> fate(injector.damage(Direction.TO_HOST, new byte[] {SENT})))
            .collect(Collectors.groupingBy(fate -> fate, Collectors.counting()));
    assertThat(fates.remove("unharmed")).isEqualTo(100_000 - injector.faults());
    assertThat(fates).containsOnlyKeys("dropped", "flipped", "doubled", "delayed");
    assertThat(fates.values()).allMatch(count -> count > 200 && count < 300);
  }

  @Test
  void theSeedFixesEachDirectionsFaultsWhateverTheOtherDoes() {
    FaultInjector busy = new FaultInjector(7, 10);
    busy.damage(Direction.TO_HOST, new byte[500]);
    assertThat(delivered(busy))
        .isEqualTo(delivered(new FaultInjector(7, 10)))
        .isNotEqualTo(delivered(new FaultInjector(8, 10)));
  }

  private static String delivered(FaultInjector injector) {
    return injector.damage(Direction.TO_BOARD, new byte[1000]).stream()
        .map(piece -> Arrays.toString(piece.bytes))
        .toList()
        .toString();
  }

  private static String fate(List<FaultInjector.Piece> pieces) {
    byte[] bytes = pieces.get(0).bytes;
    if (pieces.size() > 1) {
      return "delayed";
    }
    if (bytes.length != 1) {
      return bytes.length == 0 ? "dropped" : "doubled";
    }
    return Integer.bitCount((bytes[0] & 0xff) ^ SENT) == 1 ? "flipped" : "unharmed";
  }
}
