package org.relievo.io.internal.obj;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.internal.mesh.Faces;
import org.relievo.io.internal.mesh.IntList;
import org.relievo.io.internal.mesh.TextureCoordinates;
import org.relievo.io.internal.text.BadLines;
import org.relievo.io.internal.text.LineScanner;

/** What one part of an OBJ file says, before it is known what the parts before it hold. */
final class ObjPart {
  /** From this face on, the material of this name is used. */
  record MaterialChange(int firstFace, String name) {}

  final Faces faces = new Faces();

  /** The corners whose index was negative in the file, and so counts from this part's start. */
  final IntList relativeVertices = new IntList();

  final IntList relativeCoordinates = new IntList();
  final List<String> libraries = new ArrayList<>();
  final List<MaterialChange> materialChanges = new ArrayList<>();
  final BadLines malformed = new BadLines();
  final BadLines unknown = new BadLines();
  final BadLines freeForm = new BadLines();

  TextureCoordinates coordinates = new TextureCoordinates();
  Triples positions = new Triples();
  Triples normals = new Triples();

  /** For the first of the positions, up to the last that has a colour; NaN where one has none. */
  Triples colors = new Triples();

  /** Whether a corner's normal has another number than its vertex. */
  boolean hasCornerNormals;

  boolean hasDecimalCommas;
  boolean cutOff;
  long lines;

  void addMalformed(LineScanner scanner) {
    malformed.add(scanner);
    cutOff |= scanner.lineEndsFile();
  }

  /** Lets go of what has been copied, before the triangles need the memory. */
  void releaseVertices() {
    coordinates = new TextureCoordinates();
    positions = new Triples();
    normals = new Triples();
    colors = new Triples();
  }
}
