package org.relievo.io.internal.format.ply;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.format.mesh.IntList;
import org.relievo.io.internal.format.mesh.MeshAssembler;
import org.relievo.io.internal.format.mesh.MeshMaterial;
import org.relievo.io.internal.format.mesh.MeshMaterial.UvTransform;
import org.relievo.io.internal.format.mesh.PolygonList;
import org.relievo.io.internal.format.mesh.TextureCoordinates;
import org.relievo.io.internal.format.mesh.TextureLoader;
import org.relievo.io.internal.format.mesh.TextureLoader.TextureReference;
import org.relievo.io.internal.source.StandardAttributes;

/** Builds the mesh of a PLY file, with its textures or else the colours of its faces. */
final class PlyMeshBuilder {

  /** Each colour takes a draw call, so more than this are blended at the vertices instead. */
  static final int MAX_FACE_COLORS = 4096;

  private static final List<List<String>> COORDINATE_NAMES =
      List.of(
          List.of("texture_u", "texture_v"),
          List.of("texture_s", "texture_t"),
          List.of("s", "t"),
          List.of("u", "v"));

  private final PolygonList faces;
  private final IntList colors;
  private final List<String> warnings;
  private final List<MeshMaterial> materials = new ArrayList<>();
  private TextureCoordinates coordinates;
  private PointBatch vertices;

  PlyMeshBuilder(PointBatch vertices, PlyFaceReader reader, List<String> warnings) {
    this.vertices = vertices;
    this.warnings = warnings;
    faces = reader.faces();
    colors = reader.colors();
    coordinates = reader.coordinates();
  }

  /** Builds the mesh, whose vertices may gain colours, or returns null if no face is valid. */
  @Nullable Mesh assemble(Path file, List<String> textureFiles) {
    if (!faces.hasTextureIndices()) {
      takeCoordinatesFromVertices();
    }
    boolean textured = faces.hasTextureIndices() && applyTextures(file, textureFiles);
    boolean colored = false;
    for (String name : StandardAttributes.COLORS) {
      colored |= vertices.find(name) != null;
    }
    if (!textured && !colored && colors.size() == faces.count() && !applyFaceColors()) {
      blendFaceColors();
    }
    return new MeshAssembler(vertices, coordinates, materials).assemble(List.of(faces), warnings);
  }

  private void takeCoordinatesFromVertices() {
    for (List<String> names : COORDINATE_NAMES) {
      Column u = vertices.find(names.get(0));
      Column v = vertices.find(names.get(1));
      if (u != null && v != null) {
        coordinates = new TextureCoordinates();
        for (int i = 0; i < vertices.size(); i++) {
          coordinates.add(u.get(i), v.get(i));
        }
        for (int corner = 0; corner < faces.cornerCount(); corner++) {
          faces.setTextureIndex(corner, faces.vertex(corner));
        }
        return;
      }
    }
  }

  private boolean applyTextures(Path file, List<String> textureFiles) {
    List<TextureReference> references = new ArrayList<>();
    for (String name : textureFiles) {
      references.add(new TextureReference(file, name));
    }
    Map<TextureReference, Image> images = TextureLoader.load(references, warnings);
    if (images.isEmpty()) {
      return false;
    }
    for (TextureReference reference : references) {
      materials.add(new MeshMaterial(null, images.get(reference), UvTransform.IDENTITY));
    }
    return true;
  }

  /** Makes a material of each colour, unless there are too many. */
  private boolean applyFaceColors() {
    Map<Integer, Integer> materialOfColor = new HashMap<>();
    for (int face = 0; face < faces.count(); face++) {
      if (materialOfColor.putIfAbsent(colors.get(face), materials.size()) == null) {
        materials.add(new MeshMaterial(colors.get(face), null, UvTransform.IDENTITY));
      }
      if (materials.size() > MAX_FACE_COLORS) {
        materials.clear();
        return false;
      }
      faces.setMaterial(face, materialOfColor.getOrDefault(colors.get(face), PolygonList.NONE));
    }
    return true;
  }

  private void blendFaceColors() {
    List<Attribute> attributes = new ArrayList<>(vertices.attributes());
    for (String name : StandardAttributes.COLORS) {
      attributes.add(new Attribute(name, Attribute.Type.UINT8));
    }
    int size = vertices.size();
    PointBatch colored = new PointBatch(attributes, size);
    colored.setSize(size);
    System.arraycopy(vertices.x(), 0, colored.x(), 0, size);
    System.arraycopy(vertices.y(), 0, colored.y(), 0, size);
    System.arraycopy(vertices.z(), 0, colored.z(), 0, size);
    for (Column column : vertices.columns()) {
      Column copy = colored.column(column.attribute().name());
      for (int i = 0; i < size; i++) {
        copy.set(i, column.get(i));
      }
    }
    for (int channel = 0; channel < StandardAttributes.COLORS.size(); channel++) {
      average(16 - 8 * channel, colored.column(StandardAttributes.COLORS.get(channel)).ints());
    }
    vertices = colored;
    warnings.add(
        "the faces have more than "
            + MAX_FACE_COLORS
            + " colours, so they are blended at the vertices");
  }

  private void average(int shift, int[] channel) {
    long[] sums = new long[channel.length];
    int[] counts = new int[channel.length];
    for (int face = 0; face < faces.count(); face++) {
      for (int corner = faces.firstCorner(face); corner < faces.firstCorner(face + 1); corner++) {
        int vertex = faces.vertex(corner);
        if (vertex >= 0 && vertex < channel.length) {
          sums[vertex] += (colors.get(face) >> shift) & 0xff;
          counts[vertex]++;
        }
      }
    }
    for (int i = 0; i < channel.length; i++) {
      channel[i] = (int) ((sums[i] + counts[i] / 2) / Math.max(1, counts[i]));
    }
  }
}
