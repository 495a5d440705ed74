package org.relievo.viewer.internal.render;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.geo.Georeference;
import org.relievo.io.internal.geo.MapGrid;
import org.relievo.io.internal.geo.Sidecars;
import org.relievo.io.internal.image.PictureFormat;
import org.relievo.io.internal.pixel.PixelSink;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.settings.UsageException;

/** A picture's file, which is checked before the work begins, and appears whole or not at all. */
public final class PictureFile implements Renderer.Destination, AutoCloseable {
  private final PictureFormat format;
  private final OutputFile out;
  private final Sidecars sidecars;
  private final Settings settings;
  private final @Nullable String view;

  private PictureFile(PictureFormat format, Path path, Settings settings, @Nullable String view) {
    this.format = format;
    this.settings = settings;
    this.view = view;
    out = OutputFile.create(path);
    sidecars = new Sidecars(path);
  }

  /** Starts a file. A PNG carries the view, which is JSON or null. */
  public static PictureFile create(Path path, Settings asked, @Nullable String view) {
    PictureFormat format = PictureFormat.of(path);
    if (format == null) {
      throw new UsageException(path + ": not a picture format; end the name in .png, .jpg or .tif");
    }
    if (asked.get(Table.BACKGROUND) == 0 && !format.holdsAlpha()) {
      throw new UsageException(path + ": a JPEG cannot be transparent; end the name in .png");
    }
    boolean clear = Paper.isMap(asked) && format.holdsAlpha();
    return new PictureFile(
        format,
        path,
        Paper.applied(clear ? Paper.unlessSet(asked, Table.BACKGROUND, "transparent") : asked),
        view);
  }

  /** Those to draw it with. */
  public Settings settings() {
    return settings;
  }

  @Override
  public PixelSink open(Plate plate, Scene scene, List<String> warnings) {
    MapGrid grid = plate.map();
    Georeference place = grid == null ? null : new Georeference(grid, Maps.crsOf(scene, warnings));
    if (place != null) {
      sidecars.place(place).forEach(warning -> warnings.add(out.path() + ": " + warning));
    }
    PictureFormat.Header header =
        new PictureFormat.Header(
            plate.lens().width(),
            plate.lens().height(),
            settings.get(Table.BACKGROUND) == 0,
            Paper.dpi(settings),
            place,
            view);
    return format.start(header, out, Machine.workers(settings));
  }

  /** As {@link OutputFile#seal}. */
  public void seal() {
    out.seal();
  }

  public void commit() {
    out.commit();
    sidecars.commit();
  }

  @Override
  public void close() {
    out.close();
    sidecars.close();
  }
}
