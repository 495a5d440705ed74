package org.relievo.viewer.internal.render.output;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.image.Georeference;
import org.relievo.io.internal.image.ImageFormat;
import org.relievo.io.internal.image.ImageFormat.ImageMetadata;
import org.relievo.io.internal.image.PixelSink;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.image.SidecarFiles;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.UsageException;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.options.PrintSettings;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.RenderSettings;

/** A picture's output file. It is checked before rendering, and appears whole or not at all. */
public final class PictureFile implements Renderer.PictureDestination, AutoCloseable {
  private static final double MAX_PIXELS = 2e11;

  private final ImageFormat format;
  private final OutputFile out;
  private final SidecarFiles sidecars;
  private final RenderSettings settings;
  private final @Nullable String view;

  private PictureFile(
      ImageFormat format, Path path, RenderSettings settings, @Nullable String view) {
    this.format = format;
    this.settings = settings;
    this.view = view;
    sidecars = new SidecarFiles(path);
    out = OutputFile.create(path);
  }

  /** Starts a file. The view, which is JSON or null, is embedded in a PNG. */
  public static PictureFile create(Path path, Settings requested, @Nullable String view) {
    ImageFormat format = ImageFormat.of(path);
    if (format == null) {
      throw new UsageException(path + ": not a picture format; end the name in .png, .jpg or .tif");
    }
    if (requested.get(Options.BACKGROUND) == 0 && !format.supportsAlpha()) {
      throw new UsageException(path + ": a JPEG cannot be transparent; end the name in .png");
    }
    boolean transparent = PrintSettings.of(requested).isMap() && format.supportsAlpha();
    Settings drawn =
        transparent ? requested.withDefault(Options.BACKGROUND, "transparent") : requested;
    RenderSettings settings = RenderSettings.forOutput(drawn);
    if (!settings.print().decidesSize()) {
      PictureSize size = settings.camera().size();
      checkSize(path, size.width() * settings.scale(), size.height() * settings.scale());
    }
    return new PictureFile(format, path, settings, view);
  }

  private static void checkSize(Path path, double width, double height) {
    if (width * height > MAX_PIXELS) {
      throw new RelievoException(
          String.format(
              Locale.ROOT,
              "%s: %.0f x %.0f pixels are over the limit of 200 billion; choose a smaller picture",
              path,
              width,
              height));
    }
  }

  /** The settings to draw the picture with. */
  public RenderSettings settings() {
    return settings;
  }

  @Override
  public PixelSink open(RenderTarget target, Scene scene, List<String> warnings) {
    checkSize(out.path(), target.viewport().width(), target.viewport().height());
    RasterGrid grid = target.map();
    Georeference georeference =
        grid == null ? null : new Georeference(grid, MapGrids.crsOf(scene, warnings));
    if (georeference != null) {
      sidecars
          .addGeoreference(georeference)
          .forEach(warning -> warnings.add(out.path() + ": " + warning));
    }
    Viewport size = target.viewport();
    boolean alpha = settings.background() == 0;
    ImageMetadata metadata =
        new ImageMetadata(
            size.width(), size.height(), alpha, settings.print().dpi(), georeference, view);
    return format.start(metadata, out, settings.machine().workers());
  }

  /** Flushes and closes the file without committing it; see {@link OutputFile#syncAndClose}. */
  public void syncAndClose() {
    out.syncAndClose();
    sidecars.syncAndClose();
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
