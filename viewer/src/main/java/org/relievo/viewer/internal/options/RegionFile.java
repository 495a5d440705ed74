package org.relievo.viewer.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.util.Memo;
import org.relievo.io.internal.vector.GeoJsonPolygons;
import org.relievo.io.internal.vector.Polygon2D;
import org.relievo.processing.internal.scene.PolygonRegion;

/** The value of {@code --region}: a GeoJSON file, which is read once for each coordinate system. */
public final class RegionFile {
  private final String path;
  private final Memo<PolygonRegion> region = new Memo<>();

  RegionFile(String path) {
    this.path = path;
  }

  synchronized PolygonRegion in(@Nullable Crs crs) {
    return region.get(() -> read(crs), Optional.ofNullable(crs));
  }

  private PolygonRegion read(@Nullable Crs crs) {
    List<String> warnings = new ArrayList<>();
    List<Polygon2D> polygons = GeoJsonPolygons.read(InputPaths.pathOf(path), crs, warnings::add);
    return new PolygonRegion(path, polygons, warnings);
  }
}
