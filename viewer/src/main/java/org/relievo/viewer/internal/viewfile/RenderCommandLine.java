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

/** The command that renders exactly the picture of a view, from any folder. */
public final class RenderCommandLine {
  private RenderCommandLine() {}

  /**
   * The line, ready to paste.
   *
   * @throws RelievoException if no one command gives this picture
   */
  public static String of(View view, String output, ShellQuoting shell) {
    return words(view, output).stream().map(shell::quote).collect(Collectors.joining(" "));
  }

  private static List<String> words(View view, String output) {
    List<ViewInput> inputs = view.visibleInputs();
    if (inputs.isEmpty()) {
      throw new RelievoException("nothing is shown, so there is no picture to give a command for");
    }
    boolean demo = inputs.stream().anyMatch(input -> input.path() == null);
    if (demo && inputs.size() > 1) {
      throw new RelievoException(
          "no command takes a demo together with other layers; save the view, and give it to relievo render --view");
    }
    List<String> words = new ArrayList<>(List.of("relievo", demo ? "demo" : "render"));
    for (ViewInput input : inputs) {
      Path path = input.path();
      words.add(path == null ? input.name() : RelativePaths.absolute(path).toString());
    }
    for (Option<?> option : Options.all()) {
      if (matters(option, view.settings(), demo)) {
        values(option, view.settings()).forEach(value -> add(option.flag(), value, words));
      }
    }
    add("-o", output, words);
    return words;
  }

  private static boolean matters(Option<?> option, Settings settings, boolean demo) {
    if (option.equals(Options.LOOK)) {
      // Naming a look keeps a demo from adding its own labels.
      return demo || !settings.text(option).equals(option.defaultText());
    }
    return option.isPartOfView()
        && !(demo && option.group() == Option.OptionGroup.INPUT)
        && settings.isAdjusted(option)
        && !InactiveOptions.isIdle(option, settings);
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

  /** A value that could be taken for a flag is joined to its own. */
  private static void add(String flag, String value, List<String> words) {
    boolean flagLike = value.startsWith("-") && !value.matches("-[0-9.].*");
    words.addAll(flagLike || value.isEmpty() ? List.of(flag + "=" + value) : List.of(flag, value));
  }
}
