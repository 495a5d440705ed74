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
import org.relievo.viewer.internal.settings.EffectTable;
import org.relievo.viewer.internal.settings.Look;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Switches;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.AnySettings;
import org.relievo.viewer.internal.view.RenderLine;
import org.relievo.viewer.internal.view.Shell;
import org.relievo.viewer.internal.view.Source;
import org.relievo.viewer.internal.view.View;

/** Gives the line to a real shell, and the shell's words to the real parser. */
class RenderLineTest {
  private final Path folder;

  RenderLineTest(@TempDir Path folder) {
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
  void anyViewComesBackFromTheShellAsItWas() throws IOException {
    Random random = new Random(11);
    for (int i = 0; i < 150; i++) {
      // Java cannot name other files in every locale.
      Path scan =
          folder.resolve(AnySettings.text(random).replaceAll("[^\\x00-\\x7f]", "-") + i + ".laz");
      Source hidden = Source.file(folder.resolve("hidden.laz")).with(false, Map.of());
      Settings settings = AnySettings.of(random);
      View view =
          View.EMPTY
              .withSettings(settings)
              .withInputs(List.of(hidden, Source.file(Files.createFile(scan))));
      String line = RenderLine.of(view, "out.png", Shell.POSIX);
      assertFalse(line.contains("\u001b") || line.contains("\t"), line);
      List<String> words = throughShell(line);
      assertEquals("render", words.get(0));
      Command render = new RenderCommand();
      List<String> strict = Stream.concat(words.stream().skip(1), Stream.of("--strict")).toList();
      Call call =
          new Call(
              render, Arguments.parse(strict, render), new Console(System.out, System.err, false));
      Predicate<Setting<?>> shows =
          setting -> setting.isPartOfView() && !Switches.isIdle(setting, settings);
      assertEquals(settings.only(shows), call.view().settings().only(shows), line);
      assertEquals(List.of(scan), call.inputs(), line);
    }
  }

  @Test
  void onlyFlagsThatMatterAreGiven() {
    Settings settings =
        Look.CLAY
            .preset()
            .with(EffectTable.BLUR_SIGMA, "3")
            .with(Table.THREADS, "1")
            .with(Table.EYE, "-1,2,3")
            .with(Table.TITLE, "-o");
    View view =
        View.EMPTY.withSettings(settings).withInputs(Source.files(List.of(Path.of("/a/-b.laz"))));
    assertEquals(
        "relievo render /a/-b.laz --look clay --camera.eye -1,2,3 --title=-o -o p.png",
        RenderLine.of(view, "p.png", Shell.POSIX));
  }

  @Test
  void aDemoNamesItsLookSoThatItAddsNoLabels() {
    View demo =
        View.EMPTY
            .withInputs(List.of(Source.demo("airborne")))
            .withSettings(Settings.defaults().with(Table.CRS, "ft"));
    assertEquals(
        "relievo demo airborne --look edl -o p.png", RenderLine.of(demo, "p.png", Shell.POSIX));
    View mixed = demo.withInputs(List.of(Source.demo("wall"), Source.file(folder)));
    assertThrows(RelievoException.class, () -> RenderLine.of(mixed, "p.png", Shell.POSIX));
  }

  @Test
  void powerShellGetsItsOwnQuotes() {
    assertEquals(
        List.of(
            "--edl.strength", "'1,2'", "'C:\\it''s ’’$x.laz'", "('a'+[char]10+'b')", "'800x600'"),
        Stream.of("--edl.strength", "1,2", "C:\\it's ’$x.laz", "a\nb", "800x600")
            .map(Shell.POWERSHELL::quote)
            .toList());
  }
}
