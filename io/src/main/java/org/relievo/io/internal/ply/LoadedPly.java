package org.relievo.io.internal.ply;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.MemorySource;

/** A PLY file read into memory from start to end, as a mesh has to be. */
final class LoadedPly {
  private final InputFile file;
  private final PlyHeader header;
  private final Extent extent;
  private final Defects defects;
  private final FaceReader faces;
  private final boolean hasMoreData;
  private PointBatch vertices;

  LoadedPly(
      InputFile file, PlyHeader header, VertexLayout layout, Records records, Defects defects) {
    this.defects = defects;
    this.file = file;
    this.header = header;
    extent = new Extent(header);
    faces = new FaceReader(file);
    vertices = new PointBatch(layout.attributes(), 0);
    for (int i = 0; i < header.elements().size(); i++) {
      Element element = header.elements().get(i);
      if (extent.isCutOff()) {
        extent.found(0);
      } else if (i == header.vertexElement()) {
        vertices = records.readVertices(layout);
        extent.found(vertices.size());
      } else if (element.isFaces() && !element.isEmpty()) {
        extent.found(faces.read(element, records));
      } else {
        extent.found(records.skipRecords(element, element.count()));
      }
    }
    hasMoreData = records.hasMore();
  }

  /** Whether the data is just what the header declares. */
  boolean isFlawless() {
    return !extent.isCutOff() && !hasMoreData && !defects.hasBadLines();
  }

  /** Makes the source, and closes the file. */
  PointSource toSource() {
    extent.finish(file, hasMoreData);
    defects.requireSomeFinite(file, vertices.size());
    List<String> warnings = new ArrayList<>(header.warnings());
    extent.report(warnings);
    defects.report(vertices.size(), warnings);
    Mesh mesh =
        new Appearance(vertices, faces, warnings).assemble(file.path(), header.textureFiles());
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
