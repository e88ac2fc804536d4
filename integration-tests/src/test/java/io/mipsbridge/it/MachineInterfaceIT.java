package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/**
 * gdb's machine interface, with the commands that IDEs send under the settings in docs/clients.md.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class MachineInterfaceIT {
  private final Bridge bridge = new Bridge("--board", "sim");

  @AfterAll
  void stop() {
    bridge.close();
  }

  @Test
  void theSequenceOfVsCodeLoadsBreaksInspectsAndRunsToTheEnd() throws IOException {
    try (Mi gdb = new Mi("--interpreter=mi")) {
      gdb.ask("-gdb-set target-async on");
      gdb.ask("-gdb-set auto-solib-add on");
      gdb.ask("-file-exec-and-symbols " + Programs.workload(Build.O32));
      gdb.ask("-target-select remote 127.0.0.1:" + bridge.port());
      Pattern.compile("\"text\": \"(.*?)\"")
          .matcher(Files.readString(Project.file("docs/clients.md")))
          .results()
          .forEach(setting -> gdb.ask(setting.group(1)));
      gdb.ask("-break-insert -f workload.c:25");
      gdb.ask("-break-insert -f -c \"n == 50\" tick");

      assertThat(gdb.move("-exec-continue")).contains("breakpoint-hit", "func=\"leaf\"");
      assertThat(gdb.ask("-thread-info")).contains("state=\"stopped\"");
      assertThat(gdb.ask("-stack-list-frames 0 1000"))
          .containsPattern("level=\"10\",addr=\"\\w+\",func=\"main\"");
      assertThat(gdb.ask("-stack-list-arguments 0 0 10")).contains("name=\"depth\"");
      assertThat(gdb.ask("-stack-list-variables --thread 1 --frame 0 0")).contains("name=\"sum\"");
      gdb.ask("-var-create last * last");
      assertThat(gdb.ask("-var-list-children --simple-values last 0 1000"))
          .contains("exp=\"length\",numchild=\"0\",value=\"64\"");
      assertThat(gdb.ask("-data-read-memory-bytes &last.tag 6")).contains(RspClient.hex("sensor"));
      assertThat(gdb.ask("-data-disassemble -s $pc -e \"$pc + 8\" -- 2")).contains("inst=\"sw");
      assertThat(gdb.move("-exec-finish")).contains("return-value=\"7554\"");
      assertThat(gdb.move("-exec-next")).contains("end-stepping-range");
      assertThat(gdb.ask("-var-update 1 last")).contains("name=\"last.sum\",value=\"7554\"");
      assertThat(gdb.move("-exec-continue")).contains("{name=\"n\",value=\"50\"}");
      assertThat(gdb.move("-exec-continue")).contains("exit-code=\"021\"");
    }
  }

  @Test
  void theSequenceOfEclipseLoadsShowsRegistersSuspendsAndTerminates() {
    Path program = Programs.fromFile(Build.N32, "unruly.c");
    try (Mi gdb = new Mi(program.toString(), "--interpreter", "mi2")) {
      for (String command :
          List.of(
              "-gdb-version",
              "-list-features",
              "-gdb-set breakpoint pending on",
              "-gdb-set print object on",
              "-gdb-set mi-async on",
              "symbol-file " + program,
              "-target-select remote 127.0.0.1:" + bridge.port(),
              "monitor reset run",
              "monitor delay 10",
              "monitor halt",
              "load " + program,
              "-break-insert -t -f main")) {
        gdb.ask(command);
      }
      assertThat(gdb.move("-exec-continue")).contains("func=\"main\"");
      assertThat(gdb.ask("-list-thread-groups")).contains("pid=\"1\"");
      assertThat(gdb.ask("-stack-info-depth --thread 1 11")).contains("depth=\"1\"");
      assertThat(gdb.ask("-data-list-register-names --thread-group i1"))
          .contains("\"sp\"", "\"f31\"");
      assertThat(gdb.ask("-data-list-register-values --thread 1 --frame 0 x"))
          .contains("0xffffffff8010", "{number=\"98\",value=\"<unavailable>\"}")
          .as("k0 alone is unavailable")
          .containsOnlyOnce("unavailable");
      gdb.ask("-var-create --thread 1 --frame 0 pointer * nowhere");
      gdb.ask("-var-assign pointer &released");

      assertThat(gdb.move("-exec-next --thread 1 1")).containsPattern("@\"hello 7 from the board");
      assertThat(gdb.move("-exec-step --thread 1 1")).contains("func=\"fetch\"");

      gdb.ask("-break-insert -t spin");
      assertThat(gdb.move("-exec-continue --thread 1")).contains("func=\"spin\"");
      gdb.ask("-exec-continue --thread 1");
      assertThat(gdb.move("-exec-interrupt --thread 1")).contains("SIGINT", "func=\"spin\"");
      assertThat(gdb.ask("-interpreter-exec --thread-group i1 console kill"))
          .contains("=thread-group-exited");
    }
  }

  /** A gdb that is given one numbered command at a time. */
  private static final class Mi implements AutoCloseable {
    private final Child gdb;
    private int token;

    Mi(String... arguments) {
      gdb =
          new Child(
              new ProcessBuilder(
                      Stream.concat(
                              Stream.of(
                                  "gdb-multiarch",
                                  "--nx",
                                  "-iex",
                                  "set auto-connect-native-target off"),
                              Stream.of(arguments))
                          .toList())
                  .redirectErrorStream(true));
    }

    /** All that is printed up to the command's result, which must not be an error. */
    String ask(String command) {
      int start = gdb.output().length();
      gdb.type(++token + command + "\n");
      String output = through("(?m)^" + token + "\\^.*\n", start);
      assertThat(output).as(command).doesNotContain("^error");
      return output;
    }

    /** All that is printed until the program has stopped. */
    String move(String command) {
      int start = gdb.output().length();
      ask(command);
      return through("(?m)^\\*stopped.*\n", start);
    }

    private String through(String regex, int start) {
      int end = gdb.output().await(Pattern.compile(regex), start, Child.PATIENCE).end();
      return gdb.output().text().substring(start, end);
    }

    @Override
    public void close() {
      gdb.type("-gdb-exit\n");
      gdb.close();
    }
  }
}
