package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.ShellQuoting;
import org.relievo.viewer.internal.options.EffectOptions;
import org.relievo.viewer.internal.options.InactiveOptions;
import org.relievo.viewer.internal.options.Look;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.viewfile.AnySettings;
import org.relievo.viewer.internal.viewfile.RenderCommandLine;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** Passes the command line through a real shell, and its arguments to the real parser. */
class RenderCommandLineTest {
  private final Path folder;

  RenderCommandLineTest(@TempDir Path folder) {
    this.folder = folder;
  }

  private List<String> throughShell(String line) throws IOException {
    Path script =
        Files.writeString(
            folder.resolve("line.sh"), "relievo() { printf '%s\\0' \"$@\"; }\n" + line + "\n");
    Process shell =
        new ProcessBuilder("sh", script.toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String printed = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return List.of(printed.substring(0, printed.length() - 1).split("\0", -1));
  }

  @Test
  void anyViewSurvivesARoundTripThroughTheShell() throws IOException {
    Random random = new Random(11);
    for (int i = 0; i < 150; i++) {
      // Java cannot name other files in every locale.
      Path scan =
          folder.resolve(AnySettings.text(random).replaceAll("[^\\x00-\\x7f]", "-") + i + ".laz");
      ViewInput hidden = ViewInput.file(folder.resolve("hidden.laz")).with(false, Map.of());
      Settings settings = AnySettings.of(random);
      View view =
          View.EMPTY
              .withSettings(settings)
              .withInputs(List.of(hidden, ViewInput.file(Files.createFile(scan))));
      String line = RenderCommandLine.of(view, "out.png", ShellQuoting.POSIX);
      assertFalse(line.contains("\u001b") || line.contains("\t"), line);
      List<String> arguments = throughShell(line);
      assertEquals("render", arguments.get(0));
      Command render = new RenderCommand();
      List<String> strict =
          Stream.concat(arguments.stream().skip(1), Stream.of("--strict")).toList();
      Invocation invocation =
          new Invocation(
              render, Arguments.parse(strict, render), new Console(System.out, System.err, false));
      Predicate<Option<?>> shows =
          option -> option.isPartOfView() && !InactiveOptions.isInactive(option, settings);
      assertEquals(settings.only(shows), invocation.view().settings().only(shows), line);
      assertEquals(List.of(scan), invocation.inputs(), line);
    }
  }

  @Test
  void onlyFlagsThatMatterAreGiven() {
    Settings settings =
        Look.CLAY
            .preset()
            .with(EffectOptions.BLUR_SIGMA, "3")
            .with(Options.THREADS, "1")
            .with(Options.EYE, "-1,2,3")
            .with(Options.TITLE, "-o");
    View view =
        View.EMPTY
            .withSettings(settings)
            .withInputs(ViewInput.files(List.of(Path.of("/a/-b.laz"))));
    assertEquals(
        "relievo render /a/-b.laz --look clay --camera.eye -1,2,3 --title=-o -o p.png",
        RenderCommandLine.of(view, "p.png", ShellQuoting.POSIX));
  }

  @Test
  void aDemoNamesItsLookSoThatItAddsNoLabels() {
    View demo =
        View.EMPTY
            .withInputs(List.of(ViewInput.demo("airborne")))
            .withSettings(Settings.defaults().with(Options.CRS, "ft"));
    assertEquals(
        "relievo demo airborne --look edl -o p.png",
        RenderCommandLine.of(demo, "p.png", ShellQuoting.POSIX));
    View mixed = demo.withInputs(List.of(ViewInput.demo("wall"), ViewInput.file(folder)));
    assertThrows(
        RelievoException.class, () -> RenderCommandLine.of(mixed, "p.png", ShellQuoting.POSIX));
  }

  @Test
  void powerShellGetsItsOwnQuotes() {
    assertEquals(
        List.of(
            "--edl.strength", "'1,2'", "'C:\\it''s ’’$x.laz'", "('a'+[char]10+'b')", "'800x600'"),
        Stream.of("--edl.strength", "1,2", "C:\\it's ’$x.laz", "a\nb", "800x600")
            .map(ShellQuoting.POWERSHELL::quote)
            .toList());
  }
}
