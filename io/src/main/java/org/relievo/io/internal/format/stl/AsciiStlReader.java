package org.relievo.io.internal.format.stl;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.mesh.MeshAssembler;
import org.relievo.io.internal.format.mesh.PolygonList;
import org.relievo.io.internal.format.mesh.TextureCoordinates;
import org.relievo.io.internal.format.text.BadLines;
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
    Workers.configured()
        .forEach(
            parts.length,
            text::newScanner,
            (scanner, i) -> parts[i] = new AsciiStlPart(scanner, i));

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
      warnings.add(
          "the file seems to be cut off: it has no endsolid after "
              + StringUtils.pluralize(faces.count(), "whole facet", "whole facets"));
    }
    if (vertices.size() == 0) {
      throw file.error("the file has no whole facet; copy or export it again as STL");
    }
    reportLines(parts);
    NonFinitePoints.check(file, vertices, warnings);
    Mesh mesh =
        new MeshAssembler(vertices, new TextureCoordinates(), List.of())
            .assemble(List.of(faces), warnings);
    return new MemorySource(
        file.path().toString(), "STL, ASCII", vertices, mesh, null, List.copyOf(warnings));
  }

  /** Makes a face of the vertices before {@code end} that are not yet in a face. */
  private void endFace(int end) {
    int first = faces.cornerCount();
    if (end - first > PolygonList.MAX_CORNERS) {
      throw file.error(PolygonList.tooManyCornersMessage());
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
}
