package io.mipsbridge.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mipsbridge.lab.Board;
import io.mipsbridge.lab.BoardKeys;
import io.mipsbridge.lab.Lab;
import io.mipsbridge.lab.Usage;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** The boards, for people: one page with no script, which loads nothing else. */
final class StatusPage {
  private static final String PLACE_FOR_CONTENT = "<!-- content -->";
  private static final String NOT_CONTACTED = "not yet contacted";
  private static final int CONTROL_PICTURES = 0x2400;

  private final Lab lab;
  private final String frame;

  StatusPage(Lab lab) throws IOException {
    this.lab = lab;
    try (InputStream in =
        Objects.requireNonNull(StatusPage.class.getResourceAsStream("page.html"))) {
      frame = new String(in.readAllBytes(), UTF_8);
    }
  }

  String render() {
    List<String> states = lab.boards().stream().map(StatusPage::shownState).toList();
    return frame.replace(
        PLACE_FOR_CONTENT,
        "<p>Boards free: %d of %d. Not yet contacted: %d. Jobs waiting: %d.</p>\n<main>\n%s</main>"
            .formatted(
                Collections.frequency(states, Board.State.FREE.word()),
                states.size(),
                Collections.frequency(states, NOT_CONTACTED),
                lab.line().length(),
                lab.boards().stream().map(StatusPage::card).collect(Collectors.joining())));
  }

  private static String shownState(Board board) {
    return board.contact() == Board.Contact.NOT_YET ? NOT_CONTACTED : board.state().word();
  }

  private static String card(Board board) {
    Usage usage = board.usage();
    String state = shownState(board);
    String console = usage.consoleTail().replaceAll("\r+\n?", "\n");
    String facts =
        fact("Monitor", board.monitor())
            + fact("Tags", String.join(", ", board.spec().all(BoardKeys.TAGS)))
            + fact("Holder", board.holder().map(Object::toString).orElse("nobody"))
            + fact("Last reached", board.lastReached().map(Object::toString).orElse("never"))
            + fact("Trouble", board.trouble().orElse(""))
            + fact(
                "Line",
                "%,d bytes sent, %,d received"
                    .formatted(
                        usage.of(Usage.Count.BYTES_SENT), usage.of(Usage.Count.BYTES_RECEIVED)))
            + fact(
                "Line faults",
                "%,d retransmissions, %,d checksum errors"
                    .formatted(
                        usage.of(Usage.Count.RETRANSMISSIONS),
                        usage.of(Usage.Count.CHECKSUM_ERRORS)));
    return "<section><h2><span class=\"state %s\">%s</span>%d. %s</h2><dl>%s</dl>%s</section>\n"
        .formatted(
            state.replace(' ', '-'),
            state,
            board.number(),
            asText(board.name()),
            facts,
            console.isEmpty()
                ? ""
                : "<div class=\"console\"><pre>\n" + asText(console) + "</pre></div>");
  }

  private static String fact(String name, String value) {
    return value.isEmpty() ? "" : "<dt>" + name + "</dt><dd>" + asText(value) + "</dd>";
  }

  /** Markup is escaped, and control characters are shown as their pictures. */
  private static String asText(String text) {
    return text.codePoints()
        .map(c -> c < ' ' && c != '\n' && c != '\t' ? CONTROL_PICTURES + c : c)
        .mapToObj(c -> "<>&\"'".indexOf(c) < 0 ? Character.toString(c) : "&#" + c + ";")
        .collect(Collectors.joining());
  }
}
