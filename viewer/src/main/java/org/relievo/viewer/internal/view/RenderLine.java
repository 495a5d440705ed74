package org.relievo.viewer.internal.view;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.InputPaths;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Switches;
import org.relievo.viewer.internal.settings.Table;

/** The command that renders exactly the picture of a view, from any folder. */
public final class RenderLine {
  private RenderLine() {}

  /**
   * The line, ready to paste.
   *
   * @throws RelievoException if no one command gives this picture
   */
  public static String of(View view, String output, Shell shell) {
    return words(view, output).stream().map(shell::quote).collect(Collectors.joining(" "));
  }

  private static List<String> words(View view, String output) {
    List<Source> inputs = view.visibleInputs();
    if (inputs.isEmpty()) {
      throw new RelievoException("nothing is shown, so there is no picture to give a command for");
    }
    boolean demo = inputs.stream().anyMatch(input -> input.path() == null);
    if (demo && inputs.size() > 1) {
      throw new RelievoException(
          "no command takes a demo together with other layers; save the view, and give it to relievo render --view");
    }
    List<String> words = new ArrayList<>(List.of("relievo", demo ? "demo" : "render"));
    for (Source input : inputs) {
      Path path = input.path();
      words.add(path == null ? input.name() : ViewFolder.absolute(path).toString());
    }
    for (Setting<?> setting : Table.all()) {
      if (matters(setting, view.settings(), demo)) {
        values(setting, view.settings()).forEach(value -> add(setting.flag(), value, words));
      }
    }
    add("-o", output, words);
    return words;
  }

  private static boolean matters(Setting<?> setting, Settings settings, boolean demo) {
    if (setting.equals(Table.LOOK)) {
      // Naming a look keeps a demo from adding its own labels.
      return demo || !settings.text(setting).equals(setting.fallback());
    }
    return setting.isPartOfView()
        && !(demo && setting.group() == Setting.Group.INPUT)
        && settings.isAdjusted(setting)
        && !Switches.isIdle(setting, settings);
  }

  private static List<String> values(Setting<?> setting, Settings settings) {
    String text = settings.text(setting);
    if (setting.type().namesFile(text)) {
      return List.of(ViewFolder.absolute(InputPaths.pathOf(text)).toString());
    }
    if (!setting.type().repeats()) {
      return List.of(text);
    }
    List<String> values = new ArrayList<>(settings.items(setting));
    if (settings.get(Table.LOOK).sets(setting)) {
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
