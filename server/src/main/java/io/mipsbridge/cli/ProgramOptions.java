package io.mipsbridge.cli;

import io.mipsbridge.lab.ConfigException;
import io.mipsbridge.monitor.Address;
import io.mipsbridge.run.Program;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The options that say how {@code run} reads its programs. */
@Command
final class ProgramOptions {
  @Option(
      names = "--load-address",
      paramLabel = "ADDRESS",
      description = "Where a raw image is loaded, and by default starts.")
  private @Nullable String loadAddress;

  @Option(
      names = "--entry",
      paramLabel = "ADDRESS",
      description = "Where the programs start, whatever their files say.")
  private @Nullable String entry;

  List<Program> read(List<String> files) {
    return Program.readAll(
        files.stream().map(Path::of).toList(),
        new Program.Addresses(address("--load-address", loadAddress), address("--entry", entry)));
  }

  private static Optional<Address> address(String option, @Nullable String text) {
    return Optional.ofNullable(text)
        .map(given -> Main.parse(option, given, ProgramOptions::address));
  }

  private static Address address(String text) {
    if (!text.matches("(?i)0x(f{8}(?=[89a-f]\\p{XDigit}{7}))?\\p{XDigit}{1,8}")) {
      throw new ConfigException("expected a 32-bit address in hex, such as 0x80100000");
    }
    return new Address(Long.parseUnsignedLong(text.substring(2), 16));
  }
}
