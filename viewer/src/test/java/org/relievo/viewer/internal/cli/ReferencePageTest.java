package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** Checks docs/settings.md against {@link Options}. {@code ./check --fix} rewrites the page. */
class ReferencePageTest {
  private static final Path PAGE = Path.of("../docs/settings.md");
  private static final String MARK =
      "<!-- From here on, ./check --fix writes the page from the settings table. -->\n";

  @Test
  void pageMatchesTheOptions() throws IOException {
    String page = Files.readString(PAGE);
    StringBuilder expected = new StringBuilder(page.substring(0, page.indexOf(MARK))).append(MARK);
    for (Option.OptionGroup group : Option.OptionGroup.values()) {
      expected.append(
          "\n## "
              + group.title()
              + "\n\n| Flag | Does | Values | Default |\n| --- | --- | --- | --- |\n");
      for (Option<?> option : Options.all()) {
        if (option.group() == group) {
          // Also shows that the default is a value of its own type.
          Settings.defaults().get(option);
          String defaultText =
              option.defaultText().isEmpty() ? "none" : "`" + option.defaultText() + "`";
          expected.append(
              String.join(
                  " | ",
                  "| `" + option.flag() + "`",
                  option.help(),
                  option.type().allowed(),
                  defaultText + " |\n"));
        }
      }
    }
    if (Boolean.getBoolean("relievo.fix")) {
      Files.writeString(PAGE, expected);
    }
    assertEquals(expected.toString(), Files.readString(PAGE), "run ./check --fix");
  }
}
