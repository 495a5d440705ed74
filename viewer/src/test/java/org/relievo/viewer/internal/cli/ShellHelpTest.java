package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.viewer.internal.ExternalTools;
import org.relievo.viewer.internal.options.Settings;

class ShellHelpTest {
  @ParameterizedTest
  @CsvSource({
    "--colour, --color",
    "--resolutoin, --resolution",
    "-look, --look",
    "--exag, --exaggeration",
    "--edl-strength, --edl.strength"
  })
  void aMistypedFlagGetsASuggestion(String typed, String expected) {
    Run.of("render", "a.laz", typed, "1").assertRefused(2, typed, "did you mean " + expected + "?");
  }

  @Test
  void mistypedCommandGetsASuggestionButNonsenseDoesNot() {
    Run.of("rendr", "a.laz").assertRefused(2, "did you mean render?");
    assertFalse(Run.of("render", "--xylophone").err().contains("did you mean"));
  }

  @Test
  void everyCommandHasExamplesThatItCanParse() {
    for (Command command : Cli.commands()) {
      List<String> examples =
          command.syntax().examples().stream()
              .filter(line -> line.startsWith("relievo " + command.name()))
              .toList();
      assertFalse(examples.isEmpty(), command.name());
      for (String example : examples) {
        List<String> arguments = List.of(example.strip().replace("'", "").split(" +"));
        new Invocation(
                command,
                Arguments.parse(arguments.subList(2, arguments.size()), command),
                new Console(System.out, System.err, false))
            .settings(Settings.defaults());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "rel, relief",
    "render --print, --print-scale",
    "scan.laz --bench, --benchmark",
    "render --look r, raking",
    "tiles --product sk, sky-view",
    "info --look, ''"
  })
  void bashCompletes(String line, String expected) {
    String script = Run.of("completion", "bash").assertDone().out();
    String ask =
        "COMP_WORDS=(relievo "
            + line
            + "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _relievo; echo ${COMPREPLY[*]}";
    assertEquals(expected, ExternalTools.run("bash", "-c", script + ask).strip());
  }
}
