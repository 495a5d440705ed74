package org.relievo.io.internal.format.gltf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.gltf.GltfScene.PrimitiveInstance;
import org.relievo.io.internal.format.text.TextEncoding;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.source.NonFinitePoints;
import org.relievo.io.internal.source.SourceFormat;

/** The glTF 2.0 format, as JSON or as binary GLB. */
public final class GltfFormat implements SourceFormat {
  private static final String NAME = "glTF 2.0";
  private static final String Z_UP = ", with z up";

  /** Whether a source, or the one that it wraps, is a glTF with the standard's y up. */
  public static boolean hasYUp(PointSource source) {
    return isGltf(source) && !source.format().contains(Z_UP);
  }

  /** Whether a source, or the one that it wraps, is a glTF. */
  public static boolean isGltf(PointSource source) {
    return source.format().startsWith(NAME);
  }

  /** Whether a file is named as a glTF is, for what must be decided before it is opened. */
  public static boolean hasExtension(Path path) {
    return List.of("gltf", "glb").contains(InputFile.extensionOf(path));
  }

  @Override
  public boolean recognizes(byte[] head, String extension) {
    if (GltfDocument.hasMagic(head)) {
      return true;
    }
    String text = TextEncoding.headText(head).stripLeading();
    return text.startsWith("{")
        && (extension.equals("gltf")
            || text.contains("\"asset\"")
            || text.contains("\"accessors\""));
  }

  @Override
  public PointSource open(InputFile file) {
    GltfDocument document = new GltfDocument(file);
    try {
      return open(document);
    } catch (RuntimeException | Error e) {
      document.close();
      throw e;
    }
  }

  private static PointSource open(GltfDocument document) {
    GltfScene scene = new GltfScene(document);
    List<PrimitiveInstance> instances = scene.instances();
    if (instances.stream().allMatch(instance -> instance.primitive().vertexCount() == 0)) {
      String cause = document.warnings().isEmpty() ? "" : " (" + document.warnings().get(0) + ")";
      throw document.file.error(
          "the glTF's scene has no triangles or points" + cause + "; copy or export it again");
    }
    String format =
        NAME + (document.isBinary ? " binary" : "") + (scene.hasMapOffset() ? Z_UP : "");
    GltfVertices vertices = new GltfVertices(instances);
    if (instances.get(0).primitive().isPoints()) {
      return new GltfSource(document, format, vertices, null);
    }
    PointBatch points = vertices.readAll();
    Mesh mesh = GltfMeshBuilder.build(document, instances, points);
    if (instances.get(instances.size() - 1).primitive().isPoints()) {
      return new GltfSource(document, format, vertices, mesh);
    }
    List<String> warnings = new ArrayList<>(document.warnings());
    NonFinitePoints.check(document.file, points, warnings);
    document.close();
    return new MemorySource(document.file.path().toString(), format, points, mesh, null, warnings);
  }
}
