package org.relievo.viewer.internal.cli;

import java.util.List;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Table;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Help.Column;
import picocli.CommandLine.Help.TextTable;
import picocli.CommandLine.Model.CommandSpec;

/** The text of {@code --help}. */
final class Help {
  static final int WIDTH = 100;

  private static final int FLAG_WIDTH = 34;

  private Help() {}

  static String overview(List<Command> commands) {
    StringBuilder text = new StringBuilder("Usage: relievo COMMAND [OPTIONS]\n");
    text.append("Renders point clouds and meshes so that their surface detail shows.\n\n");
    for (Command command : commands) {
      text.append(String.format("  %-9s%s\n", command.name(), command.summary()));
    }
    return text.append("\nrelievo COMMAND --help says more; relievo --version gives the version.")
        .toString();
  }

  /** Picocli's own usage, and then the command's settings by group. */
  static String of(CommandLine line) {
    StringBuilder text = new StringBuilder(line.getUsageMessage(Ansi.OFF));
    for (Setting.Group group : Setting.Group.values()) {
      String table = settings(line.getCommandSpec(), group);
      if (!table.isEmpty()) {
        text.append('\n').append(group.title()).append(":\n").append(table);
      }
    }
    return text.toString().stripTrailing();
  }

  private static String settings(CommandSpec spec, Setting.Group group) {
    TextTable table =
        TextTable.forColumns(
            CommandLine.Help.defaultColorScheme(Ansi.OFF),
            new Column(FLAG_WIDTH, 2, Column.Overflow.SPAN),
            new Column(WIDTH - FLAG_WIDTH, 1, Column.Overflow.WRAP));
    table.indentWrappedLines = 0;
    for (Setting<?> setting : Table.all()) {
      if (setting.group() == group && spec.findOption(setting.flag()) != null) {
        String label = setting.type().label();
        String values =
            label.equals("NAME") || label.equals("SOURCE")
                ? " One of " + setting.type().allowed() + "."
                : "";
        String fallback = setting.fallback().isEmpty() ? "" : " Default: " + setting.fallback();
        table.addRowValues(setting.flag() + " " + label, setting.help() + values + fallback);
      }
    }
    return table.toString();
  }
}
