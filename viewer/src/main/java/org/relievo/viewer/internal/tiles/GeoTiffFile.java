package org.relievo.viewer.internal.tiles;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.image.Georeference;
import org.relievo.io.internal.image.ImageFormat;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.PixelSink;
import org.relievo.io.internal.image.RasterCrs;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.image.SidecarFiles;
import org.relievo.io.internal.image.TiffWriter;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.SpillStore;
import org.relievo.io.internal.util.UsageException;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.shaders.internal.effect.LogAverageLuminance;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.output.MapGrids;

/** Writes all or part of a map as a GeoTIFF, atomically. */
public final class GeoTiffFile implements AutoCloseable {
  private final OutputFile out;
  private final SidecarFiles sidecarFiles;
  private boolean empty = true;

  /** Creates the file at once, so that a bad name fails before any work is done. */
  public GeoTiffFile(Path path) {
    if (ImageFormat.of(path) != ImageFormat.TIFF) {
      throw new UsageException(path + ": terrain is written as GeoTIFF; end the name in .tif");
    }
    sidecarFiles = new SidecarFiles(path);
    out = OutputFile.create(path);
  }

  /** Writes a terrain product for the whole scene, and returns the warnings. */
  public List<String> writeRelief(
      List<Layer> layers,
      TerrainProduct product,
      double maxEdge,
      Settings settings,
      Progress progress) {
    MapScene mapScene = MapScene.of(layers, settings, product);
    try (SpillStore spill = new SpillStore(0, null)) {
      MapScene.MapStatistics map =
          mapScene.readAll(MachineSettings.of(settings).memory(), spill, progress);
      return writeRelief(map, product, maxEdge, settings, progress);
    }
  }

  private List<String> writeRelief(
      MapScene.MapStatistics merged,
      TerrainProduct product,
      double maxEdge,
      Settings settings,
      Progress progress) {
    Workers workers = merged.points().job().workers();
    List<String> warnings = new ArrayList<>(merged.warnings());
    Scene scene = merged.points().scene();
    BoundingBox bounds = merged.points().partBounds().bounds();
    double resolution = settings.get(Options.RESOLUTION).orElseThrow();
    RasterGrid grid = MapGrids.gridOf(merged.statistics(), bounds, resolution, warnings);
    grid = MapGrids.forTerrain(grid, scene, bounds, maxEdge);
    TerrainMapRenderer map = new TerrainMapRenderer(merged, grid, product, maxEdge, settings);
    warnings.addAll(map.warnings());
    RasterCrs crs = MapGrids.crsOf(scene, warnings);
    Georeference whole =
        new Georeference(grid, product.isElevation() ? crs.withHeights(scene.crs()) : crs);
    write(
        map,
        whole,
        grid.pixels(),
        List.of(grid.pixels()),
        new LogAverageLuminance(0, 0),
        workers,
        progress);
    if (empty) {
      throw new RelievoException(
          scene.name()
              + ": the surface through its points covers no pixel; choose a finer --resolution or a longer --max-edge");
    }
    return warnings;
  }

  /**
   * Writes one area of the map, given the georeference of the whole map.
   *
   * @param pieces the parts of the area to draw, as {@link TileCoverage} gives them
   */
  void write(
      MapRenderer map,
      Georeference whole,
      PixelRect area,
      List<PixelRect> pieces,
      LogAverageLuminance luminance,
      Workers workers,
      Progress progress) {
    Georeference georeference = new Georeference(whole.grid().subGrid(area), whole.crs());
    sidecarFiles.addGeoreference(georeference);
    TiffWriter tiff =
        new TiffWriter(out, georeference.grid().pixels(), map.type(), 0, georeference, workers);
    PixelSink sink =
        (piece, pixels) -> {
          empty = empty && !map.type().hasData(pixels);
          int x = piece.x() - area.x();
          int y = piece.y() - area.y();
          tiff.write(new PixelRect(x, y, piece.width(), piece.height()), pixels);
        };
    pieces.forEach(piece -> map.draw(piece, luminance, sink, progress));
    if (!pieces.contains(area)) {
      fillBackground(map, area, pieces, luminance, sink);
    }
    tiff.finish();
  }

  /** Fills the blocks between the pieces with copies of one of their pixels. */
  private static void fillBackground(
      MapRenderer map,
      PixelRect area,
      List<PixelRect> pieces,
      LogAverageLuminance luminance,
      PixelSink sink) {
    List<PixelRect> blocks = area.split(TileCoverage.BLOCK, TileCoverage.BLOCK);
    blocks.removeIf(block -> pieces.stream().anyMatch(piece -> piece.intersect(block).area() > 0));
    int bytes = map.type().bytesPerPixel();
    byte[] background = new byte[TileCoverage.BLOCK * TileCoverage.BLOCK * bytes];
    PixelSink repeat =
        (pixel, value) -> {
          for (int at = 0; at < background.length; at++) {
            background[at] = value[at % bytes];
          }
        };
    map.draw(
        new PixelRect(blocks.get(0).x(), blocks.get(0).y(), 1, 1),
        luminance,
        repeat,
        Progress.NONE);
    blocks.forEach(
        block -> sink.write(block, Arrays.copyOf(background, (int) block.area() * bytes)));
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
