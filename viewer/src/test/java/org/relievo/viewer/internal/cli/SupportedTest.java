package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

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
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * What programs may rest on. No line of {@code supported.txt} may ever go, and whatever becomes
 * public must be added to it: {@code ./check --fix} does that.
 */
class SupportedTest {
  private static final Path LIST = Path.of("src/test/resources/supported.txt");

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
            command -> command.syntax().flags().stream().map(flag -> command.name() + " " + flag));
  }

  @Test
  void nothingHasGoneAndNothingHasSlippedIn() throws IOException {
    Set<String> now =
        Stream.concat(javaApi(), flags()).collect(Collectors.toCollection(TreeSet::new));
    List<String> promised = Files.readAllLines(LIST);
    assertEquals(List.of(), promised.stream().filter(line -> !now.contains(line)).toList(), "gone");
    assertEquals(
        List.of(),
        now.stream().filter(line -> line.contains("internal")).toList(),
        "internal types show");
    if (Boolean.getBoolean("relievo.fix")) {
      Files.write(LIST, now);
    } else {
      assertEquals(
          List.of(), now.stream().filter(line -> !promised.contains(line)).toList(), "new");
    }
  }
}
