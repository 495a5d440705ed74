package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.gltf.GltfFormat;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.io.internal.util.UsageException;
import org.relievo.viewer.internal.options.AutomaticUp;
import org.relievo.viewer.internal.options.InactiveOptions;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewFile;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** One run of a command. It gives typed access to the arguments, and prints to the console. */
record Invocation(Command command, Arguments arguments, Console console) {
  private static final String NO_INPUT = "give an INPUT: a file, a folder or a glob";
  private static final String DECIMAL = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";

  boolean has(Flag flag) {
    return arguments.flags().containsKey(flag.name());
  }

  boolean has(Option<?> setting) {
    return arguments.flags().containsKey(setting.flag());
  }

  List<String> values(Flag flag) {
    return arguments.flags().getOrDefault(flag.name(), List.of());
  }

  /** The last value given for a flag, or null if the flag is absent. */
  @Nullable String value(Flag flag) {
    List<String> values = values(flag);
    return values.isEmpty() ? null : values.get(values.size() - 1);
  }

  @Nullable Path path(Flag flag) {
    String name = value(flag);
    return name == null ? null : InputPaths.pathOf(name);
  }

  /** A flag's value as a length above 0, or 0 if the flag is absent. */
  double length(Flag flag) {
    return positive(flag, "a length above 0, such as 2.5");
  }

  /** A flag's value as a number above 0, or 0 if the flag is absent. */
  double positive(Flag flag, String allowed) {
    double[] number = numbers(flag, allowed, values -> values.length == 1 && values[0] > 0);
    return number == null ? 0 : number[0];
  }

  int integer(Flag flag, int min, int max, int defaultValue) {
    String allowed = "a whole number from " + min + " to " + max;
    double[] number =
        numbers(flag, allowed, n -> n.length == 1 && n[0] % 1 == 0 && n[0] >= min && n[0] <= max);
    return number == null ? defaultValue : (int) number[0];
  }

  double @Nullable [] position(Flag flag) {
    return numbers(flag, "x,y,z", values -> values.length == 3);
  }

  /** A flag's comma-separated finite numbers, or null if the flag is absent. */
  double @Nullable [] numbers(Flag flag, String allowed, Predicate<double[]> isValid) {
    String text = value(flag);
    if (text == null) {
      return null;
    }
    double[] values =
        Stream.of(text.split(",", -1))
            .mapToDouble(
                field -> field.strip().matches(DECIMAL) ? Double.parseDouble(field) : Double.NaN)
            .toArray();
    if (!Arrays.stream(values).allMatch(Double::isFinite) || !isValid.test(values)) {
      throw invalidValue(flag, allowed, text);
    }
    return values;
  }

  /** The positional arguments, after checking how many there are. */
  List<String> positional(int min, int max) {
    List<String> positional = arguments.positional();
    if (positional.size() < min) {
      throw usageError(NO_INPUT);
    }
    if (positional.size() > max) {
      throw usageError("unexpected argument '" + positional.get(max) + "'");
    }
    return positional;
  }

  /** The input files, with folders and globs expanded. */
  List<Path> inputs() {
    List<Path> paths = new ArrayList<>();
    for (String argument : positional(1, Integer.MAX_VALUE)) {
      paths.addAll(InputPaths.expand(argument));
    }
    OverwriteGuard.protect(paths);
    return paths;
  }

  Path output() {
    Path output = path(Flag.OUTPUT);
    if (output == null) {
      throw usageError("say where to write, with -o OUT");
    }
    return output;
  }

  JobContext job(Settings settings) {
    return MachineSettings.of(settings).job(console);
  }

  /** Applies the flags on top of some settings, and sets the process's thread count from them. */
  Settings settings(Settings base) {
    return settingsFor(View.EMPTY.withSettings(base));
  }

  private Settings settingsFor(View view) {
    Settings settings = view.settings();
    for (Option<?> option : Options.all()) {
      settings =
          withFlags(settings, option, arguments.flags().getOrDefault(option.flag(), List.of()));
    }
    if (!command.mayStandMeshesUp() && AutomaticUp.isLeftToData(settings) && !readsOnlyGltf(view)) {
      settings = settings.with(Options.UP, "z");
    }
    OverwriteGuard.protect(View.filesOf(settings));
    MachineSettings.of(settings).workers().makeDefault();
    warn(InactiveOptions.warnings(arguments.flags().keySet(), settings));
    return settings;
  }

  /** Whether the inputs are all glTF, whose up axis is known in every command. */
  private boolean readsOnlyGltf(View view) {
    if (arguments.positional().isEmpty() || argumentIsView()) {
      return view.showsOnlyGltf();
    }
    try {
      return arguments.positional().stream()
          .allMatch(
              argument -> InputPaths.expand(argument).stream().allMatch(GltfFormat::hasExtension));
    } catch (RelievoException e) {
      // The argument is reported when the inputs are opened.
      return false;
    }
  }

