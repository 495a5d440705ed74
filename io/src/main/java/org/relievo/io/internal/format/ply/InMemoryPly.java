package org.relievo.io.internal.format.ply;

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
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.mesh.IntList;
import org.relievo.io.internal.format.mesh.MeshAssembler;
import org.relievo.io.internal.format.mesh.MeshMaterial;
import org.relievo.io.internal.format.mesh.MeshMaterial.UvTransform;
import org.relievo.io.internal.format.mesh.PolygonList;
import org.relievo.io.internal.format.mesh.TextureCoordinates;
import org.relievo.io.internal.format.mesh.TextureLoader;
import org.relievo.io.internal.format.mesh.TextureLoader.TextureReference;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.source.StandardAttributes;
import org.relievo.io.internal.util.StringUtils;

/** A whole PLY file in memory, as a mesh needs, with its textures or else its faces' colours. */
final class InMemoryPly {
  /** Each colour takes a draw call, so more than this are blended at the vertices instead. */
  static final int MAX_FACE_COLORS = 4096;

  private static final List<List<String>> COORDINATE_NAMES =
      List.of(
          List.of("texture_u", "texture_v"),
          List.of("texture_s", "texture_t"),
          List.of("s", "t"),
          List.of("u", "v"));
  private final PlyHeader header;
  private final PlyRecordCounts counts;
  private final PlyDefects defects;
  private final PolygonList faces;
  private final IntList colors;
  private final List<MeshMaterial> materials = new ArrayList<>();
  private final boolean hasMoreData;
  private TextureCoordinates coordinates;
  private PointBatch vertices;

  InMemoryPly(PlyHeader header, PlyRecordReader records) {
    this.header = header;
    counts = new PlyRecordCounts(header);
    PlyFaceReader reader = new PlyFaceReader(header);
    vertices = new PointBatch(header.layout().attributes(), 0);
    for (int i = 0; i < header.elements().size(); i++) {
      PlyElement element = header.elements().get(i);
      if (counts.truncated) {
        counts.addElement(0);
      } else if (i == header.vertexElement()) {
        vertices = records.readVertices(header.layout());
        counts.addElement(vertices.size());
      } else if (element.isFaces() && !element.isEmpty()) {
        counts.addElement(reader.read(element, records));
      } else {
        counts.addElement(records.skipRecords(element, element.count()));
      }
    }
    hasMoreData = records.hasMore();
    defects = records.defects;
    faces = reader.faces;
    colors = reader.colors;
    coordinates = reader.coordinates;
  }

  /** Whether the data is just what the header declares. */
  boolean matchesHeader() {
    return !counts.truncated && !hasMoreData && !defects.hasBadLines();
  }

  /** Makes the source, and closes the file. */
  PointSource toSource() {
    InputFile file = header.file();
    counts.finish(hasMoreData);
    defects.requireSomeFinite(file, vertices.size());
    List<String> warnings = counts.warnings(defects);
    Mesh mesh = assemble(warnings);
    file.close();
    PointBatch points = mesh == null ? vertices : mesh.vertices();
    return new MemorySource(
        file.path().toString(), header.format(), points, mesh, null, List.copyOf(warnings));
  }

  /** Builds the mesh, whose vertices may gain colours, or returns null if no face is valid. */
  private @Nullable Mesh assemble(List<String> warnings) {
    if (!faces.hasTextureIndices()) {
      takeCoordinatesFromVertices();
    }
    boolean textured = faces.hasTextureIndices() && applyTextures(warnings);
    if (!faces.hasTextureIndices() && !header.textureFiles().isEmpty()) {
      String name = StringUtils.quote(header.textureFiles().get(0));
      warnings.add("left out the texture " + name + ", as the mesh has no texture coordinates");
    }
    boolean colored = false;
    for (String name : StandardAttributes.COLORS) {
      colored |= vertices.find(name) != null;
    }
    if (!textured && !colored && colors.size() == faces.count() && !applyFaceColors()) {
      blendFaceColors();
      String cause = "the faces have more than " + MAX_FACE_COLORS + " colours";
      warnings.add(cause + ", so they are blended at the vertices");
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

  private boolean applyTextures(List<String> warnings) {
    List<TextureReference> references = new ArrayList<>();
    for (String name : header.textureFiles()) {
      references.add(new TextureReference(header.file().path(), name));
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
