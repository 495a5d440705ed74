package org.relievo.io.internal.format.obj;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relievo.io.Mesh;
import org.relievo.io.internal.format.ReadResult;

class UdimTest {
  private static final String MESH =
      "mtllib a.mtl\nv 0 0 1\nv 1 0 1\nv 0 1 1\nvt 0 0\nvt 1 0\nvt 1 1\nvt 2 1\nvt 1 2\nusemtl a\n"
          + "f 1/1 2/2 3/3\nf 1/2 2/4 3/3\nf 1/3 2/4 3/5\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "m.<UDIM>.tga,m.1001.tga,m.1002.tga,m.1012.tga",
    "m_<uvtile>.tga,m_u1_v1.tga,m_u2_v1.tga,m_u2_v2.tga",
    "m.1001.tga,m.1001.tga,m.1002.tga,m.1012.tga"
  })
  void eachFaceGetsItsTile(String stated, String first, String second, String third) {
    ReadResult.write(folder.resolve("a.mtl"), "newmtl a\nmap_Kd " + stated + "\n");
    List<String> names = List.of(first, second, third);
    names.forEach(
        name -> ReadResult.write(folder.resolve(name), ReadResult.image(names.indexOf(name))));
    Mesh mesh = ReadResult.of(folder.resolve("a.obj"), MESH).assertWarnings().mesh();
    assertEquals(
        List.of(0, 1, 2),
        mesh.patches().stream().map(patch -> patch.texture().argb(0, 0) & 0xff).toList());
  }

  @Test
  void aMissingTileIsNamed() {
    ReadResult.write(folder.resolve("a.mtl"), "newmtl a\nmap_Kd m.<UDIM>.tga\n");
    ReadResult.write(folder.resolve("m.1001.tga"), ReadResult.image(1));
    ReadResult.of(folder.resolve("a.obj"), MESH).assertWarnings("m.1002.tga", "m.1012.tga");
  }

  @Test
  void anOnlyTextureNeedsNoUsemtl() {
    ReadResult.write(folder.resolve("a.mtl"), "newmtl a\nmap_Kd m.tga\n");
    ReadResult.write(folder.resolve("m.tga"), ReadResult.image(7));
    Mesh mesh = ReadResult.of(folder.resolve("a.obj"), MESH.replace("usemtl a\n", "")).mesh();
    assertEquals(0xff000007, mesh.patches().get(0).texture().argb(0, 0));
  }
}
