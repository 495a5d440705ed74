package org.relievo.viewer.internal.viewfile;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.internal.json.JsonTree;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.viewer.internal.options.Options;

/** Views as releases wrote them. The files must never change, and each release adds its own. */
class ReleasedViewsTest {
  @ParameterizedTest
  @ValueSource(strings = {"1.0.0.json", "1.0.0.png"})
  void releasedViewOpensAndSavesWithoutLoss(String name, @TempDir Path folder) throws IOException {
    Path released = Path.of("src/test/resources/released");
    Path file = Files.copy(released.resolve(name), folder.resolve(name));
    View view = ViewFile.read(file);
    assertEquals(List.of(), view.warnings(file));
    assertEquals(Map.of(), view.unknownKeys());
    assertEquals(
        List.of(AnnotationKind.values()),
        view.settings().get(Options.ANNOTATION).stream().map(Annotation::kind).toList());
    assertEquals(folder.resolve("scans/north.laz"), view.inputs().get(1).path());
    assertEquals("From above", view.bookmarks().get(0).name());
    ViewFile.write(view, folder.resolve("again.json"));
    assertEquals(
        JsonTree.read(released.resolve("1.0.0.json")), JsonTree.read(folder.resolve("again.json")));
  }
}
