package org.relievo.io.internal.format.obj;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.internal.format.mesh.IntList;
import org.relievo.io.internal.format.mesh.PolygonList;
import org.relievo.io.internal.format.mesh.TextureCoordinates;
import org.relievo.io.internal.format.text.BadLines;
import org.relievo.io.internal.format.text.LineScanner;

/** The parsed contents of one part of an OBJ file, before indices are resolved across parts. */
final class ObjPart {
  /** From this face on, the material of this name is used. */
  record MaterialChange(int firstFace, String name) {}

  final PolygonList faces = new PolygonList();

  /** The corners whose index was negative in the file, and is for now relative to this part. */
  final IntList relativeVertices = new IntList();

  final IntList relativeCoordinates = new IntList();
  final List<String> libraries = new ArrayList<>();
  final List<MaterialChange> materialChanges = new ArrayList<>();
  final BadLines malformed = new BadLines();
  final BadLines unknown = new BadLines();
  final BadLines freeForm = new BadLines();

  TextureCoordinates coordinates = new TextureCoordinates();
  DoubleTripleList positions = new DoubleTripleList();
  DoubleTripleList normals = new DoubleTripleList();

  /** The vertex colours, up to the last vertex that has one. A vertex without a colour has NaN. */
  DoubleTripleList colors = new DoubleTripleList();

  /** Whether any corner's normal index differs from its vertex index. */
  boolean hasCornerNormals;

  boolean hasDecimalCommas;
  boolean truncated;
  long lines;

  void addMalformed(LineScanner scanner) {
    malformed.add(scanner);
    truncated |= scanner.lineEndsFile();
  }

  /** Frees the vertex data once it has been copied, before the triangles need the memory. */
  void releaseVertices() {
    coordinates = new TextureCoordinates();
    positions = new DoubleTripleList();
    normals = new DoubleTripleList();
    colors = new DoubleTripleList();
  }
}
