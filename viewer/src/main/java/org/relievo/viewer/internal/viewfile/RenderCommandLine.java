package org.relievo.viewer.internal.viewfile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.source.RelativePaths;
import org.relievo.io.internal.util.ShellQuoting;
import org.relievo.viewer.internal.options.InactiveOptions;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** Builds the command line that renders a view exactly, from any working folder. */
public final class RenderCommandLine {
  private RenderCommandLine() {}

  /**
   * The command line, quoted for a shell.
   *
   * @throws RelievoException if no single command gives this picture
   */
  public static String of(View view, String output, ShellQuoting shell) {
    return arguments(view, output).stream().map(shell::quote).collect(Collectors.joining(" "));
  }

  private static List<String> arguments(View view, String output) {
    List<ViewInput> inputs = view.visibleInputs();
    if (inputs.isEmpty()) {
      throw new RelievoException("nothing is shown, so there is no picture to give a command for");
    }
    boolean demo = inputs.stream().anyMatch(input -> input.path() == null);
    if (demo && inputs.size() > 1) {
      throw new RelievoException(
          "no command takes a demo together with other layers; save the view, and give it to relievo render --view");
    }
    if (inputs.stream().anyMatch(input -> !input.hiddenScans().isEmpty())) {
      throw new RelievoException(
          "no command hides some of a file's scans; save the view, and give it to relievo render --view");
    }
    List<String> arguments = new ArrayList<>(List.of("relievo", demo ? "demo" : "render"));
    for (ViewInput input : inputs) {
      Path path = input.path();
      arguments.add(path == null ? input.name() : RelativePaths.absolute(path).toString());
    }
    for (Option<?> option : Options.all()) {
      if (isNeeded(option, view.settings(), demo)) {
        values(option, view.settings()).forEach(value -> add(option.flag(), value, arguments));
      }
    }
    add("-o", output, arguments);
    return arguments;
  }

  private static boolean isNeeded(Option<?> option, Settings settings, boolean demo) {
    if (option.equals(Options.LOOK)) {
      // Naming a look keeps a demo from adding its own labels.
      return demo || !settings.text(option).equals(option.defaultText());
    }
    return option.isPartOfView()
        && !(demo && option.group() == Option.OptionGroup.INPUT)
        && settings.isAdjusted(option)
        && !InactiveOptions.isInactive(option, settings);
  }

  private static List<String> values(Option<?> option, Settings settings) {
    String text = settings.text(option);
    if (option.type().namesFile(text)) {
      return List.of(RelativePaths.absolute(InputPaths.pathOf(text)).toString());
    }
    if (!option.type().repeats()) {
      return List.of(text);
    }
    List<String> values = new ArrayList<>(settings.items(option));
    if (settings.get(Options.LOOK).sets(option)) {
      // Flags would add to the look's own items, unless an empty one clears them first.
      values.add(0, "");
    }
    return values;
  }

  /** Adds a flag and its value, joined by "=" if the value is empty or looks like a flag. */
  private static void add(String flag, String value, List<String> arguments) {
    boolean flagLike = value.startsWith("-") && !value.matches("-[0-9.].*");
    arguments.addAll(
        flagLike || value.isEmpty() ? List.of(flag + "=" + value) : List.of(flag, value));
  }
}
