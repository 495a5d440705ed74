package org.relievo.viewer.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Table;

/**
 * What a command takes.
 *
 * @param arguments how the words that are not flags look in help
 * @param options the flags that are not settings
 * @param notes the end of its help, such as examples
 */
record Syntax(
    String arguments, List<Option> options, List<Setting<?>> settings, List<String> notes) {
  static final String INPUTS = "INPUT...";
  static final String OUTPUT = "--output";
  static final Option VIEW =
      new Option(
          "--view",
          "FILE.json",
          "Starts from a saved view, or from a PNG that Relievo wrote. Flags adjust it, and inputs replace its own.");
  static final Option SAVE_VIEW =
      new Option("--save-view", "FILE.json", "Saves the inputs and settings as a view.");
  static final Option STRICT = new Option("--strict", "", "Makes a warning an error.");
  static final Option DEBUG = new Option("--debug", "", "Prints a stack trace with an error.");
  static final Option HELP = new Option("--help", "", "Prints this.");

  /** A flag, with a placeholder for its value, which is empty if it takes none. */
  record Option(String flag, String label, String help) {}

  Syntax {
    options = new ArrayList<>(options);
    options.addAll(List.of(STRICT, DEBUG, HELP));
  }

  List<String> flags() {
    return Stream.concat(options.stream().map(Option::flag), settings.stream().map(Setting::flag))
        .distinct()
        .toList();
  }

  static Option output(String help) {
    return new Option(OUTPUT, "OUT", help);
  }

  /** The settings of these groups, and some others. */
  static List<Setting<?>> settings(Set<Setting.Group> groups, Setting<?>... others) {
    List<Setting<?>> settings = new ArrayList<>(List.of(others));
    for (Setting<?> setting : Table.all()) {
      if (groups.contains(setting.group())) {
        settings.add(setting);
      }
    }
    return settings;
  }
}
