package org.relievo.io.internal.format.geotiff;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.crs.ReprojectedSource;
import org.relievo.io.internal.util.BoundingBox;

/** The file of a digital elevation model (DEM), and where its cells lie. It holds nothing open. */
public record DemFile(Path path, GeoTransform transform, int columns, int rows) {
  /** A source whose points may be the cells of a DEM. */
  public interface DemHolder {
    /** The DEM, or null if the points are something else. */
    @Nullable DemFile dem();
  }

  /** The DEM whose cells are a source's points; null if there is none, or they have been moved. */
  public static @Nullable DemFile of(PointSource source) {
    PointSource opened =
        source instanceof ReprojectedSource other && !other.movesPoints()
            ? other.original()
            : source;
    return opened instanceof DemHolder holder ? holder.dem() : null;
  }

  /** The box around its cells, at a height of 0. */
  public BoundingBox bounds() {
    return transform.bounds(columns, rows);
  }
}
