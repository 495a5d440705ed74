package org.relievo.io.internal.format.obj;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.mesh.MeshAssembler;
import org.relievo.io.internal.format.mesh.MeshMaterial;
import org.relievo.io.internal.format.mesh.PolygonList;
import org.relievo.io.internal.format.mesh.TextureCoordinates;
import org.relievo.io.internal.format.mesh.UdimTiles;
import org.relievo.io.internal.format.obj.MtlLibrary.MaterialUse;
import org.relievo.io.internal.format.text.BadLines;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.source.NonFinitePoints;
import org.relievo.io.internal.source.StandardAttributes;
import org.relievo.io.internal.util.NumberUtils;

/** Merges the parts of an OBJ file, resolving the indices and materials that span parts. */
final class ObjPartMerger {

  /** A light grey, as a fraction of the full scale, for vertices that have no colour. */
  private static final double UNCOLORED = 0.8;

  private final InputFile file;
  private final List<ObjPart> parts;
  private final List<String> warnings = new ArrayList<>();
  private final TextureCoordinates coordinates = new TextureCoordinates();

  /** The materials that faces use, each with its index. */
  private final Map<MaterialUse, Integer> usedMaterials = new LinkedHashMap<>();

  private boolean hasColors;
  private boolean integerColors = true;
  private double maxColor;

  ObjPartMerger(InputFile file, List<ObjPart> parts) {
    this.file = file;
    this.parts = parts;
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
      List<MeshMaterial> materials = libraries.isEmpty() ? List.of() : loadMaterials(libraries);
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
      count += part.positions.size;
      normals += part.normals.size;
      pairs += part.coordinates.size();
      cornerNormals |= part.hasCornerNormals;
      for (double[] channel : part.colors.columns) {
        scanColors(channel);
      }
    }
    if (count == 0) {
      throw file.error("the file has no vertices (v lines); export it again as Wavefront OBJ");
    }
    List<Attribute> attributes = colorAttributes();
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
      part.positions.copyTo(firstVertex, vertices.x(), vertices.y(), vertices.z());
      copyColors(part, vertices, firstVertex);
      if (vertices.find(Attributes.NORMAL_X) != null) {
        double[][] normals = new double[3][];
        Arrays.setAll(normals, i -> vertices.column(StandardAttributes.NORMALS.get(i)).doubles());
        part.normals.copyTo(firstNormal, normals);
      }
      resolveRelativeIndices(part, firstVertex, coordinates.size());
      part.coordinates.drainTo(coordinates);
      firstVertex += part.positions.size;
      firstNormal += part.normals.size;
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

  /** Gives each face its material, and reads those that are used. */
  private List<MeshMaterial> loadMaterials(Set<String> libraries) {
    MtlLibrary library = new MtlLibrary(file.path(), libraries, warnings);
    // Some programs write a material file for their one texture, and no usemtl.
    boolean namesNone = parts.stream().allMatch(part -> part.materialChanges.isEmpty());
    String current = namesNone && coordinates.size() > 0 ? library.onlyTexturedMaterial() : "";
    for (ObjPart part : parts) {
      int from = 0;
      for (ObjPart.MaterialChange change : part.materialChanges) {
        assign(part.faces, from, change.firstFace(), current, library);
        from = change.firstFace();
        current = change.name();
      }
      if (library.mayBeTiled(current)) {
        assign(part.faces, from, part.faces.count(), current, library);
      } else if (from < part.faces.count()) {
        part.faces.setDefaultMaterial(indexOf(current, UdimTiles.FIRST));
      }
    }
    return library.resolve(usedMaterials.keySet());
  }

  private int indexOf(String material, int tile) {
    return usedMaterials.computeIfAbsent(
        new MaterialUse(material, tile), unused -> usedMaterials.size());
  }

  private void assign(PolygonList faces, int from, int to, String name, MtlLibrary library) {
    boolean tiled = from < to && library.mayBeTiled(name);
    int lastTile = 0;
    int material = PolygonList.NONE;
    for (int face = from; face < to; face++) {
      int tile = tiled ? UdimTiles.tileOf(faces, face, coordinates) : UdimTiles.FIRST;
      material = tile == lastTile ? material : indexOf(name, tile);
      lastTile = tile;
      faces.setMaterial(face, material);
    }
  }

  private void scanColors(double[] values) {
    for (double value : values) {
      if (Double.isFinite(value)) {
        hasColors = true;
        integerColors &= value >= 0 && value <= 0xffff && value == (int) value;
        maxColor = value > maxColor ? value : maxColor;
      }
    }
  }

  private int fullScale() {
    return maxColor < StandardAttributes.UNIT_COLOR_LIMIT ? 1 : maxColor <= 0xff ? 0xff : 0xffff;
  }

  /**
   * Red, green and blue, or nothing if no vertex has a colour. They keep the file's scale: floats
   * from 0 to 1, or integers of 8 or 16 bits.
   */
  private List<Attribute> colorAttributes() {
    Attribute.Type type = Attribute.Type.FLOAT32;
    if (integerColors && fullScale() > 1) {
      type = fullScale() == 0xff ? Attribute.Type.UINT8 : Attribute.Type.UINT16;
    }
    List<Attribute> attributes = new ArrayList<>();
    for (int channel = 0; hasColors && channel < 3; channel++) {
      attributes.add(new Attribute(StandardAttributes.COLORS.get(channel), type));
    }
    return attributes;
  }

  private void copyColors(ObjPart part, PointBatch vertices, int first) {
    double uncolored = UNCOLORED * fullScale();
    for (int channel = 0; hasColors && channel < 3; channel++) {
      double[] values = part.colors.columns[channel];
      Column column = vertices.column(StandardAttributes.COLORS.get(channel));
      for (int i = 0; i < part.positions.size; i++) {
        boolean colored = i < values.length && Double.isFinite(values[i]);
        column.set(first + i, colored ? values[i] : uncolored);
      }
    }
  }
}
