package org.relievo.viewer.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relievo.io.internal.util.UsageException;
import org.relievo.viewer.internal.options.Option;

/**
 * A command's words, sorted into flags and the rest. Ours rather than picocli's, whose classes are
 * too old for class-data sharing and so add a tenth of a second to every run.
 *
 * @param flags the values given to each, in order; an empty one for a flag that takes none
 */
record Arguments(List<String> positional, Map<String, List<String>> flags) {
  private static final Map<String, String> SHORT =
      Map.of("-o", CommandSyntax.OUTPUT, "-h", "--help");

  static Arguments parse(List<String> words, Command command) {
    Map<String, Boolean> takesValue = new HashMap<>();
    CommandSyntax syntax = command.syntax();
    for (CommandSyntax.Flag option : syntax.options()) {
      takesValue.put(option.flag(), !option.label().isEmpty());
    }
    for (Option<?> setting : syntax.settings()) {
      takesValue.put(setting.flag(), true);
    }
    Arguments parsed = new Arguments(new ArrayList<>(), new HashMap<>());
    Deque<String> left = new ArrayDeque<>(words);
    while (!left.isEmpty()) {
      String word = left.remove();
      if (word.equals("--")) {
        parsed.positional.addAll(left);
        left.clear();
      } else if (word.startsWith("-") && word.length() > 1) {
        parsed.addFlag(word, left, takesValue, command);
      } else {
        parsed.positional.add(word);
      }
    }
    return parsed;
  }

  private void addFlag(
      String word, Deque<String> left, Map<String, Boolean> takesValue, Command command) {
    String[] pair = word.split("=", 2);
    String flag = SHORT.getOrDefault(pair[0], pair[0]);
    Boolean needsValue = takesValue.get(flag);
    if (needsValue == null) {
      String meant = SpellingSuggestions.meant(pair[0], takesValue.keySet());
      throw meant == null
          ? wrong("there is no flag " + pair[0], command)
          : new UsageException("there is no flag " + pair[0] + "; did you mean " + meant + "?");
    }
    if (!needsValue && pair.length == 2) {
      throw wrong(flag + " takes no value", command);
    }
    String value = pair.length == 2 ? pair[1] : "";
    if (needsValue && pair.length == 1) {
      // A value may start with a hyphen, as a negative number does, but may not be a flag.
      value = left.poll();
      if (value == null || takesValue.containsKey(SHORT.getOrDefault(value, value))) {
        throw wrong(pair[0] + " needs a value", command);
      }
    }
    flags.computeIfAbsent(flag, unused -> new ArrayList<>()).add(value);
  }

  static UsageException wrong(String complaint, Command command) {
    // A folder of scans is often named like a command, such as tiles.
    String name = command.name();
    String folder =
        Files.isDirectory(Path.of(name))
            ? ", or to open the folder of that name, run relievo ./" + name
            : "";
    return new UsageException(complaint + "; see relievo " + name + " --help" + folder);
  }
}
