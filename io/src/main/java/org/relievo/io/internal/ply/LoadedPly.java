package org.relievo.io.internal.ply;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.MemorySource;
import org.relievo.io.internal.mesh.MeshAssembler;
import org.relievo.io.internal.mesh.NonFinitePoints;

/** A PLY file read into memory from start to end, as a mesh has to be. */
final class LoadedPly {
  private final InputFile file;
  private final PlyHeader header;
  private final Extent extent;
  private final Defects defects = new Defects();
  private final FaceReader faces;
  private PointBatch vertices;

  LoadedPly(InputFile file, PlyHeader header, VertexLayout layout, Records records) {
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
        vertices = records.readVertices(layout, defects);
        extent.found(vertices.size());
      } else if (element.isFaces() && !element.isEmpty()) {
        extent.found(faces.read(element, records));
      } else {
        extent.found(records.skipRecords(element, element.count()));
      }
    }
    extent.finish(file, records.hasMore());
  }

  /** Makes the source, and closes the file. */
  PointSource toSource() {
    NonFinitePoints.requireSomeFinite(file, defects.nonFinite, vertices.size());
    List<String> warnings = new ArrayList<>(header.warnings());
    extent.report(warnings);
    defects.report(vertices.size(), warnings);
    Mesh mesh =
        new MeshAssembler(vertices, faces.coordinates(), List.of())
            .assemble(List.of(faces.faces()), warnings);
    file.close();
    return new MemorySource(
        file.path().toString(), header.format(), vertices, mesh, null, List.copyOf(warnings));
  }
}
