package org.relievo.io.internal.format;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.source.InputPaths;

class OffsetFileTest {
  private static final String MESH = "v 1 2 3\nv 2 2 3\nv 1 3 3\nf 1 2 3\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          my_site_simplified_3d_mesh.obj | my_site_offset.xyz | 612000.000 5123000.000 300.000 | 303 |
          2_densification/3d_mesh/p_mesh.obj | 1_initial/params/p_offset.xyz | 612000 5123000 300 | 303 |
          odm_texturing/odm_textured_model_geo.obj | odm_georeferencing/coords.txt | WGS84 UTM 32N~612000 5123000~1 2 3 | 3 | 32632
          Data/Tile_1/Tile_1.obj | metadata.xml | <M><SRS>EPSG:25832</SRS>~<SRSOrigin>612000,5123000,300</SRSOrigin></M> | 303 | 25832
          model.obj | offset.txt | X: 612000~Y: 5123000~Z: 300 | 303 |
          """)
  void movesTheModel(String model, String name, String content, double z, Integer epsg) {
    ReadResult.write(folder.resolve(name), content.replace('~', '\n'));
    Path path = ReadResult.write(folder.resolve(model), MESH);
    ReadResult moved = ReadResult.of(path).assertWarnings("is moved by 612000 5123000");
    moved.assertPositions(612_001, 5_123_002, z, 612_002, 5_123_002, z, 612_001, 5_123_003, z);
    assertEquals(612_001, moved.mesh().vertices().x()[0]);
    try (PointSource source = Sources.open(path)) {
      assertEquals(epsg, source.crs() == null ? null : source.crs().epsg());
    }
  }

  @Test
  void movesAStreamedCloudOnceAndLeavesOtherModels() {
    ReadResult.write(folder.resolve("site_offset.xyz"), "612000 5123000 300\n");
    String ply =
        "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\n"
            + "property float z\nend_header\n";
    ReadResult.of(folder.resolve("site_a.ply"), ply + "1 2 3\n")
        .assertPositions(612_001, 5_123_002, 303);
    ReadResult.of(folder.resolve("site_b.ply"), ply + "612001 5123002 303\n")
        .assertPositions(612_001, 5_123_002, 303)
        .assertWarnings();
    ReadResult.of(folder.resolve("statue.ply"), ply + "1 2 3\n")
        .assertPositions(1, 2, 3)
        .assertWarnings();
    assertEquals(3, InputPaths.expand(folder.toString()).size());
    ReadResult.of(folder.resolve("site_offset.xyz")).assertWarnings("offset of a model");
  }

  @Test
  void anUnusableOffsetIsAWarning() {
    ReadResult.write(folder.resolve("a_offset.xyz"), "none\n");
    assertEquals(
        1,
        ReadResult.of(folder.resolve("a.obj"), MESH).assertWarnings("not moved").points().x()[0]);
  }
}
