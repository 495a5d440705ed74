package org.relievo.viewer.internal.tiles;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.image.Georeference;
import org.relievo.io.internal.image.ImageFormat;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.PixelSink;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.image.SidecarFiles;
import org.relievo.io.internal.image.TiffWriter;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.UsageException;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.shaders.internal.effect.LogAverageLuminance;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.output.MapGrids;

/** A GeoTIFF of part of a map, which appears whole or not at all. */
public final class GeoTiffFile implements AutoCloseable {
  private final OutputFile out;
  private final SidecarFiles sidecarFiles;
  private boolean empty = true;

  /** Starts the file, so that a wrong name fails before the work. */
  public GeoTiffFile(Path path) {
    if (ImageFormat.of(path) != ImageFormat.TIFF) {
      throw new UsageException(path + ": terrain is written as GeoTIFF; end the name in .tif");
    }
    out = OutputFile.create(path);
    sidecarFiles = new SidecarFiles(path);
  }

  /** Writes the whole of a scene's product, and returns the warnings. */
  public List<String> writeRelief(
      List<Layer> layers,
      TerrainProduct product,
      double longest,
      Settings settings,
      Progress progress) {
    MapScene mapScene = MapScene.of(layers, settings, product);
    Workers workers = mapScene.job().workers();
    MapScene.MapStatistics merged =
        mapScene.merge(
            layer ->
                mapScene.readFile(
                    layer,
                    workers,
                    (step, done, total) ->
                        progress.report(step, layer * total + done, layers.size() * total)));
    List<String> warnings = new ArrayList<>(merged.warnings());
    Scene scene = mapScene.scene();
    RasterGrid grid =
        MapGrids.gridOf(
            merged.statistics(),
            merged.points().partBounds().bounds(),
            settings.get(Options.RESOLUTION).orElseThrow(),
            warnings);
    TerrainMapRenderer map = new TerrainMapRenderer(merged, grid, product, longest, settings);
    warnings.addAll(map.warnings());
    write(
        map,
        new Georeference(grid, MapGrids.crsOf(scene, warnings)),
        grid.pixels(),
        new LogAverageLuminance(0, 0),
        workers,
        progress);
    if (empty) {
      throw new RelievoException(
          scene.name()
              + ": its points enclose no pixel of a surface; choose a finer --resolution or a longer --max-edge");
    }
    return warnings;
  }

  /** Writes an area of the map that lies at a place. */
  void write(
      MapRenderer map,
      Georeference whole,
      PixelRect area,
      LogAverageLuminance exposure,
      Workers workers,
      Progress progress) {
    Georeference place = new Georeference(whole.grid().subGrid(area), whole.crs());
    sidecarFiles.addGeoreference(place);
    TiffWriter tiff = new TiffWriter(out, place.grid().pixels(), map.type(), 0, place, workers);
    PixelSink sink =
        (piece, pixels) -> {
          empty = empty && !map.type().hasData(pixels);
          tiff.write(
              new PixelRect(
                  piece.x() - area.x(), piece.y() - area.y(), piece.width(), piece.height()),
              pixels);
        };
    map.draw(area, exposure, sink, progress);
    tiff.finish();
  }

  /** Whether no pixel has data. */
  public boolean isEmpty() {
    return empty;
  }

  public void commit() {
    out.syncAndClose();
    out.commit();
    sidecarFiles.commit();
  }

  @Override
  public void close() {
    out.close();
    sidecarFiles.close();
  }
}
