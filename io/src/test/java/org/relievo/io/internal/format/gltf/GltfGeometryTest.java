package org.relievo.io.internal.format.gltf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relievo.io.internal.format.gltf.GltfBuilder.mesh;
import static org.relievo.io.internal.format.gltf.GltfBuilder.pack;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.ToLongBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lwjgl.BufferUtils;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;
import org.relievo.io.Corpus;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.format.MutationFuzzer;
import org.relievo.io.internal.format.ReadResult;
import org.relievo.io.internal.format.Scans;

class GltfGeometryTest {
  private static final String TRIANGLE = mesh("{'attributes':{'POSITION':0}}");
  private final Path path;

  GltfGeometryTest(@TempDir Path folder) {
    path = folder.resolve("a.glb");
  }

  private static GltfBuilder corners() {
    return new GltfBuilder().floats(3, 1, 0, 0, 0, 2, 0, 0, 0, 3);
  }

  private ReadResult read(GltfBuilder file, String json) {
    return ReadResult.of(path, file.glb(json));
  }

  private void assertRefused(GltfBuilder file, String json, String words) {
    ReadResult.assertRefused(ReadResult.write(path, file.glb(json)), words);
  }

  @Test
  void nodesOfTheDefaultSceneNestAndMirror() {
    read(
            corners().floats(3, 0.6, 0.8, 0, 0, 1, 0, 0, 0, 1),
            mesh("{'attributes':{'POSITION':0,'NORMAL':1}}")
                + ",'scene':1,'scenes':[{'nodes':[3]},{'nodes':[0]}],'nodes':[{'translation':[10,20,30],'children':[1,2]},"
                + "{'mesh':0,'rotation':[0.5,0.5,0.5,0.5],'scale':[2,2,2]},{'mesh':0,'matrix':[-3,0,0,0,0,3,0,0,0,0,3,0,5,0,0,1]},{'mesh':0}]")
        .assertPositions(10, 22, 30, 10, 20, 34, 16, 20, 30, 12, 20, 30, 15, 26, 30, 15, 20, 39)
        .assertTriangles(0, 1, 2, 3, 5, 4)
        .assertValues("nx", 0, 0, 1, -0.6f, 0, 0)
        .assertWarnings();
  }

  @Test
  void instancesOfAnExtensionAreCopied() {
    read(
            corners().floats(3, 0, 0, 0, 5, 0, 0),
            TRIANGLE
                + ",'nodes':[{'mesh':0,'scale':[2,1,1],'extensions':{'EXT_mesh_gpu_instancing':{'attributes':{'TRANSLATION':1}}}}]")
        .assertPositions(2, 0, 0, 0, 2, 0, 0, 0, 3, 12, 0, 0, 10, 2, 0, 10, 0, 3);
  }

  @Test
  void stripsAndFansKeepTheirWinding() {
    GltfBuilder five = new GltfBuilder().floats(3, 1, 0, 1, 1, 1, 1, 2, 0, 1, 2, 1, 1, 3, 0, 1);
    read(five, mesh("{'mode':5,'attributes':{'POSITION':0}}"))
        .assertTriangles(0, 1, 2, 1, 3, 2, 2, 3, 4);
    read(
            five.indices(4, 3, 2, 9, 1, 0),
            mesh(
                "{'mode':6,'indices':1,'attributes':{'POSITION':0}},{'mode':1,'attributes':{'POSITION':0}}"))
        .assertTriangles(3, 2, 4, 1, 0, 4)
        .assertWarnings("lines", "does not exist");
  }

  @Test
  void accessorsMayBeInterleavedQuantizedAndSparse() {
    GltfBuilder file =
        new GltfBuilder()
            .view(pack(5121, 1))
            .view(pack(5122, 7, 8, 9))
            .view(
                pack(5122, 1, -2, 3, 0, 32_767, -32_768, 0, 0, 4, 5, 6, 0, 0, 0, 32_767, 0),
                "{RANGE,'byteStride':16}")
            .accessor(
                5122,
                3,
                2,
                ",'sparse':{'count':1,'indices':{'bufferView':0,'componentType':5121},'values':{'bufferView':1}}")
            .accessor(5122, 3, 2, ",'byteOffset':8,'normalized':true")
            .floats(1, 2, 6);
    read(file, mesh("{'mode':0,'attributes':{'POSITION':0,'_CLASSIFICATION':2}}"))
        .assertPositions(1, -2, 3, 7, 8, 9)
        .assertValues("classification", 2, 6);
    read(file, mesh("{'mode':0,'attributes':{'POSITION':1}}")).assertPositions(1, -1, 0, 0, 0, 1);
  }

