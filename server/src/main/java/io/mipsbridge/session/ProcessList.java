package io.mipsbridge.session;

import io.mipsbridge.lab.Board;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/** {@code info os processes}: the boards, as processes. */
final class ProcessList {
  private ProcessList() {}

  static CompletableFuture<Optional<String>> read(Session session, Arguments arguments) {
    String type = arguments.expect(":").until(':');
    QueryPackets.Window window = QueryPackets.Window.parse(arguments.expect(":"));
    return switch (type) {
      case "" ->
          Handler.reply(
              window.of(
                  table(
                      "types",
                      item(
                          List.of(
                              "Type",
                              "processes",
                              "Description",
                              "The boards of this bridge",
                              "Title",
                              "Boards")))));
      case "processes" ->
          Handler.reply(
              window.of(
                  session.document(
                      window,
                      () ->
                          table(
                              type,
                              session.inferiors().boards().stream()
                                  .map(ProcessList::item)
                                  .collect(Collectors.joining())))));
      default -> Handler.reply("E00");
    };
  }

  private static String item(Board board) {

    return item(
        List.of(
            "pid",
            Integer.toString(board.number()),
            "name",
            board.name(),
            "monitor",
            board.monitor(),
            "state",
            board.state().word(),
            "holder",
            board.holder().map(Object::toString).orElse("-"),
            "contact",
            board.contact().word()));
  }

  private static String item(List<String> namesAndValues) {
    StringBuilder item = new StringBuilder("<item>");
    for (int i = 0; i < namesAndValues.size(); i += 2) {
      item.append(
          "<column name=\"%s\">%s</column>"
              .formatted(namesAndValues.get(i), escape(namesAndValues.get(i + 1))));
    }
    return item.append("</item>\n").toString();
  }

  private static String table(String type, String items) {
    return "<?xml version=\"1.0\"?>\n<!DOCTYPE target SYSTEM \"osdata.dtd\">\n<osdata type=\""
        + type
        + "\">\n"
        + items
        + "</osdata>\n";
  }

  private static String escape(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                c >= ' ' && c < 0x7f && "<>&".indexOf(c) < 0
                    ? Character.toString(c)
                    : "&#" + Math.max(c, ' ') + ";")
        .collect(Collectors.joining());
  }
}
