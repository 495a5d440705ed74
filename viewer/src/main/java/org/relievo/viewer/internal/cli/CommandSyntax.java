package org.relievo.viewer.internal.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;

/**
 * The arguments that a command accepts, which drive its parsing, its help and shell completion. A
 * command builds one with the {@code add} methods.
 *
 * @param usage the arguments as the first line of help shows them
 * @param notes lines of help that come just before the examples
 */
record CommandSyntax(
    String usage,
    List<Flag> ownFlags,
    List<Option<?>> settings,
    List<String> notes,
    List<String> examples) {

  CommandSyntax(String usage) {
    this(usage, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  CommandSyntax addOutput(String help) {
    return addFlags(Flag.OUTPUT.withHelp(help));
  }

  CommandSyntax addFlags(Flag... flags) {
    Collections.addAll(ownFlags, flags);
    return this;
  }

  CommandSyntax addSettings(Predicate<Option<?>> include) {
    for (Option<?> option : Options.all()) {
      if (include.test(option)) {
        settings.add(option);
      }
    }
    return this;
  }

  /** Adds the settings for reading points (input, filters, threads and memory), and some others. */
  CommandSyntax addReadingSettings(Option<?>... others) {
    Collections.addAll(settings, others);
    Collections.addAll(settings, Options.THREADS, Options.MEMORY);
    return addSettings(option -> option.group().affectsReading());
  }

  CommandSyntax addAllSettings() {
    settings.addAll(Options.all());
    return this;
  }

  CommandSyntax addNotes(String... lines) {
    Collections.addAll(notes, lines);
    return this;
  }

  CommandSyntax addExamples(String... lines) {
    Collections.addAll(examples, lines);
    return this;
  }

  /** The command's own flags, and then those that every command accepts. */
  List<Flag> flags() {
    List<Flag> flags = new ArrayList<>(ownFlags);
    if (flags.stream().anyMatch(flag -> flag.name().equals(Flag.VIEW.name()))) {
      flags.add(Flag.ALLOW_REMOTE);
    }
    Collections.addAll(flags, Flag.STRICT, Flag.DEBUG, Flag.HELP);
    return flags;
  }

  List<String> flagNames() {
    return Stream.concat(flags().stream().map(Flag::name), settings.stream().map(Option::flag))
        .distinct()
        .toList();
  }
}
