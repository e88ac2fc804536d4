package io.mipsbridge.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** The report files. Each is replaced in one step, so a reader never finds half of one. */
public final class Reports {
  private interface Format {
    void write(Summary summary, OutputStream out) throws IOException;
  }

  private record Report(Path file, Format format) {
    boolean isStandardOutput() {
      return file.toString().equals("-");
    }

    /** A pipe or a device can be written only once, and a link must stay a link. */
    boolean isReplaceable() {
      return !isStandardOutput()
          && (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
              || !Files.exists(file, LinkOption.NOFOLLOW_LINKS));
    }
  }

  private final List<Report> reports = new ArrayList<>();

  /** The name {@code -} is standard output. */
  public Reports(Optional<Path> junit, Optional<Path> json) throws IOException {
    this(junit, JUnitStyle.DEFAULT, json);
  }

  public Reports(Optional<Path> junit, JUnitStyle style, Optional<Path> json) throws IOException {
    Format xml = (summary, out) -> JUnitReport.write(summary, style, out);
    junit.ifPresent(file -> reports.add(new Report(file, xml)));
    json.ifPresent(file -> reports.add(new Report(file, JsonReport::write)));
    if (junit.isPresent() && junit.map(Reports::absolute).equals(json.map(Reports::absolute))) {
      throw new IOException("--junit and --json cannot both go to " + junit.get());
    }
    for (Report report : reports) {
      refuseToOverwrite(report.file());
    }
  }

  public boolean useStandardOutput() {
    return reports.stream().anyMatch(Report::isStandardOutput);
  }

  // `run --json a.elf b.elf` is an easy slip.
  private static void refuseToOverwrite(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("the report " + file + " is a folder");
    }
    if (Files.isRegularFile(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        if (new String(in.readNBytes(4), ISO_8859_1).equals("\177ELF")) {
          throw new IOException("the report would overwrite the program " + file);
        }
      }
    }
  }

  /** Writes those reports that can be written again. */
  void update(Summary summary) throws IOException {
    write(
        report ->
            report.isReplaceable() || (!report.isStandardOutput() && isLinkToFile(report.file())),
        summary);
  }

  void finish(Summary summary, Display display) throws IOException {
    for (Report report : reports) {
      if (report.isStandardOutput()) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        report.format().write(summary, bytes);
        display.report(bytes.toByteArray());
      }
    }
    write(report -> !report.isStandardOutput(), summary);
  }

  // /dev/stdout is a link too, and may lead to the log.
  private static boolean isLinkToFile(Path file) {
    return Files.isRegularFile(file)
        && !absolute(file).startsWith("/dev")
        && !absolute(file).startsWith("/proc");
  }

  private void write(Predicate<Report> wanted, Summary summary) throws IOException {
    List<String> failures = new ArrayList<>();
    for (Report report : reports.stream().filter(wanted).toList()) {
      try {
        write(report, summary);
      } catch (IOException e) {
        String why = e instanceof FileSystemException known ? known.getReason() : e.getMessage();
        failures.add(
            "cannot write the report "
                + report.file()
                + " ("
                + Objects.requireNonNullElse(why, e.getClass().getSimpleName())
                + ")");
      }
    }
    if (!failures.isEmpty()) {
      throw new IOException(String.join("; ", failures));
    }
  }

  private static void write(Report report, Summary summary) throws IOException {
    Path file = absolute(report.file());
    if (!report.isReplaceable()) {
      writeTo(file, report.format(), summary);
      return;
    }
    Path draft =
        file.resolveSibling("." + file.getFileName() + "." + ProcessHandle.current().pid());
    Path folder = requireNonNull(file.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    try {
      writeTo(draft, report.format(), summary);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (FileSystemException notInThisFolder) {
      // A file that is mounted into a container can be written, but not replaced.
      writeTo(file, report.format(), summary);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void writeTo(Path file, Format format, Summary summary) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      format.write(summary, out);
    }
  }

  private static Path absolute(Path file) {
    return file.toAbsolutePath();
  }
}
