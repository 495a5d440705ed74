package org.relievo.io.internal.format.geotiff;

import java.io.Reader;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Mesh;
import org.relievo.io.PointSource;
import org.relievo.io.internal.crs.ReprojectedSource;
import org.relievo.io.internal.source.ForwardingSource;
import org.relievo.io.internal.source.MemorySource;

/**
 * Turns DEMs into closed surfaces for drawing and measuring. As bare points, their cells would
 * leave walls and cliffs open. Files and maps are written from the cells themselves.
 */
public final class DemSurfaces {
  /** The most cells that a scene's DEMs may have in all, to be held in memory as meshes. */
  private static final long MAX_MESH_CELLS = 1 << 22;

  /**
   * The heap that a cell needs as two triangles, with all that drawing them takes and room to
   * spare.
   */
  private static final int HEAP_PER_CELL = 400;

  private DemSurfaces() {}

  /** The same sources, with each DEM as a mesh if all of them fit in memory. */
  public static List<PointSource> of(List<PointSource> sources) {
    return of(sources, List.of());
  }

  /** The same for sources that are added to a scene which already has some. */
  public static List<PointSource> of(List<PointSource> added, List<PointSource> staying) {
    List<PointSource> dems =
        Stream.concat(added.stream(), staying.stream()).filter(GeoTiffFormat::isDem).toList();
    long cells = dems.stream().mapToLong(PointSource::estimatedPoints).sum();
    if (dems.isEmpty()
        || cells > Math.min(MAX_MESH_CELLS, Runtime.getRuntime().maxMemory() / HEAP_PER_CELL)) {
      return added;
    }
    return added.stream().map(source -> surfaceOf(source, dems)).toList();
  }

  /** Any reprojection stays outermost, since exports and caches look for it there. */
  private static PointSource surfaceOf(PointSource source, List<PointSource> dems) {
    PointSource cells = original(source);
    DemFile dem = DemFile.of(cells);
    if (dem == null || source.mesh() != null) {
      return source;
    }
    DemMeshBuilder builder = new DemMeshBuilder(dem, cells);
    dems.stream()
        .map(DemSurfaces::original)
        .filter(other -> Objects.equals(other.crs(), cells.crs()))
        .flatMap(other -> Stream.ofNullable(DemFile.of(other)))
        .sorted(Comparator.comparing(DemFile::path))
        .forEach(builder::joinTo);
    Mesh mesh = builder.build();
    if (mesh.triangleCount() == 0) {
      return source;
    }
    PointSource surface = new DemMeshSource(cells, mesh);
    return source instanceof ReprojectedSource moved ? moved.appliedTo(surface) : surface;
  }

  private static PointSource original(PointSource source) {
    return source instanceof ReprojectedSource moved ? moved.original() : source;
  }

  private static final class DemMeshSource extends ForwardingSource implements DemFile.DemHolder {
    private final MemorySource vertices;

    DemMeshSource(PointSource cells, Mesh mesh) {
      super(cells);
      vertices = MemorySource.ofMesh(cells.name(), mesh);
    }

    @Override
    public @Nullable DemFile dem() {
      return DemFile.of(wrapped);
    }

    @Override
    public long estimatedPoints() {
      return vertices.estimatedPoints();
    }

    @Override
    public int partCount() {
      return vertices.partCount();
    }

    @Override
    public Reader reader(Collection<String> attributeNames) {
      return vertices.reader(attributeNames);
    }

    @Override
    public @Nullable Mesh mesh() {
      return vertices.mesh();
    }

    @Override
    public List<String> warnings() {
      return wrapped.warnings();
    }

    @Override
    public void close() {
      wrapped.close();
    }
  }
}
