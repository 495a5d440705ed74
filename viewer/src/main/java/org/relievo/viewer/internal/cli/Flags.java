package org.relievo.viewer.internal.cli;

import java.util.List;
import java.util.Set;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Table;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Declares the arguments that commands share. */
final class Flags {
  static final String OUTPUT = "--output";

  private Flags() {}

  static void inputs(CommandSpec spec) {
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("INPUT")
            .arity("1..*")
            .required(true)
            .type(String[].class)
            .description("A file, a folder or a glob.")
            .build());
  }

  static void output(CommandSpec spec, boolean required, String help) {
    spec.addOption(
        OptionSpec.builder("-o", OUTPUT)
            .paramLabel("OUT")
            .required(required)
            .type(String.class)
            .description(help)
            .build());
  }

  static void toggle(CommandSpec spec, String name, String help) {
    spec.addOption(OptionSpec.builder(name).type(boolean.class).description(help).build());
  }

  /** A flag for each setting in these groups. */
  static void settings(CommandSpec spec, Set<Setting.Group> groups) {
    for (Setting<?> setting : Table.all()) {
      if (groups.contains(setting.group())) {
        setting(spec, setting);
      }
    }
  }

  static void setting(CommandSpec spec, Setting<?> setting) {
    spec.addOption(
        OptionSpec.builder(setting.flag())
            .paramLabel(setting.type().label())
            .arity("1")
            .type(List.class)
            .auxiliaryTypes(String.class)
            .hidden(true)
            .build());
  }
}
