package org.relievo.viewer.internal.cli;

import java.util.List;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Option.OptionGroup;

/** Formats the text of {@code --help}. */
final class Help {
  private static final int WIDTH = 100;
  private static final int INDENT = 32;

  private Help() {}

  static String overview(List<Command> commands) {
    StringBuilder list = new StringBuilder();
    for (Command command : commands) {
      list.append(String.format("  %-13s%s\n", command.name(), command.summary()));
    }
    return """
        Usage: relievo COMMAND [FLAGS]
               relievo INPUT... [FLAGS] (short for relievo view)
        Shows and renders point clouds and meshes with shading that brings out surface detail.

        %s
        relievo COMMAND --help describes a command; relievo --version prints the version."""
        .formatted(list);
  }

  static String of(Command command) {
    CommandSyntax syntax = command.syntax();
    StringBuilder text = new StringBuilder("Usage: relievo " + command.name() + " ");
    text.append((syntax.usage() + " [FLAGS]").strip()).append('\n');
    text.append(command.summary()).append("\n\n");
    if (syntax.usage().contains("INPUT...")) {
      appendRow("INPUT", "A file, a folder, a glob, or the http(s) address of a COPC file.", text);
    }
    for (Flag flag : syntax.flags()) {
      String alias = flag.name().equals(Flag.OUTPUT.name()) ? "-o, " : "";
      appendRow(alias + flag.name() + " " + flag.placeholder(), flag.help(), text);
    }
    for (OptionGroup group : OptionGroup.values()) {
      String heading = "\n" + group.title() + ":\n";
      for (Option<?> setting : syntax.settings()) {
        if (setting.group() == group) {
          text.append(heading);
          appendRow(setting.flag() + " " + setting.type().placeholder(), describe(setting), text);
          heading = "";
        }
      }
    }
    if (!syntax.notes().isEmpty()) {
      text.append('\n').append(String.join("\n", syntax.notes())).append('\n');
    }
    return text + "\nExamples:\n  " + String.join("\n  ", syntax.examples());
  }

  private static String describe(Option<?> setting) {
    boolean listValues = List.of("NAME", "SOURCE").contains(setting.type().placeholder());
    return setting.help()
        + (listValues ? " Give " + setting.type().allowed() + "." : "")
        + (setting.defaultText().isEmpty() ? "" : " Default: " + setting.defaultText());
  }

  private static void appendRow(String flag, String help, StringBuilder text) {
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
