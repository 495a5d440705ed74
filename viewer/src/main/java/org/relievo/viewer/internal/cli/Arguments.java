package org.relievo.viewer.internal.cli;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relievo.io.internal.util.UsageException;
import org.relievo.viewer.internal.options.Option;

/**
 * A command line, split into flags and positional arguments. Picocli is not used because its
 * classes are too old for class-data sharing, which adds a tenth of a second to every run.
 *
 * @param flags each flag's values, in order; an empty string for a flag that takes none
 */
record Arguments(List<String> positional, Map<String, List<String>> flags) {
  private static final Map<String, String> SHORT_FLAGS = Map.of("-o", "--output", "-h", "--help");

  static Arguments parse(List<String> arguments, Command command) {
    Map<String, Boolean> takesValue = new HashMap<>();
    CommandSyntax syntax = command.syntax();
    for (Flag flag : syntax.flags()) {
      takesValue.put(flag.name(), !flag.placeholder().isEmpty());
    }
    for (Option<?> setting : syntax.settings()) {
      takesValue.put(setting.flag(), true);
    }
    Arguments parsed = new Arguments(new ArrayList<>(), new HashMap<>());
    Deque<String> rest = new ArrayDeque<>(arguments);
    while (!rest.isEmpty()) {
      String argument = rest.remove();
      if (argument.equals("--")) {
        parsed.positional.addAll(rest);
        rest.clear();
      } else if (argument.startsWith("-") && argument.length() > 1) {
        parsed.addFlag(argument, rest, takesValue, command);
      } else {
        parsed.positional.add(argument);
      }
    }
    return parsed;
  }

  private void addFlag(
      String argument, Deque<String> rest, Map<String, Boolean> takesValue, Command command) {
    String[] pair = argument.split("=", 2);
    String flag = SHORT_FLAGS.getOrDefault(pair[0], pair[0]);
    Boolean needsValue = takesValue.get(flag);
    if (needsValue == null) {
      String closest = SpellingSuggestions.closest(pair[0], takesValue.keySet());
      throw closest == null
          ? command.usageError("there is no flag " + pair[0])
          : new UsageException("there is no flag " + pair[0] + "; did you mean " + closest + "?");
    }
    if (!needsValue && pair.length == 2) {
      throw command.usageError(flag + " takes no value");
    }
    String value = pair.length == 2 ? pair[1] : "";
    if (needsValue && pair.length == 1) {
      // A value may start with a hyphen, as a negative number does, but may not be a known flag.
      value = rest.poll();
      if (value == null || takesValue.containsKey(SHORT_FLAGS.getOrDefault(value, value))) {
        throw command.usageError(pair[0] + " needs a value");
      }
    }
    flags.computeIfAbsent(flag, unused -> new ArrayList<>()).add(value);
  }
}