  /**
   * Applies one setting's flags. Those that repeat are parsed together, as there may be thousands.
   */
  private static Settings withFlags(Settings base, Option<?> option, List<String> texts) {
    if (option.type().repeats() && texts.size() > 1) {
      int cleared = texts.lastIndexOf("");
      List<String> items = new ArrayList<>(cleared < 0 ? base.items(option) : List.of());
      items.addAll(texts.subList(cleared + 1, texts.size()));
      return base.withItems(option, items);
    }
    Settings settings = base;
    for (String text : texts) {
      settings = settings.with(option, text);
    }
    return settings;
  }

  /** The view file given by {@code --view} or as the only argument, or null if there is none. */
  @Nullable Path viewFile() {
    return argumentIsView() ? InputPaths.pathOf(arguments.positional().get(0)) : path(Flag.VIEW);
  }

  /** The view file, or an empty view, with the flags applied. Inputs given here replace its own. */
  View view() {
    Path file = viewFile();
    View view = View.EMPTY;
    if (file != null) {
      view = ViewFile.read(file);
      warn(view.warnings(file));
    }
    planSavedView(file);
    view = view.withSettings(settingsFor(view));
    if (!view.bookmarks().isEmpty()
        && AutomaticUp.isLeftToData(view.settings())
        && !readsOnlyGltf(view)) {
      // Bookmarks are cameras, and so depend on the axis.
      view = view.withSettings(view.settings().with(Options.UP, "z"));
    }
    boolean hasInputs = !arguments.positional().isEmpty() && !argumentIsView();
    view = hasInputs ? view.withInputs(ViewInput.files(inputs())) : view;
    OverwriteGuard.protect(view.files());
    return has(Flag.ALLOW_REMOTE) ? view.withServersAllowed() : view;
  }

  /** Throws if the view names servers that the user has not agreed to contact. */
  void requireServersAllowed(View view) {
    if (!view.serversToAllow().isEmpty()) {
      throw new RelievoException(
          viewFile()
              + ": takes its points from "
              + String.join(", ", view.serversToAllow())
              + "; if you trust the view, give --allow-remote to connect");
    }
  }

  /** Checks {@code --save-view} before any work. It alone may replace the view that was opened. */
  private void planSavedView(@Nullable Path opened) {
    Path saveAs = path(Flag.SAVE_VIEW);
    Path output = path(Flag.OUTPUT);
    if (saveAs == null) {
      return;
    }
    if (output != null) {
      OverwriteGuard.requireDistinct(output, saveAs);
    }
    if (opened != null && !View.isPngName(opened.toString())) {
      OverwriteGuard.allowUpdate(opened, saveAs);
    }
    OverwriteGuard.planOutput(saveAs);
  }

  /** The view with y up if {@code --up auto} comes out so for its sources, which is then noted. */
  View withUpAxisChosen(View view, List<PointSource> sources) {
    return AutomaticUp.choosesY(view.settings(), sources)
        ? stoodUp(view, sources.get(0).name(), sources)
        : view;
  }

  /** The view with y up, after noting that {@code --up auto} has chosen that for a file. */
  View stoodUp(View view, String name, List<PointSource> sources) {
    noteStoodUp(name, sources);
    return view.withSettings(view.settings().with(Options.UP, "y"));
  }

  void noteStoodUp(String name, List<PointSource> sources) {
    if (AutomaticUp.isGuess(sources)) {
      console.inform(AutomaticUp.note(name) + "; give --up z to keep z up");
    }
  }

  private boolean argumentIsView() {
    List<String> names = arguments.positional();
    return !has(Flag.VIEW) && names.size() == 1 && View.isViewFileName(names.get(0));
  }

  /** Throws if the view has no visible input, or if one is missing. */
  void checkInputs(View view) {
    Path file = viewFile();
    if (view.inputs().isEmpty()) {
      throw usageError(NO_INPUT);
    }
    if (view.visibleInputs().isEmpty()) {
      throw new RelievoException(
          file + ": every input is hidden; make one visible, or give an INPUT");
    }
    requireServersAllowed(view);
    for (ViewInput input : view.visibleInputs()) {
      if (file != null && input.isMissing()) {
        throw new RelievoException(input.missingMessage(file));
      }
    }
  }

  void print(String result) {
    console.print(result);
  }

  /** Prints warnings. Under {@code --strict} it throws, so call it before committing any output. */
  void warn(List<String> warnings) {
    if (has(Flag.STRICT) && !warnings.isEmpty()) {
      throw new RelievoException(String.join("; also ", warnings) + " (an error under --strict)");
    }
    for (String warning : warnings) {
      console.warning(warning);
    }
  }

  UsageException usageError(String problem) {
    return command.usageError(problem);
  }

  UsageException invalidValue(Flag flag, String allowed, String text) {
    return usageError(flag.name() + " takes " + allowed + ", not '" + text + "'");
  }
}
