package org.relievo.viewer.internal.cli;

import java.util.Arrays;
import java.util.List;
import org.relievo.io.RelievoException;
import org.relievo.viewer.internal.settings.UsageException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Finds the command, parses its flags, and turns every failure into one line and a status. */
final class Cli {
  private static final List<Command> COMMANDS =
      List.of(new RenderCommand(), new InfoCommand(), new DemoCommand(), new DoctorCommand());

  private Cli() {}

  static int run(String[] arguments, Console console) {
    try {
      int status = dispatch(arguments, console);
      if (console.lostResults()) {
        throw new RelievoException("cannot write the results; check where stdout leads");
      }
      return status;
    } catch (RuntimeException | Error e) {
      console.error(describe(e));
      if (Arrays.asList(arguments).contains("--debug")) {
        console.trace(e);
      }
      return e instanceof UsageException ? Command.WRONG_USAGE : Command.FAILED;
    } finally {
      console.clearProgress();
    }
  }

  static String describe(Throwable failure) {
    if (failure instanceof RelievoException) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof OutOfMemoryError) {
      return "out of memory; choose a smaller --size or --memory, or give Java more with"
          + " RELIEVO_JAVA_OPTIONS=-Xmx8g";
    }
    return "Relievo failed with " + failure + "; run it again with --debug, and report the trace";
  }

  static String version() {
    String version = Cli.class.getPackage().getImplementationVersion();
    return "Relievo " + (version == null ? "(unpackaged)" : version);
  }

  private static int dispatch(String[] arguments, Console console) {
    String word = arguments.length == 0 ? "--help" : arguments[0];
    if (word.equals("help") && arguments.length > 1) {
      return dispatch(new String[] {arguments[1], "--help"}, console);
    }
    if (List.of("--help", "-h", "help", "--version").contains(word)) {
      console.result(word.equals("--version") ? version() : Help.overview(COMMANDS));
      return Command.DONE;
    }
    for (Command command : COMMANDS) {
      if (command.name().equals(word)) {
        return run(command, Arrays.copyOfRange(arguments, 1, arguments.length), console);
      }
    }
    throw new UsageException(
        "'" + word + "' is not a command; try relievo render FILE -o OUT.png, or relievo --help");
  }

  /** Only the chosen command's flags are built, and without reflection, as start-up counts. */
  private static int run(Command command, String[] arguments, Console console) {
    CommandSpec spec = CommandSpec.create().name("relievo " + command.name());
    spec.usageMessage().description(command.summary()).width(Help.WIDTH).sortOptions(false);
    spec.usageMessage().abbreviateSynopsis(true);
    command.declare(spec);
    Flags.toggle(spec, "--strict", "Makes a warning an error.");
    Flags.toggle(spec, "--debug", "Prints a stack trace with an error.");
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Prints this.").build());
    CommandLine line = new CommandLine(spec).setSeparator("=");
    // A name may start with @ or hold ${, and must be taken as it stands.
    line.setExpandAtFiles(false).setInterpolateVariables(false).setOverwrittenOptionsAllowed(true);
    ParseResult parsed;
    try {
      parsed = line.parseArgs(arguments);
    } catch (ParameterException e) {
      throw new UsageException(complaint(e) + "; see " + spec.name() + " --help");
    }
    if (parsed.isUsageHelpRequested()) {
      console.result(Help.of(line.setSeparator(" ")));
      return Command.DONE;
    }
    return command.run(new Call(parsed, console));
  }

  private static String complaint(ParameterException failure) {
    if (failure instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
      return "there is no flag " + unmatched.getUnmatched().get(0);
    }
    String message = String.valueOf(failure.getMessage());
    return Character.toLowerCase(message.charAt(0)) + message.substring(1);
  }
}
