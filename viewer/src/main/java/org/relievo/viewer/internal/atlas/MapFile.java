package org.relievo.viewer.internal.atlas;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.Workers;
import org.relievo.io.internal.geo.Georeference;
import org.relievo.io.internal.geo.MapGrid;
import org.relievo.io.internal.geo.Sidecars;
import org.relievo.io.internal.image.PictureFormat;
import org.relievo.io.internal.image.TiffWriter;
import org.relievo.io.internal.pixel.PixelSink;
import org.relievo.io.internal.pixel.Rect;
import org.relievo.processing.internal.relief.Product;
import org.relievo.shaders.internal.effect.LogAverage;
import org.relievo.viewer.internal.render.Machine;
import org.relievo.viewer.internal.render.Maps;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.settings.UsageException;

/** A GeoTIFF of part of a map, which appears whole or not at all. */
public final class MapFile implements AutoCloseable {
  private final OutputFile out;
  private final Sidecars sidecars;
  private boolean empty = true;

  /** Starts the file, so that a wrong name fails before the work. */
  public MapFile(Path path) {
    if (PictureFormat.of(path) != PictureFormat.TIFF) {
      throw new UsageException(path + ": terrain is written as GeoTIFF; end the name in .tif");
    }
    out = OutputFile.create(path);
    sidecars = new Sidecars(path);
  }

  /** Writes the whole of a scene's product, and returns the warnings. */
  public List<String> writeRelief(
      List<PointSource> sources,
      Product product,
      double longest,
      Settings settings,
      Progress progress) {
    Workers workers = Machine.workers(settings);
    Digester digester = Digester.of(sources, settings, product);
    Atlas atlas =
        Atlas.of(
            digester,
            layer ->
                digester.digest(
                    layer,
                    workers,
                    (step, done, total) ->
                        progress.report(step, layer * total + done, sources.size() * total)),
            workers);
    List<String> warnings = new ArrayList<>(atlas.warnings());
    Scene scene = atlas.scene();
    MapGrid grid =
        Maps.gridOf(
            scene,
            atlas.feed().extents(),
            atlas.summary().subject(settings).bulk(),
            settings.get(Table.RESOLUTION).orElseThrow(),
            warnings);
    ReliefMap map = new ReliefMap(atlas, grid, product, longest, settings);
    warnings.addAll(map.warnings());
    write(
        map,
        new Georeference(grid, Maps.crsOf(scene, warnings)),
        grid.pixels(),
        new LogAverage(0, 0),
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
  public void write(
      Mapmaker map,
      Georeference whole,
      Rect area,
      LogAverage exposure,
      Workers workers,
      Progress progress) {
    Georeference place = new Georeference(whole.grid().part(area), whole.crs());
    sidecars.place(place);
    TiffWriter tiff = new TiffWriter(out, place.grid().pixels(), map.type(), 0, place, workers);
    PixelSink sink =
        (piece, pixels) -> {
          empty = empty && !map.type().holdsData(pixels);
          tiff.write(
              new Rect(piece.x() - area.x(), piece.y() - area.y(), piece.width(), piece.height()),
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
    out.seal();
    out.commit();
    sidecars.commit();
  }

  @Override
  public void close() {
    out.close();
    sidecars.close();
  }
}
