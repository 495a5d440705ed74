package org.relievo.io.internal.format.obj;

import java.util.Arrays;
import org.relievo.io.internal.format.mesh.TextureCoordinates;
import org.relievo.io.internal.format.text.LineScanner;
import org.relievo.io.internal.source.InputFile;

/** Parses parts of an OBJ file. Each thread needs its own. */
final class ObjPartParser {

  private static final int VALUES_WITH_COLOR = 6;

  private final ObjFaceParser faces;
  private final TextureCoordinates coordinates = new TextureCoordinates();
  private final LineScanner scanner;
  private final double[] values = new double[VALUES_WITH_COLOR];
  private final DoubleTripleList positions = new DoubleTripleList();
  private final DoubleTripleList normals = new DoubleTripleList();
  private final DoubleTripleList colors = new DoubleTripleList();
  private ObjPart part = new ObjPart();

  ObjPartParser(InputFile file, LineScanner scanner) {
    faces = new ObjFaceParser(file, scanner);
    this.scanner = scanner;
  }

  ObjPart parse(int index) {
    part = new ObjPart();
    scanner.load(index, 0);
    while (scanner.nextLine()) {
      parseLine();
    }
    faces.drainTo(part);
    coordinates.drainTo(part.coordinates);
    part.positions = positions.drain();
    part.normals = normals.drain();
    part.colors = colors.drain();
    part.lines = scanner.lineBreaks();
    part.hasDecimalCommas = scanner.sawDecimalComma();
    return part;
  }

  private void parseLine() {
    ObjStatement statement = statement();
    if (statement == ObjStatement.FACE) {
      faces.parse(part, positions.size(), coordinates.size());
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
      while (colors.size() < positions.size()) {
        colors.add(Double.NaN, Double.NaN, Double.NaN);
      }
      colors.add(values[3], values[4], values[5]);
    }
    (statement == ObjStatement.VERTEX ? positions : normals).add(values[0], values[1], values[2]);
  }
}
