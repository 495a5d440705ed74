package org.relievo.viewer.internal.options;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.util.Memo;
import org.relievo.io.internal.vector.GeoJsonPolygons;
import org.relievo.processing.internal.scene.PolygonRegion;

/** The value of {@code --region}: a GeoJSON file, which is read once for each coordinate system. */
public final class RegionFile {
  private final String path;
  private final Memo<PolygonRegion> region = new Memo<>();

  RegionFile(String path) {
    this.path = path;
  }

  synchronized PolygonRegion in(@Nullable Crs crs) {
    return region.get(
        () -> new PolygonRegion(GeoJsonPolygons.read(InputPaths.pathOf(path), crs, warning -> {})),
        Optional.ofNullable(crs));
  }
}
