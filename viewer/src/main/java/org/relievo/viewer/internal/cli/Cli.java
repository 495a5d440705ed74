package org.relievo.viewer.internal.cli;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.UsageException;
import org.relievo.viewer.internal.interactive.task.FailureMessages;
import org.relievo.viewer.internal.tiles.ThreadScheduler;

/** Finds the command, parses its flags, and turns every failure into one line and a status. */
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
          new CompletionCommand(Cli::commands));

  private Cli() {}

  static List<Command> commands() {
    return COMMANDS;
  }

  static int run(String[] arguments, Console console) {
    return guarded(() -> dispatch(arguments, console), arguments, console);
  }

  static int runAlone(Command command, String[] words, Console console) {
    return guarded(() -> run(command, words, console), words, console);
  }

  private static int guarded(IntSupplier work, String[] arguments, Console console) {
    try {
      int status = work.getAsInt();
      if (console.lostResults()) {
        throw new RelievoException("cannot write the results; check where stdout leads");
      }
      return status;
    } catch (RuntimeException | Error e) {
      console.error(FailureMessages.describe(e));
      if (Arrays.asList(arguments).contains("--debug")) {
        console.trace(e);
      }
      return e instanceof UsageException ? Command.WRONG_USAGE : Command.FAILED;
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
    String word = arguments[0];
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
    if (ViewCommand.isInput(word) || word.split("=", 2)[0].equals(CommandSyntax.VIEW.flag())) {
      return run(VIEW, arguments, console);
    }
    String meant = SpellingSuggestions.meant(word, COMMANDS.stream().map(Command::name).toList());
    throw new UsageException(
        "'"
            + word
            + "' is neither a command nor a file; "
            + (meant == null
                ? "check the name, or see relievo --help"
                : "did you mean " + meant + "?"));
  }

  private static int run(Command command, String[] words, Console console) {
    Invocation invocation =
        new Invocation(command, Arguments.parse(List.of(words), command), console);
    if (invocation.has(CommandSyntax.HELP.flag())) {
      console.result(Help.of(command));
      return Command.DONE;
    }
    return command.run(invocation);
  }
}
