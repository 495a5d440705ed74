package org.relievo.io.internal.obj;

import java.util.Arrays;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.mesh.Faces;
import org.relievo.io.internal.mesh.IntList;
import org.relievo.io.internal.text.LineScanner;

/** Parses parts of an OBJ file, for one thread. */
final class PartParser {
  /** The index that no vertex has, since OBJ counts from 1. */
  private static final int NO_INDEX = 0;

  private static final int VALUES_WITH_COLOR = 6;

  private final InputFile file;
  private final LineScanner scanner;
  private final double[] values = new double[VALUES_WITH_COLOR];
  private final Triples positions = new Triples();
  private final Triples normals = new Triples();
  private final Triples colors = new Triples();
  private ObjPart part = new ObjPart();

  /** Where the last {@link #index} ended. */
  private int indexEnd;

  PartParser(InputFile file, LineScanner scanner) {
    this.file = file;
    this.scanner = scanner;
  }

  ObjPart parse(int index) {
    part = new ObjPart();
    scanner.load(index, 0);
    while (scanner.nextLine()) {
      parseLine();
    }
    part.positions = positions.drain();
    part.normals = normals.drain();
    part.colors = colors.drain();
    part.lines = scanner.lineBreaks();
    part.hasDecimalCommas = scanner.sawDecimalComma();
    return part;
  }

  private void parseLine() {
    Statement statement = statement();
    if (statement == Statement.FACE) {
      face();
    } else if (statement == Statement.VERTEX) {
      vertex();
    } else if (statement == Statement.NORMAL) {
      numbers(3, 3);
      normals.add(values[0], values[1], values[2]);
    } else if (statement == Statement.TEXTURE_COORDINATE) {
      int count = numbers(1, 2);
      part.coordinates.add(values[0], count < 2 ? 0 : values[1]);
    } else {
      other(statement);
    }
  }

  /** Reads the keyword. The four that make up nearly all of a file cost no string. */
  private Statement statement() {
    byte[] bytes = scanner.bytes();
    int at = scanner.position();
    byte first = bytes[at];
    byte second = bytes[at + 1];
    if ((first == 'v' || first == 'f') && (second == ' ' || second == '\t')) {
      scanner.moveTo(at + 1);
      return first == 'v' ? Statement.VERTEX : Statement.FACE;
    }
    if (first == 'v' && (second == 'n' || second == 't') && scanner.endsWord(at + 2)) {
      scanner.moveTo(at + 2);
      return second == 'n' ? Statement.NORMAL : Statement.TEXTURE_COORDINATE;
    }
    return first == '#' ? Statement.IGNORED : Statement.named(scanner.word());
  }

  private void other(Statement statement) {
    switch (statement) {
      case LIBRARY -> part.libraries.add(scanner.rest());
      case MATERIAL ->
          part.materialChanges.add(new ObjPart.MaterialChange(part.faces.count(), scanner.rest()));
      case FREE_FORM -> part.freeForm.add(scanner);
      case UNKNOWN -> {
        // A name may end in a backslash, so an ignored line never swallows a statement after it.
        if (!scanner.followsBackslash()) {
          part.unknown.add(scanner);
        }
      }
      default -> {}
    }
  }

  /** Reads up to {@code most} values, and returns how many. Needed ones that are absent are NaN. */
  private int numbers(int needed, int most) {
    int count = 0;
    while (count < most && scanner.hasWord()) {
      values[count++] = scanner.number();
    }
    if (count < needed || scanner.sawBadNumber()) {
      Arrays.fill(values, count, values.length, Double.NaN);
      part.malformed.add(scanner);
    }
    return count;
  }

  /** A bad vertex keeps its place, or every index after it would be off by one. */
  private void vertex() {
    if (numbers(3, VALUES_WITH_COLOR) == VALUES_WITH_COLOR) {
      while (colors.size() < positions.size()) {
        colors.add(Double.NaN, Double.NaN, Double.NaN);
      }
      colors.add(values[3], values[4], values[5]);
    }
    positions.add(values[0], values[1], values[2]);
  }

  private void face() {
    int firstCorner = part.faces.cornerCount();
    while (scanner.hasWord()) {
      if (!corner()) {
        part.malformed.add(scanner);
        part.faces.abandonFace();
        dropFrom(firstCorner, part.relativeVertices);
        dropFrom(firstCorner, part.relativeCoordinates);
        return;
      }
      if (part.faces.cornerCount() - firstCorner > Faces.MAX_CORNERS) {
        throw file.error(Faces.tooManyCorners());
      }
    }
    part.faces.endFace(Faces.NONE);
  }

  private static void dropFrom(int corner, IntList corners) {
    while (corners.size() > 0 && corners.get(corners.size() - 1) >= corner) {
      corners.truncate(corners.size() - 1);
    }
  }

  /** Reads v, v/vt, v//vn or v/vt/vn, and says whether that was what the word held. */
  private boolean corner() {
    byte[] bytes = scanner.bytes();
    int vertex = index(bytes, scanner.position());
    if (indexEnd == scanner.position()) {
      return false;
    }
    int coordinate = bytes[indexEnd] == '/' ? index(bytes, indexEnd + 1) : NO_INDEX;
    int normal = bytes[indexEnd] == '/' ? index(bytes, indexEnd + 1) : NO_INDEX;
    scanner.moveTo(indexEnd);
    Faces faces = part.faces;
    int corner = faces.cornerCount();
    if (vertex < 0) {
      part.relativeVertices.add(corner);
    }
    faces.addCorner(vertex < 0 ? positions.size() + vertex : vertex - 1);
    if (coordinate > 0) {
      faces.setTextureIndex(corner, coordinate - 1);
    } else if (coordinate < 0) {
      part.relativeCoordinates.add(corner);
      faces.setTextureIndex(corner, part.coordinates.size() + coordinate);
    }
    part.hasCornerNormals |= normal != vertex;
    return scanner.endsWord(indexEnd);
  }

  /** Reads a whole number; an absent one is {@link #NO_INDEX}, and a huge one is capped. */
  private int index(byte[] bytes, int start) {
    boolean negative = bytes[start] == '-';
    int first = negative || bytes[start] == '+' ? start + 1 : start;
    int at = first;
    long value = 0;
    int digit;
    while ((digit = (char) (bytes[at] - '0')) < 10) {
      if (value <= Integer.MAX_VALUE) {
        value = 10 * value + digit;
      }
      at++;
    }
    indexEnd = at == first ? start : at;
    int capped = value > Integer.MAX_VALUE ? Integer.MAX_VALUE : (int) value;
    return negative ? -capped : capped;
  }
}
