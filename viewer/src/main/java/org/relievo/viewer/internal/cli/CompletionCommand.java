package org.relievo.viewer.internal.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.relievo.processing.internal.features.PointFeature;
import org.relievo.viewer.internal.options.OptionKind;
import org.relievo.viewer.internal.options.Options;

/** The {@code relievo completion} command, which prints a shell completion script. */
final class CompletionCommand extends Command {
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

  CompletionCommand() {
    super("completion", "Prints a shell script that completes commands, flags and values.");
  }

  @Override
  CommandSyntax syntax() {
    return new CommandSyntax("bash|zsh|fish")
        .addExamples(
            "relievo completion bash >> ~/.bash_completion",
            "relievo completion fish > ~/.config/fish/completions/relievo.fish",
            "eval \"$(relievo completion zsh)\"    # in ~/.zshrc, after compinit");
  }

  @Override
  int run(Invocation invocation) {
    String script =
        switch (String.join("", invocation.positional(0, 1))) {
          case "bash" -> bash();
          case "zsh" -> "autoload -Uz bashcompinit && bashcompinit\n" + bash();
          case "fish" -> fish();
          default -> throw usageError("name the shell: bash, zsh or fish");
        };
    invocation.print(script);
    return SUCCESS;
  }

  private String bash() {
    StringBuilder flags = new StringBuilder();
    // The first command is the default. Its pattern matches anything, so it must come last.
    List<Command> all = new ArrayList<>(Cli.commands());
    Collections.rotate(all, -1);
    for (Command command : all) {
      String pattern = command.equals(Cli.commands().get(0)) ? "*" : command.name();
      flags.append(bashCase(pattern, String.join(" ", command.syntax().flagNames())));
    }
    StringBuilder values = new StringBuilder();
    choices().forEach((flag, words) -> values.append(bashCase(flag, words)));
    return BASH.formatted(
        String.join(" ", all.stream().map(Command::name).toList()), flags, values);
  }

  private static String bashCase(String pattern, String choices) {
    return "      " + pattern + ") choices='" + choices + "' ;;\n";
  }

  private String fish() {
    List<String> lines = new ArrayList<>();
    Map<String, String> choices = choices();
    for (Command command : Cli.commands()) {
      lines.add("complete -c relievo -n __fish_use_subcommand -a " + command.name());
      String prefix = "complete -c relievo -n '__fish_seen_subcommand_from " + command.name();
      for (String flag : command.syntax().flagNames()) {
        String words = choices.containsKey(flag) ? " -x -a '" + choices.get(flag) + "'" : "";
        lines.add(prefix + "' -l " + flag.substring(2) + words);
      }
    }
    return String.join("\n", lines);
  }

  /** The values to offer for each flag, separated by spaces. */
  private Map<String, String> choices() {
    Map<String, String> choices = new TreeMap<>();
    Options.all().forEach(setting -> choices.put(setting.flag(), choicesOf(setting.type().kind())));
    choices.put(
        Options.COLOR.flag(),
        "auto rgb elevation intensity classification return flatness "
            + String.join(" ", PointFeature.names()));
    choices.put("--product", MapFlags.PRODUCTS.replace(",", ""));
    Cli.commands().stream()
        .flatMap(command -> command.syntax().flags().stream())
        .filter(flag -> flag.placeholder().matches("\\w+(\\|\\w+)+"))
        .forEach(flag -> choices.put(flag.name(), flag.placeholder().replace('|', ' ')));
    choices.values().removeIf(String::isEmpty);
    return choices;
  }

  private static String choicesOf(OptionKind kind) {
    if (kind instanceof OptionKind.OrKeyword optional) {
      String inner = choicesOf(optional.inner());
      return inner.isEmpty() ? "" : optional.keyword() + " " + inner;
    }
    return kind instanceof OptionKind.Choice choice
        ? String.join(" ", choice.names())
        : kind instanceof OptionKind.Toggle ? "on off" : "";
  }
}
