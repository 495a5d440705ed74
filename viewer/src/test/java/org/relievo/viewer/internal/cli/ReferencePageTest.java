package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/** Keeps docs/settings.md equal to the table. {@code ./check --fix} rewrites it. */
class ReferencePageTest {
  private static final Path PAGE = Path.of("../docs/settings.md");
  private static final String MARK =
      "<!-- From here on, ./check --fix writes the page from the settings table. -->\n";

  @Test
  void pageMatchesTheTable() throws IOException {
    String page = Files.readString(PAGE);
    StringBuilder expected = new StringBuilder(page.substring(0, page.indexOf(MARK))).append(MARK);
    for (Setting.Group group : Setting.Group.values()) {
      expected.append(
          "\n## "
              + group.title()
              + "\n\n| Flag | Does | Values | Default |\n| --- | --- | --- | --- |\n");
      for (Setting<?> setting : Table.all()) {
        if (setting.group() == group) {
          // Also shows that the default is a value of its own type.
          Settings.defaults().get(setting);
          String fallback = setting.fallback().isEmpty() ? "none" : "`" + setting.fallback() + "`";
          expected.append(
              String.join(
                  " | ",
                  "| `" + setting.flag() + "`",
                  setting.help(),
                  setting.type().allowed(),
                  fallback + " |\n"));
        }
      }
    }
    if (Boolean.getBoolean("relievo.fix")) {
      Files.writeString(PAGE, expected);
    }
    assertEquals(expected.toString(), Files.readString(PAGE), "run ./check --fix");
  }
}
