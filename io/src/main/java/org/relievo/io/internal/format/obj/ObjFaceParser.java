package org.relievo.io.internal.format.obj;

import org.relievo.io.internal.format.mesh.IntList;
import org.relievo.io.internal.format.mesh.PolygonList;
import org.relievo.io.internal.format.text.LineScanner;
import org.relievo.io.internal.source.InputFile;

/** Parses the face (f) statements of an OBJ file, one part of the file at a time. */
final class ObjFaceParser {
  /** The value of an absent index. It is never valid, since OBJ counts from 1. */
  private static final int NO_INDEX = 0;

  private static final int MAX_DIGITS_IN_INT = 9;

  private final InputFile file;
  private final LineScanner scanner;
  private final PolygonList faces = new PolygonList();

  /** The vertex, texture coordinate and normal of the last corner. */
  private final int[] indices = new int[3];

  ObjFaceParser(InputFile file, LineScanner scanner) {
    this.file = file;
    this.scanner = scanner;
  }

  int count() {
    return faces.count();
  }

  void drainTo(ObjPart part) {
    faces.drainTo(part.faces);
  }

  /** Parses the rest of the line, given how many vertices and coordinates the part has so far. */
  void parse(ObjPart part, int vertices, int coordinates) {
    int first = faces.cornerCount();
    int firstIndexCount = 0;
    for (int corner = first; scanner.hasWord(); corner++) {
      if (corner - first == PolygonList.MAX_CORNERS) {
        throw file.error(PolygonList.tooManyCornersMessage());
      }
      int indexCount = readCorner();
      firstIndexCount = corner == first ? indexCount : firstIndexCount;
      // A last corner with fewer indices than the first is truncated, and may have lost
      // digits.
      if (indexCount == 0 || (scanner.isAtAbruptEnd() && indexCount < firstIndexCount)) {
        abandon(part, first);
        return;
      }
      int vertex = indices[0];
      int coordinate = indices[1];
      if (vertex < 0) {
        part.relativeVertices.add(corner);
      }
      faces.addCorner(vertex < 0 ? vertices + vertex : vertex - 1);
      if (coordinate < 0) {
        part.relativeCoordinates.add(corner);
      }
      if (coordinate != NO_INDEX) {
        faces.setTextureIndex(corner, coordinate < 0 ? coordinates + coordinate : coordinate - 1);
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

  private void abandon(ObjPart part, int firstCorner) {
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
