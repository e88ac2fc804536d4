package io.mipsbridge.cli;

import io.mipsbridge.lab.BoardKey;
import io.mipsbridge.lab.BoardKeys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.codegen.docgen.manpage.ManPageGenerator;

/** Writes the man pages' sources and the shell completion. The build runs it; the jar omits it. */
public final class Manuals {
  private static final String BOARDS =
      """

      == Boards

      _BOARD_ is _LINK_[,_key_=_value_]...

      _LINK_ is a serial device, **tcp:**__HOST__:__PORT__, **rfc2217:**__HOST__:__PORT__ or *sim*.
      The network links may be written **socket://**__HOST__:__PORT__ and **rfc2217://**__HOST__:__PORT__.
      A lab file has the same keys, and *link*, in a table for each board.

      """;

  private static final String ENVIRONMENT =
      """

      == Environment

      *JAVA_HOME*::
        The Java to run on, version 17 or newer. Without it, *java* is found on *PATH*.

      *MIPSBRIDGE_JAVA_OPTS*::
        More options for Java, separated by spaces.
      """;

  private static final int NO_WRAPPING = 2000;

  private Manuals() {}

  /** Takes the version, the folder for the pages' AsciiDoc, and the file for the completion. */
  public static void main(String[] arguments) throws IOException {
    Path pages = Path.of(arguments[1]);
    Path completion = Path.of(arguments[2]);
    CommandLine root = new CommandLine(Main.class);
    List<CommandSpec> commands =
        Stream.concat(Stream.of(root), root.getSubcommands().values().stream())
            .map(CommandLine::getCommandSpec)
            .toList();
    // The usual provider reads the jar's manifest, and there is no jar yet.
    commands.forEach(
        command -> command.versionProvider(null).version("mipsbridge " + arguments[0]));

    // A synopsis that picocli wraps can be broken in the middle of its markup.
    root.setUsageHelpWidth(NO_WRAPPING);

    if (ManPageGenerator.generateManPage(
            pages.toFile(), null, new boolean[0], true, root.getCommandSpec())
        != 0) {
      throw new IOException("picocli could not write the man pages to " + pages);
    }
    for (CommandSpec command : commands) {
      boolean takesBoards = command.parent() == null || command.findOption("--board") != null;
      Path page = pages.resolve(command.qualifiedName("-") + ".adoc");
      // AsciiDoc would make a dash of the argument "--".
      String text = Files.readString(page).replace(" -- ", " \\-- ");
      Files.writeString(
          page, text + (takesBoards ? boards() : "") + ENVIRONMENT + seeAlso(command, commands));
    }
    Files.createDirectories(completion.getParent());
    Files.writeString(completion, AutoComplete.bash(root.getCommandName(), root));
  }

  private static String boards() {
    return BoardKeys.all().stream()
        .map(Manuals::entry)
        .collect(Collectors.joining("\n", BOARDS, ""));
  }

  private static String entry(BoardKey<?> key) {

    return "*%s*=%s::\n  %s\n".formatted(key.name(), plain(key.syntax()), plain(key.fullHelp()));
  }

  /** Keeps AsciiDoc from taking the text's punctuation for markup. */
  private static String plain(String text) {
    return "pass:c[" + text.replace("]", "\\]") + "]";
  }

  private static String seeAlso(CommandSpec page, List<CommandSpec> commands) {
    return commands.stream()
        .map(command -> command.qualifiedName("-"))
        .filter(name -> !name.equals(page.qualifiedName("-")))
        .map(name -> "*" + name + "*(1), ")
        .collect(Collectors.joining("", "\n== See also\n\n", "*gdb*(1)\n"));
  }
}
