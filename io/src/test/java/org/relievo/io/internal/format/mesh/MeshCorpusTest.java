package org.relievo.io.internal.format.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.relievo.io.Corpus;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.Sources;
import org.relievo.io.internal.format.ReadResult;
import org.relievo.io.internal.image.TextureDecoder;

@EnabledIfEnvironmentVariable(named = "RELIEVO_CORPUS", matches = ".+")
class MeshCorpusTest {
  /** The warnings that valid files get, because they refer to something that is missing. */
  private static final Map<String, String> TRUE_WARNINGS =
      Map.of(
          "ply/face_texcoords_colours.ply", "the texture \"fuze uv.jpg\" is missing",
          "obj/cube/issue-161-inconsistent-f.obj", "the material \"cube\" is used but not in");

  static List<Corpus.Row> rows() {
    return Corpus.rows("ply", "obj");
  }

  @ParameterizedTest
  @MethodSource("rows")
  void agreesWithTheManifest(Corpus.Row row) {
    List<String> warnings = Corpus.assertAgrees(row, 1e-12);
    String expected = TRUE_WARNINGS.get(row.file());
    if (expected != null) {
      assertEquals(1, warnings.size(), warnings.toString());
      assertTrue(warnings.get(0).startsWith(expected), warnings.get(0));
    } else if (row.expect() == Corpus.Expect.OK) {
      assertEquals(List.of(), warnings);
    }
  }

  @ParameterizedTest
  @CsvSource({"capsule/capsule.obj, 1", "fuze/fuze.obj, 1", "spider/spider.obj, 4"})
  void texturesAreFound(String file, int textures) {
    Mesh mesh = mesh(file);
    assertEquals(textures, mesh.patches().stream().filter(p -> p.texture() != null).count());
    assertEquals(2 * mesh.triangles().length, mesh.textureCoordinates().length);
  }

  @Test
  void truncatedJpegIsRefused(@TempDir Path folder) throws IOException {
    byte[] whole = Files.readAllBytes(Corpus.folder().resolve("obj/capsule/capsule0.jpg"));
    Path half = ReadResult.write(folder.resolve("a.jpg"), Arrays.copyOf(whole, whole.length / 2));
    String message =
        assertThrows(RelievoException.class, () -> TextureDecoder.decode(half)).getMessage();
    assertTrue(message.contains("cut off"), message);
  }

  @Test
  void aRingIsNotFilledIn() {
    Mesh mesh = mesh("concave/concave_polygon.obj");
    double[] y = mesh.vertices().y();
    double[] z = mesh.vertices().z();
    int[] t = mesh.triangles();
    double signed = 0;
    double covered = 0;
    for (int i = 0; i < t.length; i += 3) {
      double area =
          (y[t[i + 1]] - y[t[i]]) * (z[t[i + 2]] - z[t[i]])
              - (z[t[i + 1]] - z[t[i]]) * (y[t[i + 2]] - y[t[i]]);
      signed += area;
      covered += Math.abs(area);
    }
    assertEquals(Math.abs(signed), covered, 1e-9);
  }

  private static Mesh mesh(String file) {
    try (PointSource source = Sources.open(Corpus.folder().resolve("obj").resolve(file))) {
      return source.mesh();
    }
  }
}
