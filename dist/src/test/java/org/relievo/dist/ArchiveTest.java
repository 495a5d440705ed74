package org.relievo.dist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Uses the archive as someone would who has no checkout. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it runs the POSIX launcher through a link")
class ArchiveTest {
  private static final String RELEASE = System.getProperty("release");

  @TempDir static Path home;
  private static Path app;
  private static Path work;

  @BeforeAll
  static void unpack() throws IOException {
    work = Files.createDirectory(home.resolve("work"));
    app = Files.createDirectory(home.resolve("my apps")).resolve(RELEASE);
    run(
        "tar",
        "-xf",
        Path.of("target", RELEASE + ".tar.gz").toAbsolutePath(),
        "-C",
        app.getParent());
    Files.createSymbolicLink(work.resolve("relievo"), work.relativize(app.resolve("bin/relievo")));
  }

  private static String run(Object... words) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(words).map(String::valueOf).toList())
            .directory(work.toFile())
            .redirectErrorStream(true);
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder
        .environment()
        .putAll(Map.of("HOME", home.toString(), "JAVA_HOME", System.getProperty("java.home")));
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.onExit().join().exitValue(), out);
    return out;
  }

  @Test
  void runsThroughALinkAndAgainWithItsArchiveOfClasses() throws IOException {
    assertEquals(RELEASE.replace("relievo-", "Relievo "), run("./relievo", "--version").strip());
    for (String name : List.of("first.jpg", "second.jpg")) {
      assertEquals(
          "Wrote " + work.toRealPath().resolve(name),
          run("./relievo", "demo", "yard", "--size", "300x200", "-o", name).strip());
    }
    assertEquals(-1, Files.mismatch(work.resolve("first.jpg"), work.resolve("second.jpg")));
    assertEquals(
        1,
        home.resolve(".cache/relievo")
            .toFile()
            .list((folder, name) -> name.endsWith(".jsa"))
            .length);
  }

  @Test
  void reprojectsWithOnlyTheModulesOfThePackagedJava() throws IOException {
    Matcher modules =
        Pattern.compile("(?m)^modules=(.*)$")
            .matcher(Files.readString(Path.of("..", "scripts", "package")));
    assertTrue(modules.find());
    Files.writeString(work.resolve("utm.csv"), "x,y,z\n500000,0,1\n500000,10,2\n");
    run(
        "env",
        "RELIEVO_JAVA_OPTIONS=--limit-modules " + modules.group(1),
        "./relievo",
        "convert",
        "utm.csv",
        "--crs=EPSG:32632",
        "--to-crs=EPSG:4326",
        "-o",
        "degrees.csv");
    String first = Files.readAllLines(work.resolve("degrees.csv")).get(1);
    assertEquals(9, Double.parseDouble(first.split(",", -1)[0]), 1e-8, "zone 32's meridian");
  }

  @Test
  void everyLibraryIsCreditedAndSparkIsNotAmongThem() throws IOException {
    String credits = Files.readString(app.resolve("licenses/THIRD-PARTY.md"));
    for (String jar : app.resolve("lib").toFile().list()) {
      assertTrue(
          jar.startsWith("relievo-") || credits.contains("`" + jar.replace(".jar", "") + "`"), jar);
    }
    for (String text :
        Pattern.compile("[\\w.-]+\\.txt")
            .matcher(credits)
            .results()
            .map(MatchResult::group)
            .toList()) {
      assertFalse(Files.readString(app.resolve("licenses").resolve(text)).contains("${"), text);
    }
    assertTrue(Files.exists(app.resolve("licenses/commons-math3/META-INF/NOTICE.txt")));
  }

  @Test
  void theManualsExampleCompilesAndDraws() throws IOException {
    Matcher example =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(app.resolve("docs/library.md")));
    assertTrue(example.find());
    Files.writeString(work.resolve("Example.java"), example.group(1));
    Files.write(
        work.resolve("scan.xyz"),
        IntStream.range(0, 10_000)
            .mapToObj(i -> i % 100 + " " + i / 100 + " " + 4 * Math.sin(i % 100 / 8.0))
            .toList());
    run(
        Path.of(System.getProperty("java.home"), "bin", "java"),
        "-cp",
        app + "/lib/*",
        "-Dorg.lwjgl.librarypath=" + app + "/natives",
        "Example.java",
        "scan.xyz");
    BufferedImage picture = ImageIO.read(work.resolve("scan.png").toFile());
    IntSummaryStatistics light =
        IntStream.range(700, 1200).map(x -> picture.getRGB(x, 540) & 255).summaryStatistics();
    assertTrue(light.getMax() > light.getMin() + 60, "the waves are lit");
  }

  @Test
  void everyLinkInTheManualLeadsSomewhere() throws IOException {
    List<String> broken = new ArrayList<>();
    try (Stream<Path> files = Files.walk(app)) {
      for (Path page : files.filter(file -> file.toString().endsWith(".md")).toList()) {
        Matcher link =
            Pattern.compile("(?:\\]\\(|src=\")(?!http)([^)\"#]*)#?([^)\"]*)")
                .matcher(Files.readString(page));
        while (link.find()) {
          Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
          if (Files.notExists(target)
              || !(link.group(2).isEmpty() || anchorsOf(target).contains(link.group(2)))) {
            broken.add(page.getFileName() + ": " + link.group());
          }
        }
      }
    }
    assertEquals(List.of(), broken);
  }

  private static List<String> anchorsOf(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.replaceAll("[^\\w -]", "").strip().replace(' ', '-').toLowerCase(Locale.ROOT))
        .toList();
  }
}
