package org.relievo.bench;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.relievo.bench.MeshSamples.MeshKind;
import org.relievo.datasets.Datasets;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;

class MeshSamplesTest {
  @ParameterizedTest
  @EnumSource(MeshKind.class)
  void everyKindOfFileHoldsTheTablet(MeshKind kind, @TempDir Path folder) throws IOException {
    try (PointSource tablet = Datasets.carvedRelief(2000, 1);
        PointSource file = Sources.open(MeshSamples.of(2000).write(kind, folder))) {
      Mesh expected = requireNonNull(tablet.mesh());
      Mesh actual = requireNonNull(file.mesh());
      assertEquals(expected.triangleCount(), actual.triangleCount());
      for (int corner = 0; corner < expected.triangles().length; corner++) {
        int from = expected.triangles()[corner];
        int to = actual.triangles()[corner];
        assertEquals(expected.vertices().x()[from], actual.vertices().x()[to], 1e-6);
        assertEquals(expected.vertices().z()[from], actual.vertices().y()[to], 1e-6);
        assertEquals(-expected.vertices().y()[from], actual.vertices().z()[to], 1e-6);
      }
      assertEquals(kind == MeshKind.COLOR_PLY ? 3 : 0, file.attributes().size());
      assertEquals(
          kind == MeshKind.TEXTURED_OBJ,
          actual.patches().stream().anyMatch(patch -> patch.texture() != null));
      assertEquals(List.of(), file.warnings());
    }
  }
}
