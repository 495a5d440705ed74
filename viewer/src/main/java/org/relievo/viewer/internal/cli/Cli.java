package org.relievo.viewer.internal.cli;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.io.internal.util.UsageException;
import org.relievo.viewer.internal.interactive.task.FailureMessages;
import org.relievo.viewer.internal.tiles.ThreadScheduler;

/** Dispatches to a command, and turns every failure into a one-line error and an exit status. */
final class Cli {
  private static final Command VIEW = new ViewCommand();
  private static final List<Command> COMMANDS =
      List.of(
          VIEW,
          new RenderCommand(),
          new AnimateCommand(),
          new ReliefCommand(),
          new TilesCommand(new ThreadScheduler()),
          new InfoCommand(),
          new ConvertCommand(),
          new MeshCommand(),
          new ProfileCommand(),
          new FlatnessCommand(),
          new AnnotationsCommand(),
          new DemoCommand(),
          new DoctorCommand(),
          new CompletionCommand());

  private Cli() {}

  static List<Command> commands() {
    return COMMANDS;
  }

  static int run(String[] arguments, Console console) {
    return reportingErrors(() -> dispatch(arguments, console), arguments, console);
  }

  static int runCommand(Command command, String[] arguments, Console console) {
    return reportingErrors(() -> run(command, arguments, console), arguments, console);
  }

  private static int reportingErrors(IntSupplier work, String[] arguments, Console console) {
    try {
      int status = work.getAsInt();
      if (console.hasOutputError()) {
        throw new RelievoException("cannot write the results; check where stdout is redirected");
      }
      return status;
    } catch (RuntimeException | Error e) {
      console.error(FailureMessages.describe(e));
      if (Arrays.asList(arguments).contains("--debug")) {
        console.printStackTrace(e);
      }
      return e instanceof UsageException ? Command.USAGE_ERROR : Command.FAILURE;
    } finally {
      console.clearProgress();
    }
  }

  static String version() {
    String version = Cli.class.getPackage().getImplementationVersion();
    return "Relievo " + (version == null ? "(unpackaged)" : version);
  }

  private static int dispatch(String[] arguments, Console console) {
    if (arguments.length == 0) {
      return dispatch(new String[] {WindowLauncher.hasDisplay() ? VIEW.name() : "--help"}, console);
    }
    String first = arguments[0];
    if (first.equals("help") && arguments.length > 1) {
      return dispatch(new String[] {arguments[1], "--help"}, console);
    }
    if (List.of("--help", "-h", "help", "--version").contains(first)) {
      console.print(first.equals("--version") ? version() : Help.overview(COMMANDS));
      return Command.SUCCESS;
    }
    for (Command command : COMMANDS) {
      if (command.name().equals(first)) {
        return run(command, Arrays.copyOfRange(arguments, 1, arguments.length), console);
      }
    }
    if (ViewCommand.isInput(first) || first.split("=", 2)[0].equals(Flag.VIEW.name())) {
      return run(VIEW, arguments, console);
    }
    String closest =
        SpellingSuggestions.closest(first, COMMANDS.stream().map(Command::name).toList());
    String hint =
        closest == null ? "check the name, or see relievo --help" : "did you mean " + closest + "?";
    throw new UsageException("'" + first + "' is neither a command nor a file; " + hint);
  }

  private static int run(Command command, String[] arguments, Console console) {
    Invocation invocation =
        new Invocation(command, Arguments.parse(List.of(arguments), command), console);
    if (invocation.has(Flag.HELP)) {
      console.print(Help.of(command));
      return Command.SUCCESS;
    }
    return OverwriteGuard.run(
        List.of(),
        () -> {
          int status = command.run(invocation);
          OverwriteGuard.requireInputsUnchanged();
          return status;
        });
  }
}
