package org.relievo.io.internal.format.obj;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.mesh.MeshAssembler;
import org.relievo.io.internal.format.mesh.MeshMaterial;
import org.relievo.io.internal.format.mesh.PolygonList;
import org.relievo.io.internal.format.mesh.TextureCoordinates;
import org.relievo.io.internal.format.text.BadLines;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.source.NonFinitePoints;
import org.relievo.io.internal.source.StandardAttributes;
import org.relievo.io.internal.util.NumberUtils;

/** Merges the parts of an OBJ file, resolving the indices and materials that span parts. */
final class ObjPartMerger {

  private final InputFile file;
  private final List<ObjPart> parts;
  private final ObjVertexColors colors;
  private final List<String> warnings = new ArrayList<>();
  private final TextureCoordinates coordinates = new TextureCoordinates();

  /** The names of the materials that faces use, each with its index. */
  private final Map<String, Integer> usedMaterials = new LinkedHashMap<>();

  ObjPartMerger(InputFile file, List<ObjPart> parts) {
    this.file = file;
    this.parts = parts;
    colors = new ObjVertexColors(parts);
  }

  PointSource merge() {
    reportLines();
    PointBatch vertices = allocateVertices();
    fillVertices(vertices);
    NonFinitePoints.check(file, vertices, warnings);

    Set<String> libraries = new LinkedHashSet<>();
    List<PolygonList> faces = new ArrayList<>();
    boolean hasFaces = false;
    for (ObjPart part : parts) {
      libraries.addAll(part.libraries);
      faces.add(part.faces);
      hasFaces |= part.faces.count() > 0;
    }
    Mesh mesh = null;
    if (hasFaces) {
      List<MeshMaterial> materials = List.of();
      if (!libraries.isEmpty()) {
        assignMaterials();
        materials =
            new MtlLibrary(file.path(), libraries, warnings).resolve(usedMaterials.keySet());
      }
      mesh = new MeshAssembler(vertices, coordinates, materials).assemble(faces, warnings);
    }
    return new MemorySource(
        file.path().toString(), "OBJ", vertices, mesh, null, List.copyOf(warnings));
  }

  private void reportLines() {
    BadLines malformed = new BadLines();
    BadLines unknown = new BadLines();
    BadLines freeForm = new BadLines();
    boolean decimalCommas = false;
    long lines = 0;
    for (ObjPart part : parts) {
      malformed.addAll(part.malformed, lines);
      unknown.addAll(part.unknown, lines);
      freeForm.addAll(part.freeForm, lines);
      decimalCommas |= part.hasDecimalCommas;
      lines += part.lines;
      if (part.truncated) {
        warnings.add("the file seems to be cut off: it stops within line " + (lines + 1));
      }
    }
    malformed.report(BadLines.MALFORMED, warnings);
    unknown.report("ignored an unknown statement", warnings);
    freeForm.report("left out a free-form curve or surface", warnings);
    if (decimalCommas) {
      warnings.add(BadLines.DECIMAL_COMMAS);
    }
  }

  private PointBatch allocateVertices() {
    long count = 0;
    long normals = 0;
    long pairs = 0;
    boolean cornerNormals = false;
    for (ObjPart part : parts) {
      count += part.positions.size();
      normals += part.normals.size();
      pairs += part.coordinates.size();
      cornerNormals |= part.hasCornerNormals;
    }
    if (count == 0) {
      throw file.error("the file has no vertices (v lines); export it again as Wavefront OBJ");
    }

    List<Attribute> attributes = new ArrayList<>(colors.attributes());
    if (normals == count && !cornerNormals) {
      for (String name : StandardAttributes.NORMALS) {
        attributes.add(new Attribute(name, Attribute.Type.FLOAT32));
      }
    }
    PointBatch vertices = new PointBatch(attributes, NumberUtils.arrayLength(count));
    vertices.setSize((int) count);
    coordinates.reserve(pairs);
    return vertices;
  }

  private void fillVertices(PointBatch vertices) {

    int firstVertex = 0;
    int firstNormal = 0;
    for (ObjPart part : parts) {
      part.positions.copyTo(vertices.x(), vertices.y(), vertices.z(), firstVertex);
      colors.copy(part, vertices, firstVertex);
      if (vertices.find(Attributes.NORMAL_X) != null) {
        part.normals.copyTo(
            vertices.column(Attributes.NORMAL_X).doubles(),
            vertices.column(Attributes.NORMAL_Y).doubles(),
            vertices.column(Attributes.NORMAL_Z).doubles(),
            firstNormal);
      }
      resolveRelativeIndices(part, firstVertex, coordinates.size());
      part.coordinates.drainTo(coordinates);
      firstVertex += part.positions.size();
      firstNormal += part.normals.size();
      part.releaseVertices();
    }
  }

  private static void resolveRelativeIndices(ObjPart part, int firstVertex, int firstCoordinate) {
    PolygonList faces = part.faces;
    for (int i = 0; i < part.relativeVertices.size(); i++) {
      int corner = part.relativeVertices.get(i);
      faces.setVertex(corner, firstVertex + faces.vertex(corner));
    }
    for (int i = 0; i < part.relativeCoordinates.size(); i++) {
      int corner = part.relativeCoordinates.get(i);
      faces.setTextureIndex(corner, firstCoordinate + faces.textureIndex(corner));
    }
  }

  private void assignMaterials() {
    String current = "";
    for (ObjPart part : parts) {
      int from = 0;
      for (ObjPart.MaterialChange change : part.materialChanges) {
        assign(part.faces, from, change.firstFace(), current);
        from = change.firstFace();
        current = change.name();
      }
      if (from < part.faces.count()) {
        part.faces.setDefaultMaterial(indexOf(current));
      }
    }
  }

  private int indexOf(String material) {
    return usedMaterials.computeIfAbsent(material, unused -> usedMaterials.size());
  }

  private void assign(PolygonList faces, int from, int to, String name) {
    if (from < to) {
      int material = indexOf(name);
      for (int face = from; face < to; face++) {
        faces.setMaterial(face, material);
      }
    }
  }
}
