package org.relievo.viewer.internal.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.relievo.processing.internal.features.PointFeature;
import org.relievo.viewer.internal.options.OptionKind;
import org.relievo.viewer.internal.options.Options;

/** {@code relievo completion}. */
record CompletionCommand(Supplier<List<Command>> commands) implements Command {
  private static final String BASH =
      """
      _relievo() {
        local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} choices= IFS=$' \\t\\n'
        if [[ $COMP_CWORD == 1 && $word != -* ]]; then
          choices='%s'
        elif [[ $word == -* ]]; then
          case ${COMP_WORDS[1]} in
      %s    esac
        else
          case $before in
      %s    esac
        fi
        COMPREPLY=($(compgen -W "$choices" -- "$word"))
      }
      complete -o default -F _relievo relievo""";

  @Override
  public String name() {
    return "completion";
  }

  @Override
  public String summary() {
    return "Prints a script that completes commands, flags and their values in a shell.";
  }

  @Override
  public CommandSyntax syntax() {
    return new CommandSyntax(
        "bash|zsh|fish",
        List.of(),
        List.of(),
        List.of(
            "Examples:",
            "  relievo completion bash >> ~/.bash_completion",
            "  relievo completion fish > ~/.config/fish/completions/relievo.fish",
            "  eval \"$(relievo completion zsh)\"    # in ~/.zshrc, after compinit"));
  }

  @Override
  public int run(Invocation invocation) {
    String script =
        switch (String.join("", invocation.words(0, 1))) {
          case "bash" -> bash();
          case "zsh" -> "autoload -Uz bashcompinit && bashcompinit\n" + bash();
          case "fish" -> fish();
          default -> throw Arguments.wrong("name the shell: bash, zsh or fish", this);
        };
    invocation.console().result(script);
    return DONE;
  }

  private String bash() {
    StringBuilder flags = new StringBuilder();
    // The first is the default command, which takes whatever the others do not.
    List<Command> all = new ArrayList<>(commands.get());
    Collections.rotate(all, -1);
    for (Command command : all) {
      String pattern = command.equals(commands.get().get(0)) ? "*" : command.name();
      flags.append(
          "      "
              + pattern
              + ") choices='"
              + String.join(" ", command.syntax().flags())
              + "' ;;\n");
    }
    StringBuilder values = new StringBuilder();
    choices()
        .forEach(
            (flag, words) -> values.append("      " + flag + ") choices='" + words + "' ;;\n"));
    return BASH.formatted(
        String.join(" ", all.stream().map(Command::name).toList()), flags, values);
  }

  private String fish() {
    List<String> lines = new ArrayList<>();
    Map<String, String> choices = choices();
    for (Command command : commands.get()) {
      lines.add("complete -c relievo -n __fish_use_subcommand -a " + command.name());
      for (String flag : command.syntax().flags()) {
        String words = choices.containsKey(flag) ? " -x -a '" + choices.get(flag) + "'" : "";
        lines.add(
            "complete -c relievo -n '__fish_seen_subcommand_from "
                + command.name()
                + "' -l "
                + flag.substring(2)
                + words);
      }
    }
    return String.join("\n", lines);
  }

  /** The words that flags take, between spaces. */
  private Map<String, String> choices() {
    Map<String, String> choices = new TreeMap<>();
    Options.all().forEach(setting -> choices.put(setting.flag(), wordsOf(setting.type().kind())));
    choices.put(
        Options.COLOR.flag(),
        "auto rgb elevation intensity classification return flatness "
            + String.join(" ", PointFeature.names()));
    choices.put("--product", MapFlags.PRODUCTS.replace(",", ""));
    commands.get().stream()
        .flatMap(command -> command.syntax().options().stream())
        .filter(option -> option.label().matches("\\w+(\\|\\w+)+"))
        .forEach(option -> choices.put(option.flag(), option.label().replace('|', ' ')));
    choices.values().removeIf(String::isEmpty);
    return choices;
  }

  private static String wordsOf(OptionKind kind) {
    if (kind instanceof OptionKind.OrKeyword optional) {
      String inner = wordsOf(optional.inner());
      return inner.isEmpty() ? "" : optional.word() + " " + inner;
    }
    return kind instanceof OptionKind.Choice choice
        ? String.join(" ", choice.words())
        : kind instanceof OptionKind.Toggle ? "on off" : "";
  }
}
