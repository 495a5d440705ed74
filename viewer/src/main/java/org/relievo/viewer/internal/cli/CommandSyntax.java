package org.relievo.viewer.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;

/**
 * What a command takes.
 *
 * @param arguments how the words that are not flags look in help
 * @param options the flags that are not settings
 * @param notes the end of its help, such as examples
 */
record CommandSyntax(
    String arguments, List<Flag> options, List<Option<?>> settings, List<String> notes) {
  static final String INPUTS = "INPUT...";
  static final String OUTPUT = "--output";
  static final Flag VIEW =
      new Flag(
          "--view",
          "FILE.json",
          "Starts from a saved view, or from a PNG that Relievo wrote. Flags adjust it, and inputs replace its own.");
  static final Flag SAVE_VIEW =
      new Flag("--save-view", "FILE.json", "Saves the inputs and settings as a view.");
  static final Flag STRICT = new Flag("--strict", "", "Makes a warning an error.");
  static final Flag DEBUG = new Flag("--debug", "", "Prints a stack trace with an error.");
  static final Flag HELP = new Flag("--help", "", "Prints this.");

  /** A flag, with a placeholder for its value, which is empty if it takes none. */
  record Flag(String flag, String label, String help) {}

  CommandSyntax {
    options = new ArrayList<>(options);
    options.addAll(List.of(STRICT, DEBUG, HELP));
  }

  List<String> flags() {
    return Stream.concat(options.stream().map(Flag::flag), settings.stream().map(Option::flag))
        .distinct()
        .toList();
  }

  static Flag output(String help) {
    return new Flag(OUTPUT, "OUT", help);
  }

  /** The settings of these groups, and some others. */
  static List<Option<?>> settings(Set<Option.OptionGroup> groups, Option<?>... others) {
    List<Option<?>> settings = new ArrayList<>(List.of(others));
    for (Option<?> option : Options.all()) {
      if (groups.contains(option.group())) {
        settings.add(option);
      }
    }
    return settings;
  }
}
