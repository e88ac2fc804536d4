package io.mipsbridge.it.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.mipsbridge.it.Profile;
import io.mipsbridge.it.Traffic;
import io.mipsbridge.it.bench.Results.Series;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.InputSource;

class ReportTest {
  @Test
  void onPmonTheLimitIsTheColumnsBudgetAndMeetingItExactlyIsEnough() {
    assertThat(results(Profile.PMON, 1_700, 1_600, 1_000).missedBudgets())
        .containsExactly("backtrace without scratch costs 1,700 bytes; its budget is 1,600");
  }

  @Test
  void onAnotherMonitorTheLimitIsTheBaseline() {
    assertThat(results(Profile.LSI, 1_000, 1_001, 1_000).missedBudgets())
        .hasSize(12)
        .allMatch(miss -> miss.endsWith("with scratch costs 1,001 bytes; its budget is 1,000"));
  }

  @Test
  void outputThatDiffersFromTheSlowPathIsReportedButNotATransferRate() {
    Map<Column, Series> columns =
        Map.of(
            Column.PLAIN, series(100, "$1 = 1\nTransfer rate: 9 KB/sec\n"),
            Column.SCRATCH, series(100, "$1 = 2\n"));
    Series baseline = series(100, "$1 = 1\nTransfer rate: 1 KB/sec\n");
    assertThat(
            new Results(Profile.PMON, columns, baseline, Optional.empty())
                .differencesFromBaseline())
        .hasSize(12)
        .allMatch(difference -> difference.contains("with scratch printed"));
  }

  @Test
  void aRowGivesBytesBudgetRoundTripsTimeAndRatio() {
    assertThat(Report.of(results(Profile.PMON, 1_200, 600, 6_000)).replaceAll(" +", " "))
        .contains("| backtrace | 100 | 1,100 | 1,200 | 1,600 | 7 | 1.50 | 5.0x |")
        .contains("| whole session | 1,200 | 6,000 | 7,200 | 178,750 | 84 | 18.00 | 10.0x |");
  }

  @Test
  void aLateAcknowledgementAndItsEchoCountForTheScenarioThatOwedThem() {
    String acknowledgement = "\026`@A@Ca";
    String request = "\026@GF0 x 0 0@Hu";
    List<Traffic> traffic = new ArrayList<>(List.of(new Traffic("", "", 0)));

    Pass.append(traffic, new Traffic(acknowledgement + request, acknowledgement + request, 1));
    Pass.append(
        traffic,
        new Traffic(acknowledgement + request, acknowledgement + "\026@KG0 x 0x0 0x0@NJ", 1));

    assertThat(traffic).map(Traffic::bytes).containsExactly(14, 2 * 14 + 7, 14 + 7 + 18);
  }

  @Test
  void theChartsBarsAreInProportionToTheBytes() throws XPathExpressionException {
    InputSource chart =
        new InputSource(new StringReader(Chart.of(results(Profile.PMON, 1_200, 600, 6_000))));
    String lastBars = "concat(%s, ' ', %s, ' ', %s)".formatted(width(2), width(1), width(0));
    assertThat(XPathFactory.newInstance().newXPath().evaluate(lastBars, chart))
        .isEqualTo("500 100 50");
  }

  @Test
  void onlyThePartBetweenTheMarkersIsRewritten(@TempDir Path folder) throws IOException {
    Page page = new Page(folder.resolve("page.md"));
    assertThatIllegalStateException().isThrownBy(page::check).withMessageContaining(Page.BEGIN);
    Files.writeString(page.file(), "before\n" + Page.BEGIN + "\nold\n" + Page.END + "\nafter\n");
    page.replacePart("new\n");
    assertThat(page.file())
        .hasContent("before\n" + Page.BEGIN + "\n\nnew\n\n" + Page.END + "\nafter\n");
  }

  private static String width(int fromLast) {
    return "//*[local-name()='rect'][last()-" + fromLast + "]/@width";
  }

  private static Results results(Profile profile, int plain, int scratch, int baseline) {
    Map<Column, Series> columns =
        Map.of(Column.PLAIN, series(plain, ""), Column.SCRATCH, series(scratch, ""));
    return new Results(profile, columns, series(baseline, ""), Optional.empty());
  }

  private static Series series(int bytesEach, String output) {
    Map<Scenario, Pass.Cost> costs = new EnumMap<>(Scenario.class);
    for (Scenario scenario : Scenario.values()) {
      costs.put(scenario, new Pass.Cost(100, bytesEach - 100, 7, Duration.ofMillis(1500), output));
    }
    Pass pass = new Pass(0, costs);
    return new Series(pass, Map.of(9600, pass));
  }
}
