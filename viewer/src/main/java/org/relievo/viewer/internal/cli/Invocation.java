package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.util.JobContext;
import org.relievo.viewer.internal.options.InactiveOptions;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewFile;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** One run of a command: what was asked, and where to answer. */
record Invocation(Command command, Arguments arguments, Console console) {
  boolean has(String flag) {
    return arguments.flags().containsKey(flag);
  }

  /** The last value given to a flag, or null if there was none. */
  @Nullable String value(String flag) {
    List<String> values = arguments.flags().get(flag);
    return values == null ? null : values.get(values.size() - 1);
  }

  /** The words that are not flags, of which there may be so many. */
  List<String> words(int least, int most) {
    List<String> words = arguments.positional();
    if (words.size() < least) {
      throw Arguments.wrong("give an INPUT: a file, a folder or a glob", command);
    }
    if (words.size() > most) {
      throw Arguments.wrong("'" + words.get(most) + "' is one word too many", command);
    }
    return words;
  }

  /** Every file that the words name. */
  List<Path> inputs() {
    List<Path> paths = new ArrayList<>();
    for (String word : words(1, Integer.MAX_VALUE)) {
      paths.addAll(InputPaths.expand(word));
    }
    return paths;
  }

  Path output() {
    String name = value(CommandSyntax.OUTPUT);
    if (name == null) {
      throw Arguments.wrong("say where to write, with -o OUT", command);
    }
    return InputPaths.pathOf(name);
  }

  /** The threads, memory and progress for a job with some settings. */
  JobContext job(Settings settings) {
    return MachineSettings.of(settings).job(console);
  }

  /** The flags, laid over other settings. Their thread count becomes that of the process. */
  Settings settings(Settings base) {
    Settings settings = base;
    for (Option<?> option : Options.all()) {
      for (String text : arguments.flags().getOrDefault(option.flag(), List.of())) {
        settings = settings.with(option, text);
      }
    }
    MachineSettings.of(settings).workers().makeDefault();
    warn(InactiveOptions.unheeded(arguments.flags().keySet(), settings));
    return settings;
  }

  /** The view file given by {@code --view}, or as the only word; null if there is none. */
  @Nullable Path viewFile() {
    String name = wordIsView() ? arguments.positional().get(0) : value(CommandSyntax.VIEW.flag());
    return name == null ? null : InputPaths.pathOf(name);
  }

  /** The view file if there is one, with the words as its inputs if any, and the flags over it. */
  View view() {
    Path file = viewFile();
    View view = View.EMPTY;
    if (file != null) {
      view = ViewFile.read(file);
      warn(view.warnings(file));
    }
    view = view.withSettings(settings(view.settings()));
    boolean given = !arguments.positional().isEmpty() && !wordIsView();
    return given ? view.withInputs(ViewInput.files(inputs())) : view;
  }

  private boolean wordIsView() {
    List<String> words = arguments.positional();
    return !has(CommandSyntax.VIEW.flag()) && words.size() == 1 && View.isNamedBy(words.get(0));
  }

  /** Prints warnings. Under {@code --strict} it fails instead, so call it before committing. */
  void warn(List<String> warnings) {
    if (has(CommandSyntax.STRICT.flag()) && !warnings.isEmpty()) {
      throw new RelievoException(String.join("; also ", warnings) + " (an error under --strict)");
    }
    for (String warning : warnings) {
      console.warning(warning);
    }
  }

  /** Refuses a view that has nothing to read. */
  void checkInputs(View view) {
    Path file = viewFile();
    if (view.inputs().isEmpty()) {
      throw Arguments.wrong("give an INPUT: a file, a folder or a glob", command);
    }
    if (view.visibleInputs().isEmpty()) {
      throw new RelievoException(
          file + ": every input is hidden; make one visible, or give an INPUT");
    }
    for (ViewInput input : view.visibleInputs()) {
      if (file != null && input.isMissing()) {
        throw new RelievoException(input.absence(file));
      }
    }
  }
}
