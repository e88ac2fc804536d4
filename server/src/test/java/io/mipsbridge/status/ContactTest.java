package io.mipsbridge.status;

import static org.assertj.core.api.Assertions.assertThat;

import io.mipsbridge.dcache.DataCache;
import io.mipsbridge.lab.Board;
import io.mipsbridge.lab.BoardSpec;
import io.mipsbridge.lab.Host;
import io.mipsbridge.lab.Lab;
import io.mipsbridge.lab.Lease;
import io.mipsbridge.target.TargetListener;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ContactTest {
  private static final class Unheard implements TargetListener {
    @Override
    public void programOutput(byte[] bytes) {}

    @Override
    public void notice(String text) {}
  }

  private static void takeAndGiveBack(Board board) {
    Lease lease =
        board.lease(new Lease.Terms("test", board.spec(), new DataCache(), new Unheard(), false));
    lease.call(target -> target).handle((target, failure) -> target).join();
    lease.release().join();
  }

  @Test
  void aBoardThatWasNeverTriedIsToldFromOneThatAnswers() throws IOException {
    try (Lab lab =
        new Lab(
            Stream.of("sim,name=untried", "sim,name=good", "/no/such/device,name=absent")
                .map(BoardSpec::parse)
                .toList(),
            Host.BARE)) {
      Metrics metrics = new Metrics(lab);
      lab.boards().subList(1, 3).forEach(ContactTest::takeAndGiveBack);

      assertThat(new StatusPage(lab).render())
          .contains(
              "Boards free: 1 of 3. Not yet contacted: 1.",
              "state not-yet-contacted\">not yet contacted</span>1. untried",
              "state free\">free</span>2. good",
              "state offline\">offline</span>3. absent");
      assertThat(BoardsJson.of(lab.boards()).replaceAll("[\\s\"]", ""))
          .containsSubsequence(
              "state:free,contact:not-yet,last_reached:null",
              "state:free,contact:answers,last_reached:2",
              "state:offline,contact:failed,last_reached:null");
      assertThat(metrics.scrape().replace("\"", "").lines())
          .filteredOn(line -> line.startsWith("mipsbridge_board_contact") && line.endsWith(" 1.0"))
          .containsExactlyInAnyOrder(
              "mipsbridge_board_contact{board=untried,contact=not-yet,number=1} 1.0",
              "mipsbridge_board_contact{board=good,contact=answers,number=2} 1.0",
              "mipsbridge_board_contact{board=absent,contact=failed,number=3} 1.0");
    }
  }
}
