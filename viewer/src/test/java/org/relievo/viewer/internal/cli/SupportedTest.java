package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Checks the Java API and the flags that other programs may rely on. {@code supported.txt} lists
 * them as they are, and {@code ./check --fix} rewrites it. Each release copies that list to {@code
 * released/VERSION-supported.txt}, which is never edited, and none of whose lines may ever go.
 */
class SupportedTest {
  private static final Path LIST = Path.of("src/test/resources/supported.txt");
  private static final Path RELEASED = Path.of("src/test/resources/released");

  private static Stream<String> javaApi() {
    return new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(
                "org.relievo.io",
                "org.relievo.processing",
                "org.relievo.shaders",
                "org.relievo.datasets",
                "org.relievo.viewer")
            .stream()
            .filter(type -> !type.getPackageName().contains(".internal"))
            .map(JavaClass::reflect)
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .flatMap(
                type ->
                    Stream.of(
                            Stream.of(type.toGenericString()),
                            Stream.of(type.getDeclaredConstructors())
                                .map(Constructor::toGenericString),
                            Stream.of(type.getDeclaredMethods()).map(Method::toGenericString),
                            Stream.of(type.getDeclaredFields()).map(Field::toGenericString))
                        .flatMap(lines -> lines))
            .filter(line -> line.startsWith("public ") || line.startsWith("protected "))
            .map(
                line ->
                    line.replaceAll(
                        "\\b(public |final |java\\.lang\\.|java\\.util\\.|org\\.relievo\\.)", ""));
  }

  private static Stream<String> flags() {
    return Cli.commands().stream()
        .flatMap(
            command ->
                command.syntax().flagNames().stream().map(flag -> command.name() + " " + flag));
  }

  private static Set<String> supported() {
    return Stream.concat(javaApi(), flags()).collect(Collectors.toCollection(TreeSet::new));
  }

  private static List<String> missingFrom(Collection<String> lines, Collection<String> wanted) {
    return wanted.stream().filter(line -> !lines.contains(line)).toList();
  }

  @Test
  void everythingReleasedIsStillSupported() throws IOException {
    Set<String> supported = supported();
    List<Path> lists;
    try (Stream<Path> files = Files.list(RELEASED)) {
      lists = files.filter(file -> file.toString().endsWith("-supported.txt")).toList();
    }
    assertTrue(lists.contains(RELEASED.resolve("1.0.0-supported.txt")), lists.toString());
    for (Path list : lists) {
      assertEquals(List.of(), missingFrom(supported, Files.readAllLines(list)), "gone: " + list);
    }
  }

  @Test
  void theGeneratedListIsCurrent() throws IOException {
    Set<String> supported = supported();
    assertEquals(
        List.of(),
        supported.stream().filter(line -> line.contains("internal")).toList(),
        "internal types show");
    if (Boolean.getBoolean("relievo.fix")) {
      Files.write(LIST, supported);
    }
    List<String> listed = Files.readAllLines(LIST);
    assertEquals(List.of(), missingFrom(supported, listed), "gone");
    assertEquals(List.of(), missingFrom(listed, supported), "new");
  }
}
