package org.relievo.viewer.internal.cli;

import java.util.List;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Option.OptionGroup;

/** The text of {@code --help}. */
final class Help {
  private static final int WIDTH = 100;
  private static final int INDENT = 32;

  private Help() {}

  static String overview(List<Command> commands) {
    StringBuilder text = new StringBuilder("Usage: relievo COMMAND [FLAGS]\n");
    text.append("       relievo INPUT... [FLAGS], which is relievo view\n");
    text.append(
        "Shows and renders point clouds and meshes so that their surface detail shows.\n\n");
    for (Command command : commands) {
      text.append(String.format("  %-13s%s\n", command.name(), command.summary()));
    }
    return text.append("\nrelievo COMMAND --help says more; relievo --version gives the version.")
        .toString();
  }

  static String of(Command command) {
    CommandSyntax syntax = command.syntax();
    StringBuilder text = new StringBuilder("Usage: relievo " + command.name() + " ");
    text.append((syntax.arguments() + " [FLAGS]").strip()).append('\n');
    text.append(command.summary()).append("\n\n");
    if (syntax.arguments().contains(CommandSyntax.INPUTS)) {
      row("INPUT", "A file, a folder or a glob.", text);
    }
    for (CommandSyntax.Flag option : syntax.options()) {
      String alias = option.flag().equals(CommandSyntax.OUTPUT) ? "-o, " : "";
      row(alias + option.flag() + " " + option.label(), option.help(), text);
    }
    for (OptionGroup group : OptionGroup.values()) {
      String heading = "\n" + group.title() + ":\n";
      for (Option<?> setting : syntax.settings()) {
        if (setting.group() == group) {
          row(
              setting.flag() + " " + setting.type().label(),
              describe(setting),
              text.append(heading));
          heading = "";
        }
      }
    }
    return text.append('\n').append(String.join("\n", syntax.notes())).toString().stripTrailing();
  }

  private static String describe(Option<?> setting) {
    boolean unlisted = List.of("NAME", "SOURCE").contains(setting.type().label());
    return setting.help()
        + (unlisted ? " Give " + setting.type().allowed() + "." : "")
        + (setting.defaultText().isEmpty() ? "" : " Default: " + setting.defaultText());
  }

  private static void row(String flag, String help, StringBuilder text) {
    StringBuilder line = new StringBuilder("  " + flag);
    line.append(" ".repeat(Math.max(1, INDENT - line.length())));
    for (String word : help.split(" ", -1)) {
      if (line.length() + 1 + word.length() > WIDTH) {
        text.append(line).append('\n');
        line = new StringBuilder(" ".repeat(INDENT));
      }
      line.append(' ').append(word);
    }
    text.append(line).append('\n');
  }
}
