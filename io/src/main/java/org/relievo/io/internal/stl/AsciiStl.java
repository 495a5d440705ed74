package org.relievo.io.internal.stl;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.MemorySource;
import org.relievo.io.internal.Workers;
import org.relievo.io.internal.mesh.Faces;
import org.relievo.io.internal.mesh.MeshAssembler;
import org.relievo.io.internal.mesh.NonFinitePoints;
import org.relievo.io.internal.mesh.TextureCoordinates;
import org.relievo.io.internal.text.BadLines;
import org.relievo.io.internal.text.TextFile;
import org.relievo.io.internal.text.Words;

/** Parses an ASCII STL file on all cores, and joins its parts. */
final class AsciiStl {
  private final InputFile file;
  private final Faces faces = new Faces();
  private final List<String> warnings = new ArrayList<>();

  private AsciiStl(InputFile file) {
    this.file = file;
  }

  static PointSource read(InputFile file) {
    TextFile text = TextFile.of(file);
    AsciiPart[] parts = new AsciiPart[text.partCount()];
    Workers.allCores()
        .forEach(
            parts.length, text::newScanner, (scanner, i) -> parts[i] = new AsciiPart(scanner, i));
    return new AsciiStl(file).join(parts);
  }

  private PointSource join(AsciiPart[] parts) {
    long count = 0;
    for (AsciiPart part : parts) {
      count += part.vertices.size();
    }
    if (count > Integer.MAX_VALUE - 8) {
      throw new OutOfMemoryError("more vertices than an array holds");
    }
    PointBatch vertices = new PointBatch(List.of(), (int) count);
    boolean ended = false;
    for (AsciiPart part : parts) {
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
      warnings.add(
          "the file seems to be cut off: it has no endsolid after "
              + Words.count(faces.count(), "whole facet", "whole facets"));
    }
    if (vertices.size() == 0) {
      throw file.error("the file has no whole facet; copy or export it again as STL");
    }
    reportLines(parts);
    int nonFinite = NonFinitePoints.count(vertices);
    NonFinitePoints.requireSomeFinite(file, nonFinite, vertices.size(), warnings);
    NonFinitePoints.report(nonFinite, vertices.size(), warnings);
    Mesh mesh =
        new MeshAssembler(vertices, new TextureCoordinates(), List.of())
            .assemble(List.of(faces), warnings);
    return new MemorySource(
        file.path().toString(), "STL, ASCII", vertices, mesh, null, List.copyOf(warnings));
  }

  /** Makes a face of the vertices up to that one which are in none yet. */
  private void endFace(int end) {
    int first = faces.cornerCount();
    if (end - first > Faces.MAX_CORNERS) {
      throw file.error(Faces.tooManyCorners());
    }
    for (int vertex = first; vertex < end; vertex++) {
      faces.addCorner(vertex);
    }
    if (end > first) {
      faces.endFace();
    }
  }

  private void reportLines(AsciiPart[] parts) {
    BadLines malformed = new BadLines();
    boolean decimalCommas = false;
    long lines = 0;
    for (AsciiPart part : parts) {
      malformed.addAll(part.malformed, lines);
      lines += part.lines;
      decimalCommas |= part.hasDecimalCommas;
    }
    malformed.report(BadLines.MALFORMED, warnings);
    if (decimalCommas) {
      warnings.add(BadLines.DECIMAL_COMMAS);
    }
  }
}
