package io.mipsbridge.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.xml.sax.InputSource;

/**
 * Builds small programs in a folder, starts {@code mipsbridge run} there, and reads its reports.
 */
record Jobs(Path folder) {
  static final String SPIN = "pmon_printf(\"spinning\\n\"); for (;;) {}";
  private static final List<String> REPORTS =
      List.of("--junit", "report.xml", "--json", "report.json");

  /** Returns the name of a program whose {@code main} has this body. */
  String program(String name, String body) {
    return program(Build.O32, name, body);
  }

  String program(Build build, String name, String body) {
    String text =
        """
        #include "pmon.h"
        int fetch(volatile int *from) { return *from; }
        int main(int argc, char **argv) { %s; return 0; }
        """
            .formatted(body);
    return copy(Programs.fromText(build, "job.c", text), name);
  }

  /** A program that prints this text, written as in C, and returns {@code code}. */
  String printing(String name, String text, int code) {
    return program(
        name,
        "static const char text[] = \"%s\"; pmon_write(1, text, sizeof text - 1); return %d"
            .formatted(text, code));
  }

  String copy(Path program, String name) {
    Unchecked.get(() -> Files.copy(program, folder.resolve(name)));
    return name;
  }

  /** The command, with no report. */
  ProcessBuilder bare(String... arguments) {
    List<String> words = new ArrayList<>(List.of(arguments));
    if (!words.contains("--bench-timeout")) {
      // On a busy machine a sound board can be slower than the usual limit.
      words.addAll(0, List.of("--bench-timeout", "2m"));
    }
    words.add(0, "run");
    ProcessBuilder command = Project.mipsbridge(words);
    command.environment().put("XDG_STATE_HOME", folder.toString());
    return command.directory(folder.toFile());
  }

  Child start(String... arguments) {
    return new Child(
        bare(Stream.concat(REPORTS.stream(), Stream.of(arguments)).toArray(String[]::new)));
  }

  Child.Exit run(String... arguments) {
    try (Child job = start(arguments)) {
      return job.awaitExit();
    }
  }

  /** Evaluates XPath on the JUnit report, which must be well formed. */
  String xml(String path) {
    try {
      return XPathFactory.newDefaultInstance()
          .newXPath()
          .evaluate(path, new InputSource(folder.resolve("report.xml").toUri().toString()));
    } catch (XPathExpressionException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Runs a jq filter on the JSON report, and returns the lines that it prints. */
  List<String> json(String filter) {
    return Child.outputOf(
            new ProcessBuilder("jq", "-r", filter, "report.json").directory(folder.toFile()))
        .lines()
        .toList();
  }

  static String addressOf(Bridge bridge) {
    return "127.0.0.1:" + bridge.port();
  }

  static void assertStatus(Child.Exit exit, int status) {
    assertThat(exit.status()).as(exit.errors()).isEqualTo(status);
  }
}
