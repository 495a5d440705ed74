package org.relievo.io.internal.format.stl;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ObjIntConsumer;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.mesh.IntList;
import org.relievo.io.internal.format.mesh.MeshAssembler;
import org.relievo.io.internal.format.mesh.PolygonList;
import org.relievo.io.internal.format.mesh.TextureCoordinates;
import org.relievo.io.internal.format.text.BadLines;
import org.relievo.io.internal.format.text.LineScanner;
import org.relievo.io.internal.format.text.TextFile;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.source.NonFinitePoints;
import org.relievo.io.internal.util.NumberUtils;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.Workers;

/** Parses an ASCII STL file in parallel, and merges its parts. */
final class AsciiStlReader {
  private final InputFile file;
  private final PolygonList faces = new PolygonList();
  private final List<String> warnings = new ArrayList<>();

  AsciiStlReader(InputFile file) {
    this.file = file;
  }

  PointSource read() {
    TextFile text = TextFile.of(file);
    AsciiStlPart[] parts = new AsciiStlPart[text.partCount()];
    ObjIntConsumer<LineScanner> parse = (scanner, i) -> parts[i] = new AsciiStlPart(scanner, i);
    Workers.configured().forEach(parts.length, text::newScanner, parse);
    long count = 0;
    for (AsciiStlPart part : parts) {
      count += part.vertices.size();
    }

    PointBatch vertices = new PointBatch(List.of(), NumberUtils.arrayLength(count));
    boolean ended = false;
    for (AsciiStlPart part : parts) {
      for (int i = 0; i < part.breaks.size(); i++) {
        endFace(vertices.size() + part.breaks.get(i));
      }
      vertices.append(part.vertices, 0, part.vertices.size());
      ended = part.hasStatements ? part.endsSolid : ended;
    }
    if (ended) {
      endFace(vertices.size());
    } else {
      vertices.setSize(faces.cornerCount());
      String facets = StringUtils.pluralize(faces.count(), "whole facet", "whole facets");
      warnings.add("the file seems to be cut off: it has no endsolid after " + facets);
    }
    if (vertices.size() == 0) {
      throw file.error("the file has no whole facet; copy or export it again as STL");
    }
    reportLines(parts);
    NonFinitePoints.check(file, vertices, warnings);
    MeshAssembler assembler = new MeshAssembler(vertices, new TextureCoordinates(), List.of());
    Mesh mesh = assembler.assemble(List.of(faces), warnings);
    return new MemorySource(
        file.path().toString(), "STL, ASCII", vertices, mesh, null, List.copyOf(warnings));
  }

  /** Makes a face of the vertices before {@code end} that are not yet in a face. */
  private void endFace(int end) {
    int first = faces.cornerCount();
    if (end - first > PolygonList.MAX_CORNERS) {
      throw file.error(PolygonList.TOO_MANY_CORNERS);
    }
    for (int vertex = first; vertex < end; vertex++) {
      faces.addCorner(vertex);
    }
    if (end > first) {
      faces.endFace();
    }
  }

  private void reportLines(AsciiStlPart[] parts) {
    BadLines malformed = new BadLines();
    boolean decimalCommas = false;
    long lines = 0;
    for (AsciiStlPart part : parts) {
      malformed.addAll(part.malformed, lines);
      lines += part.lines;
      decimalCommas |= part.hasDecimalCommas;
    }
    malformed.report(BadLines.MALFORMED, warnings);
    if (decimalCommas) {
      warnings.add(BadLines.DECIMAL_COMMAS);
    }
  }

  /** The parsed contents of one part of an ASCII STL file. Facets may span parts. */
  private static final class AsciiStlPart {
    final PointBatch vertices = new PointBatch(List.of(), 0);

    /** The vertex count at each keyword that starts or ends a facet. */
    final IntList breaks = new IntList();

    final BadLines malformed = new BadLines();
    final long lines;
    final boolean hasDecimalCommas;
    boolean hasStatements;
    boolean endsSolid;
    private final double[] position = new double[3];

    AsciiStlPart(LineScanner scanner, int part) {
      scanner.load(part, 0);
      while (scanner.nextLine()) {
        while (scanner.hasWord()) {
          readWord(scanner);
        }
      }
      lines = scanner.lineBreaks();
      hasDecimalCommas = scanner.sawDecimalComma();
    }

    private void readWord(LineScanner scanner) {
      if (skipKeyword(scanner, "vertex")) {
        readVertex(scanner);
      } else if (skipKeyword(scanner, "facet") || skipKeyword(scanner, "endloop")) {
        breaks.add(vertices.size());
        noteStatement(false);
      } else if (skipKeyword(scanner, "endsolid")
          || (skipKeyword(scanner, "end") && scanner.hasWord() && skipKeyword(scanner, "solid"))) {
        noteStatement(true);
        scanner.moveTo(scanner.lineEnd());
      } else if (skipKeyword(scanner, "solid")) {
        noteStatement(false);
        int name = scanner.position();
        // The rest of the line is the solid's name, unless the facets follow on the same line.
        if (scanner.rest().toLowerCase(Locale.ROOT).contains("endloop")) {
          scanner.moveTo(name);
          while (scanner.hasWord() && !skipKeyword(scanner, "facet")) {
            scanner.skipWord();
          }
        }
      } else {
        scanner.skipWord();
      }
    }

    private void noteStatement(boolean isEndOfSolid) {
      hasStatements = true;
      endsSolid = isEndOfSolid;
    }

    private void readVertex(LineScanner scanner) {
      noteStatement(false);
      boolean wasBad = scanner.sawBadNumber();
      int count = scanner.numbers(position, 3);
      if (count < 3 || (scanner.sawBadNumber() && !wasBad)) {
        malformed.add(scanner);
        position[2] = Double.NaN;
      }
      int index = vertices.size();
      vertices.reserve(index + 1);
      vertices.x()[index] = position[0];
      vertices.y()[index] = position[1];
      vertices.z()[index] = position[2];
      vertices.setSize(index + 1);
    }

    /** Moves past the word at the cursor if it is that keyword, in any letter case. */
    private static boolean skipKeyword(LineScanner scanner, String keyword) {
      byte[] bytes = scanner.bytes();
      int at = scanner.position();
      for (int i = 0; i < keyword.length(); i++) {
        if ((bytes[at++] | 0x20) != keyword.charAt(i)) {
          return false;
        }
      }
      if (!scanner.endsWord(at)) {
        return false;
      }
      scanner.moveTo(at);
      return true;
    }
  }
}
