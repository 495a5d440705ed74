package org.relievo.io.internal.format.obj;

import java.util.Arrays;
import org.relievo.io.internal.format.mesh.IntList;
import org.relievo.io.internal.format.mesh.PolygonList;
import org.relievo.io.internal.format.mesh.TextureCoordinates;
import org.relievo.io.internal.format.text.LineScanner;
import org.relievo.io.internal.source.InputFile;

/** Parses parts of an OBJ file. Each thread needs its own. */
final class ObjPartParser {

  private static final int VALUES_WITH_COLOR = 6;
  private static final int MAX_DIGITS_IN_INT = 9;

  /** The value of an absent index. It is never valid, since OBJ counts from 1. */
  private static final int NO_INDEX = 0;

  /** The vertex, texture coordinate and normal of the last corner. */
  private final int[] indices = new int[3];

  private final InputFile file;
  private final PolygonList faces = new PolygonList();
  private final TextureCoordinates coordinates = new TextureCoordinates();
  private final LineScanner scanner;
  private final double[] values = new double[VALUES_WITH_COLOR];
  private final DoubleTripleList positions = new DoubleTripleList();
  private final DoubleTripleList normals = new DoubleTripleList();
  private final DoubleTripleList colors = new DoubleTripleList();
  private ObjPart part = new ObjPart();

  ObjPartParser(InputFile file, LineScanner scanner) {
    this.file = file;
    this.scanner = scanner;
  }

  ObjPart parse(int index) {
    part = new ObjPart();
    scanner.load(index, 0);
    while (scanner.nextLine()) {
      parseLine();
    }
    faces.drainTo(part.faces);
    coordinates.drainTo(part.coordinates);
    positions.drainTo(part.positions);
    normals.drainTo(part.normals);
    colors.drainTo(part.colors);
    part.lines = scanner.lineBreaks();
    part.hasDecimalCommas = scanner.sawDecimalComma();
    return part;
  }

  private void parseLine() {
    ObjStatement statement = statement();
    if (statement == ObjStatement.FACE) {
      face();
    } else if (statement == ObjStatement.VERTEX
        || statement == ObjStatement.NORMAL
        || statement == ObjStatement.TEXTURE_COORDINATE) {
      vertexData(statement);
    } else {
      other(statement);
    }
  }

  /** Reads the keyword. The four common ones (v, vt, vn, f) are matched without making a string. */
  private ObjStatement statement() {
    byte[] bytes = scanner.bytes();
    int at = scanner.position();
    byte first = bytes[at];
    byte second = bytes[at + 1];
    if ((first == 'v' || first == 'f') && (second == ' ' || second == '\t')) {
      scanner.moveTo(at + 1);
      return first == 'v' ? ObjStatement.VERTEX : ObjStatement.FACE;
    }
    if (first == 'v' && (second == 'n' || second == 't') && scanner.endsWord(at + 2)) {
      scanner.moveTo(at + 2);
      return second == 'n' ? ObjStatement.NORMAL : ObjStatement.TEXTURE_COORDINATE;
    }
    return first == '#' ? ObjStatement.IGNORED : ObjStatement.named(scanner.word());
  }

  private void other(ObjStatement statement) {
    switch (statement) {
      case LIBRARY -> part.libraries.add(scanner.rest());
      case MATERIAL ->
          part.materialChanges.add(new ObjPart.MaterialChange(faces.count(), scanner.rest()));
      case FREE_FORM -> part.freeForm.add(scanner);
      case UNKNOWN -> {
        // A name may end in a backslash, so ignored lines are not continued. What follows one is
        // read if it is a statement, and otherwise ignored silently.
        if (!scanner.followsBackslash()) {
          part.unknown.add(scanner);
        }
      }
      default -> {}
    }
  }

  /** Parses v, vt or vn. A bad line still takes an index, or later ones would be off by one. */
  private void vertexData(ObjStatement statement) {
    int count = scanner.numbers(values, values.length);
    if (count < (statement == ObjStatement.TEXTURE_COORDINATE ? 1 : 3) || scanner.sawBadNumber()) {
      Arrays.fill(values, count, values.length, Double.NaN);
      part.addMalformed(scanner);
    }
    if (statement == ObjStatement.TEXTURE_COORDINATE) {
      coordinates.add(values[0], count < 2 ? 0 : values[1]);
      return;
    }
    if (statement == ObjStatement.VERTEX && count == VALUES_WITH_COLOR) {
      while (colors.size < positions.size) {
        colors.add(Double.NaN, Double.NaN, Double.NaN);
      }
      colors.add(values[3], values[4], values[5]);
    }
    (statement == ObjStatement.VERTEX ? positions : normals).add(values[0], values[1], values[2]);
  }

  private void face() {
    int vertexCount = positions.size;
    int coordinateCount = coordinates.size();
    int first = faces.cornerCount();
    int firstIndexCount = 0;
    for (int corner = first; scanner.hasWord(); corner++) {
      if (corner - first == PolygonList.MAX_CORNERS) {
        throw file.error(PolygonList.TOO_MANY_CORNERS);
      }
      int indexCount = readCorner();
      firstIndexCount = corner == first ? indexCount : firstIndexCount;
      // A last corner with fewer indices than the first is truncated, and may have lost digits.
      if (indexCount == 0 || (scanner.isAtAbruptEnd() && indexCount < firstIndexCount)) {
        abandon(first);
        return;
      }
      int vertex = indices[0];
      int coordinate = indices[1];
      if (vertex < 0) {
        part.relativeVertices.add(corner);
      }
      faces.addCorner(vertex < 0 ? vertexCount + vertex : vertex - 1);
      if (coordinate < 0) {
        part.relativeCoordinates.add(corner);
      }
      if (coordinate != NO_INDEX) {
        faces.setTextureIndex(
            corner, coordinate < 0 ? coordinateCount + coordinate : coordinate - 1);
      }
      part.hasCornerNormals |= indices[2] != vertex;
    }
    faces.endFace();
  }

  /** Reads v, v/vt, v//vn or v/vt/vn, and returns the number of indices, or 0 if malformed. */
  private int readCorner() {
    byte[] bytes = scanner.bytes();
    int at = scanner.position();
    indices[1] = NO_INDEX;
    indices[2] = NO_INDEX;
    int slot = 0;
    while (true) {
      byte sign = bytes[at];
      int first = sign == '-' || sign == '+' ? at + 1 : at;
      int value = 0;
      int digit;
      for (at = first; (digit = (char) (bytes[at] - '0')) < 10; at++) {
        value = 10 * value + digit;
      }
      if (at - first > MAX_DIGITS_IN_INT) {
        value = capped(bytes, first, at);
      }
      indices[slot++] = sign == '-' ? -value : value;
      if (bytes[at] != '/' || slot == indices.length) {
        scanner.moveTo(at);
        return scanner.endsWord(at) ? slot : 0;
      }
      at++;
    }
  }

  private static int capped(byte[] bytes, int from, int to) {
    long value = 0;
    for (int at = from; at < to; at++) {
      value = Math.min(10 * value + bytes[at] - '0', Integer.MAX_VALUE);
    }
    return (int) value;
  }

  private void abandon(int firstCorner) {
    part.addMalformed(scanner);
    faces.abandonFace();
    dropFrom(firstCorner, part.relativeVertices);
    dropFrom(firstCorner, part.relativeCoordinates);
  }

  private static void dropFrom(int corner, IntList corners) {
    while (corners.size() > 0 && corners.get(corners.size() - 1) >= corner) {
      corners.truncate(corners.size() - 1);
    }
  }
}
