package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.InputPaths;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import picocli.CommandLine.ParseResult;

/** One run of a command: what was asked, and where to answer. */
record Call(ParseResult parsed, Console console) {
  boolean has(String flag) {
    return parsed.hasMatchedOption(flag);
  }

  List<String> arguments() {
    return List.of(parsed.matchedPositionalValue(0, new String[0]));
  }

  /** Every file that the arguments name. */
  List<Path> inputs() {
    List<Path> paths = new ArrayList<>();
    for (String argument : arguments()) {
      paths.addAll(InputPaths.expand(argument));
    }
    return paths;
  }

  @Nullable Path output() {
    return has(Flags.OUTPUT)
        ? InputPaths.pathOf(parsed.matchedOptionValue(Flags.OUTPUT, ""))
        : null;
  }

  /** The flags, laid over other settings. */
  Settings settings(Settings base) {
    Settings settings = base;
    for (Setting<?> setting : Table.all()) {
      for (String text : parsed.matchedOptionValue(setting.flag(), List.<String>of())) {
        settings = settings.with(setting, text);
      }
    }
    return settings;
  }

  /** Prints warnings. Under {@code --strict} it then fails, so call it before writing anything. */
  void warn(List<String> warnings) {
    boolean strict = has("--strict") && !warnings.isEmpty();
    for (String warning : warnings.subList(0, warnings.size() - (strict ? 1 : 0))) {
      if (strict) {
        console.error(warning);
      } else {
        console.warning(warning);
      }
    }
    if (strict) {
      throw new RelievoException(warnings.get(warnings.size() - 1) + " (an error under --strict)");
    }
  }
}