  @Test
  void manyIndexedPointsStreamInParts() {
    double[] positions = new double[3 * 200_000];
    Arrays.setAll(positions, i -> i + 1);
    double[] even = new double[100_000];
    Arrays.setAll(even, i -> 2 * (even.length - 1 - i));
    GltfBuilder file =
        new GltfBuilder()
            .floats(3, positions)
            .view(pack(5125, even))
            .accessor(5125, 1, even.length, "");
    PointBatch points =
        read(file, mesh("{'mode':0,'indices':1,'attributes':{'POSITION':0}}")).points();
    assertEquals(even.length, points.size());
    assertTrue(IntStream.range(0, even.length).allMatch(i -> points.z()[i] == 6 * i + 3));
  }

  @Test
  void aMeshAndPointsAreTwoLayers() {
    ReadResult.write(
        path,
        corners()
            .floats(3, 7, 8, 9)
            .glb(mesh("{'mode':0,'attributes':{'POSITION':1}},{'attributes':{'POSITION':0}}")));
    try (PointSource source = Sources.open(path)) {
      List<PointSource> layers = Scans.split(source);
      assertEquals(3, layers.get(0).mesh().vertices().size());
      assertNull(layers.get(1).mesh());
      assertEquals(9, Corpus.readAll(layers.get(1)).z()[0]);
    }
  }

  @Test
  void cesiumsCenterIsAddedInDoublePrecision() {
    String rtc =
        TRIANGLE + ",'extensionsRequired':['CESIUM_RTC'],'extensions':{'CESIUM_RTC':{'center':%s}}";
    assertEquals(
        5_400_002.001, read(corners(), rtc.formatted("[500000,5400000.001,0]")).points().y()[1]);
    try (PointSource source = Sources.open(path)) {
      assertFalse(GltfFormat.hasYUp(source));
    }
    assertEquals(
        4_000_002, read(corners(), rtc.formatted("[4950000,1000,4000000]")).points().y()[1]);
  }

  @Test
  void buffersAreEmbeddedOrBesideTheFileAndNeverRemote() {
    Path gltf = path.resolveSibling("a.gltf");
    GltfBuilder file = corners();
    String embedded =
        "data:application/octet-stream;base64," + Base64.getEncoder().encodeToString(file.buffer());
    ReadResult.of(gltf, file.json(embedded, TRIANGLE)).assertPositions(1, 0, 0, 0, 2, 0, 0, 0, 3);
    ReadResult.write(path.resolveSibling("my data/a+b 1%.bin"), file.buffer());
    for (String uri : List.of("my%20data/a+b%201%25.bin", "my data/a+b 1%.bin")) {
      ReadResult.of(gltf, file.json(uri, TRIANGLE)).assertTriangles(0, 1, 2);
    }
    ReadResult.assertRefused(ReadResult.write(gltf, file.json("lost.bin", TRIANGLE)), "lost.bin");
    ReadResult.assertRefused(
        ReadResult.write(gltf, file.json("https://models.invalid/a.bin", TRIANGLE)),
        "network address");
  }

  @Test
  void whatCannotBeReadIsRefusedByName() {
    assertRefused(corners(), TRIANGLE + ",'extensionsRequired':['ACME_warp']", "ACME_warp");
    GltfBuilder empty =
        new GltfBuilder().accessor("{'componentType':5126,'type':'VEC3','count':300}");
    String draco =
        mesh("{'attributes':{'POSITION':0},'extensions':{'KHR_draco_mesh_compression':{}}}");
    assertRefused(empty, draco, "Draco");
    read(corners(), draco).assertTriangles(0, 1, 2);
    assertRefused(empty, TRIANGLE, "no positions");
    ReadResult.assertRefused(
        ReadResult.write(path, "{\"asset\":{\"version\":\"1.0\"}}"), "glTF 1.0");
  }

  @Test
  void cyclesAndExponentialScenesAreBounded() {
    String scene = TRIANGLE + ",'scenes':[{'nodes':[0]}],'nodes':";
    read(corners(), scene + "[{'mesh':0,'children':[1]},{'children':[0]}]")
        .assertTriangles(0, 1, 2)
        .assertWarnings("cycle");
    String doubling =
        IntStream.range(1, 60)
            .mapToObj(i -> "{'children':[%d,%d]},".formatted(i, i))
            .collect(Collectors.joining());
    assertRefused(corners(), scene + "[" + doubling + "{'mesh':0}]", "fewer instances");
  }

  @Test
  void aCutOffFileGivesItsCompletePoints() {
    byte[] whole = corners().glb(mesh("{'mode':0,'attributes':{'POSITION':0}}"));
    ReadResult.of(path, Arrays.copyOf(whole, whole.length - 5))
        .assertPositions(1, 0, 0, 0, 2, 0)
        .assertWarnings("missing", "cut off");
  }

  private static byte[] encoded(byte[] plain, ToLongBiFunction<ByteBuffer, ByteBuffer> encoder) {
    ByteBuffer out = BufferUtils.createByteBuffer(4096);
    byte[] bytes =
        new byte
            [(int)
                encoder.applyAsLong(
                    out, BufferUtils.createByteBuffer(plain.length).put(plain).flip())];
    out.get(bytes);
    return bytes;
  }

