package io.mipsbridge.cli;

import static java.util.Objects.requireNonNull;

import io.mipsbridge.lab.BoardSpec;
import io.mipsbridge.lab.ConfigException;
import io.mipsbridge.lab.Spelling;
import io.mipsbridge.monitor.error.MonitorException;
import io.mipsbridge.run.ExitCodes;
import java.io.IOException;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code mipsbridge} command. */
@Command(
    name = "mipsbridge",
    description = "A GDB server for boards with a MIPS ROM monitor.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      ServeCommand.class,
      RunCommand.class,
      SimCommand.class,
      ProbeCommand.class,
      PortsCommand.class
    })
public final class Main {

  private Main() {}

  public static void main(String[] arguments) {
    // Numbers in packets must not follow the user's locale.
    Locale.setDefault(Locale.ROOT);
    CommandLine command = new CommandLine(new Main()).setExpandAtFiles(false);
    command.registerConverter(BoardSpec.class, converter(BoardSpec::parse));
    command
        .setParameterExceptionHandler(Main::usageError)
        .setExecutionExceptionHandler(Main::failure);
    Stream.of("serve", "run", "probe")
        .forEach(name -> BoardHelp.addTo(requireNonNull(command.getSubcommands().get(name))));
    System.exit(command.execute(arguments));
  }

  private static <T> CommandLine.ITypeConverter<T> converter(Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (ConfigException e) {
        throw new CommandLine.TypeConversionException(e.getMessage());
      }
    };
  }

  private static int usageError(CommandLine.ParameterException error, String[] arguments) {
    CommandLine command = error.getCommandLine();
    command.getErr().println("mipsbridge: " + error.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(error, command.getErr());
    command.getErr().println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
    return ExitCodes.USAGE_ERROR;
  }

  private static int failure(Exception error, CommandLine command, CommandLine.ParseResult parsed)
      throws Exception {
    if (!(error instanceof ConfigException
        || error instanceof MonitorException
        || error instanceof IOException)) {
      throw error;
    }
    command.getErr().println("mipsbridge: " + error.getMessage());
    return error instanceof ConfigException ? ExitCodes.USAGE_ERROR : ExitCodes.BENCH_ERROR;
  }

  /** Parses an option's value; a mistake names the option. */
  static <T> T parse(String option, String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (ConfigException e) {
      throw new ConfigException(
          "bad " + option + " " + Spelling.quote(text) + ": " + e.getMessage());
    }
  }

  /** Scripts wait for this line. */
  static void announce(int port) {
    System.out.println("Listening on port " + port);
    System.out.flush();
  }

  static int port(String option, int number) {
    if (number < 0 || number > 65535) {
      throw new ConfigException(option + " must be from 0 to 65535");
    }
    return number;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"mipsbridge " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
