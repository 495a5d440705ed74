package org.relievo.io.internal.format.ply;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.MemorySource;

/** Reads a whole PLY file into memory, as is necessary for a mesh. */
final class InMemoryPly {
  private final InputFile file;
  private final PlyHeader header;
  private final PlyRecordCounts counts;
  private final PlyDefects defects;
  private final PlyFaceReader faces;
  private final boolean hasMoreData;
  private PointBatch vertices;

  InMemoryPly(
      InputFile file,
      PlyHeader header,
      PlyVertexLayout layout,
      PlyRecordReader records,
      PlyDefects defects) {
    this.defects = defects;
    this.file = file;
    this.header = header;
    counts = new PlyRecordCounts(header);
    faces = new PlyFaceReader(file);
    vertices = new PointBatch(layout.attributes(), 0);
    for (int i = 0; i < header.elements().size(); i++) {
      PlyElement element = header.elements().get(i);
      if (counts.isTruncated()) {
        counts.addElement(0);
      } else if (i == header.vertexElement()) {
        vertices = records.readVertices(layout);
        counts.addElement(vertices.size());
      } else if (element.isFaces() && !element.isEmpty()) {
        counts.addElement(faces.read(element, records));
      } else {
        counts.addElement(records.skipRecords(element, element.count()));
      }
    }
    hasMoreData = records.hasMore();
  }

  /** Whether the data is just what the header declares. */
  boolean matchesHeader() {
    return !counts.isTruncated() && !hasMoreData && !defects.hasBadLines();
  }

  /** Makes the source, and closes the file. */
  PointSource toSource() {
    counts.finish(file, hasMoreData);
    defects.requireSomeFinite(file, vertices.size());
    List<String> warnings = new ArrayList<>(header.warnings());
    counts.report(warnings);
    defects.report(vertices.size(), warnings);
    Mesh mesh =
        new PlyMeshBuilder(vertices, faces, warnings).assemble(file.path(), header.textureFiles());
    file.close();
    return new MemorySource(
        file.path().toString(),
        header.format(),
        mesh == null ? vertices : mesh.vertices(),
        mesh,
        null,
        List.copyOf(warnings));
  }
}
