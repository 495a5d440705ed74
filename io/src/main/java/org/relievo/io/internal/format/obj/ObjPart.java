package org.relievo.io.internal.format.obj;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.internal.format.mesh.IntList;
import org.relievo.io.internal.format.mesh.PolygonList;
import org.relievo.io.internal.format.mesh.TextureCoordinates;
import org.relievo.io.internal.format.text.BadLines;
import org.relievo.io.internal.format.text.LineScanner;

/** What one part of an OBJ file says, before it is known what the parts before it hold. */
final class ObjPart {
  /** From this face on, the material of this name is used. */
  record MaterialChange(int firstFace, String name) {}

  final PolygonList faces = new PolygonList();

  /** The corners whose index was negative in the file, and so counts from this part's start. */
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

  /** For the first of the positions, up to the last that has a colour; NaN where one has none. */
  DoubleTripleList colors = new DoubleTripleList();

  /** Whether a corner's normal has another number than its vertex. */
  boolean hasCornerNormals;

  boolean hasDecimalCommas;
  boolean truncated;
  long lines;

  void addMalformed(LineScanner scanner) {
    malformed.add(scanner);
    truncated |= scanner.lineEndsFile();
  }

  /** Lets go of what has been copied, before the triangles need the memory. */
  void releaseVertices() {
    coordinates = new TextureCoordinates();
    positions = new DoubleTripleList();
    normals = new DoubleTripleList();
    colors = new DoubleTripleList();
  }
}