  private static String meshopt(String mode, String filter, int count, int stride) {
    return "{'buffer':1,'byteLength':%d,'extensions':{'EXT_meshopt_compression':{RANGE,'mode':'%s','filter':'%s','count':%d,'byteStride':%d}}}"
        .formatted(count * stride, mode, filter, count, stride);
  }

  /** Positions as mantissas with an exponent of -1, and normals at the octahedron's corners. */
  private static byte[] compressed() {
    double half = 0xff000000;
    byte[] positions = pack(5125, half + 3, 0, 0, 0, half + 5, 0, 0, 0, half + 7);
    byte[] normals = pack(5120, 127, 0, 127, 0, 0, -127, 127, 0, 0, 0, 127, 0);
    byte[] indices = pack(5125, 0, 1, 2);
    return new GltfBuilder()
        .view(
            encoded(
                positions, (out, in) -> MeshOptimizer.meshopt_encodeVertexBuffer(out, in, 3, 12)),
            meshopt("ATTRIBUTES", "EXPONENTIAL", 3, 12))
        .accessor(5126, 3, 3, "")
        .view(
            encoded(normals, (out, in) -> MeshOptimizer.meshopt_encodeVertexBuffer(out, in, 3, 4)),
            meshopt("ATTRIBUTES", "OCTAHEDRAL", 3, 4).replaceFirst("}$", ",'byteStride':4}"))
        .accessor(5120, 3, 3, ",'normalized':true")
        .view(
            encoded(
                indices,
                (out, in) -> MeshOptimizer.meshopt_encodeIndexBuffer(out, in.asIntBuffer())),
            meshopt("TRIANGLES", "NONE", 3, 2))
        .accessor(5123, 1, 3, "")
        .view(
            encoded(
                pack(5125, 2, 1, 0),
                (out, in) -> MeshOptimizer.meshopt_encodeIndexSequence(out, in.asIntBuffer())),
            meshopt("INDICES", "NONE", 3, 4))
        .accessor(5125, 1, 3, "")
        .glb(
            mesh(
                "{'indices':2,'attributes':{'POSITION':0,'NORMAL':1}},{'indices':3,'attributes':{'POSITION':0,'NORMAL':1}}"));
  }

  @Test
  void meshoptIsDecodedInEveryMode() {
    ReadResult.of(path, compressed())
        .assertPositions(1.5, 0, 0, 0, 2.5, 0, 0, 0, 3.5, 1.5, 0, 0, 0, 2.5, 0, 0, 0, 3.5)
        .assertValues("ny", 0, -1, 0, 0, -1, 0)
        .assertTriangles(0, 1, 2, 5, 4, 3);
  }

  @Test
  void mutatedMeshoptIsHandled() {
    double[] values = new double[1500];
    Arrays.setAll(values, i -> i * i % 97);
    byte[] packed =
        encoded(
            pack(5122, values),
            (out, in) -> MeshOptimizer.meshopt_encodeVertexBuffer(out, in, 375, 8));
    GltfBuilder file =
        corners()
            .view(packed, meshopt("ATTRIBUTES", "QUATERNION", 375, 8))
            .accessor(5122, 3, 375, "");
    MutationFuzzer.assertHandlesMutations(
        path, file.glb(mesh("{'attributes':{'POSITION':0}},{'attributes':{'POSITION':1}}")));
  }

  @Test
  void mutatedJsonIsHandled() {
    GltfBuilder file =
        corners()
            .indices(0, 1, 2, 1)
            .floats(2, 0, 0, 2, 0, 0, -1)
            .view(ReadResult.image(1, 2))
            .accessor(
                "{'componentType':5126,'type':'VEC3','count':3,'sparse':{'count':2,'indices':{'bufferView':1,'componentType':5123},'values':{'bufferView':0}}}");
    ReadResult.write(path.resolveSibling("a.bin"), file.buffer());
    String json =
        file.json(
            "a.bin",
            mesh(
                    "{'mode':5,'indices':1,'material':0,'attributes':{'POSITION':0,'COLOR_0':3,'TEXCOORD_0':2}},{'mode':0,'indices':1,'attributes':{'POSITION':3}}")
                + ",'materials':[{'pbrMetallicRoughness':{'baseColorFactor':[1,0.5,1,1],'baseColorTexture':{'index':0}}}],'textures':[{'source':0,'sampler':0}],'samplers':[{'wrapS':33071,'wrapT':33648}],'images':[{'bufferView':3}],"
                + "'nodes':[{'children':[1],'scale':[1,-2,3]},{'mesh':0,'rotation':[0,0,0,1]}]");
    MutationFuzzer.assertHandlesMutations(
        path.resolveSibling("a.gltf"), json.getBytes(StandardCharsets.UTF_8));
  }
}
