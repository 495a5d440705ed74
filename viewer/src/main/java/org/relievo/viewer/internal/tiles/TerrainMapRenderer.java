package org.relievo.viewer.internal.tiles;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.PixelSink;
import org.relievo.io.internal.image.PixelType;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.terrain.TerrainKernel;
import org.relievo.processing.internal.terrain.TerrainKernel.HillshadeLight;
import org.relievo.processing.internal.terrain.TerrainModel;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.shaders.internal.effect.LogAverageLuminance;
import org.relievo.viewer.internal.options.LightOptions;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** A map of one terrain product. */
final class TerrainMapRenderer implements MapRenderer {
  private static final int PIECE = 2048;

  private final TerrainModel terrain;
  private final RasterGrid grid;
  private final TerrainProduct product;
  private final HillshadeLight hillshadeLight;
  private final double heightScale;
  private final Workers workers;

  /** The longest side of a triangle is 0 if it is to be chosen. */
  TerrainMapRenderer(
      MapScene.MapStatistics map,
      RasterGrid grid,
      TerrainProduct product,
      double longest,
      Settings settings) {
    this.grid = grid;
    this.product = product;
    terrain =
        new TerrainModel(
            map.statistics(),
            map.points(),
            MachineSettings.of(settings).memory(),
            new TerrainModel.SurfaceRequest(
                product == TerrainProduct.DSM,
                settings.orNull(Options.CLASS),
                grid.resolution(),
                longest));
    hillshadeLight =
        new HillshadeLight(
            settings.get(LightOptions.AZIMUTH).orElse(315.0),
            settings.get(LightOptions.ELEVATION).orElse(45.0),
            settings.get(Options.EXAGGERATION));
    heightScale = product.isHeight() ? map.statistics().scene().frame().heightScale() : 1;
    workers = map.points().job().workers();
  }

  @Override
  public PixelType type() {
    return product.isShading() ? PixelType.GRAY : PixelType.FLOAT;
  }

  @Override
  public double reach() {
    return terrain.reach() + product.kernelRadius() * grid.resolution();
  }

  @Override
  public String decisions() {
    return terrain.decisions();
  }

  @Override
  public List<String> warnings() {
    return terrain.warnings();
  }

  @Override
  public void draw(
      PixelRect area, LogAverageLuminance exposure, PixelSink sink, Progress progress) {
    List<PixelRect> pieces = area.split(PIECE, PIECE);
    for (int i = 0; i < pieces.size(); i++) {
      int done = i;
      PixelRect piece = pieces.get(i);
      Progress counted =
          pieces.size() == 1
              ? progress
              : (step, part, parts) -> progress.report("Mapping", done, pieces.size());
      sink.write(
          piece,
          pixels(
              piece,
              new TerrainKernel(
                  terrain.heights(grid.subGrid(piece.expand(product.kernelRadius())), counted),
                  product,
                  hillshadeLight)));
    }
  }

  private byte[] pixels(PixelRect piece, TerrainKernel terrainKernel) {
    ByteBuffer pixels =
        ByteBuffer.allocate((int) piece.area() * type().bytesPerPixel())
            .order(ByteOrder.LITTLE_ENDIAN);
    workers.forEach(
        piece.height(),
        row -> {
          for (int column = 0; column < piece.width(); column++) {
            double value =
                terrainKernel.valueAt(
                    column + product.kernelRadius(), row + product.kernelRadius());
            int at = row * piece.width() + column;
            if (product.isShading()) {
              pixels.put(at, Double.isNaN(value) ? 0 : (byte) Math.round(1 + 254 * value));
            } else {
              pixels.putFloat(
                  4 * at,
                  Double.isNaN(value) ? PixelType.FLOAT_NO_DATA : (float) (value / heightScale));
            }
          }
        });
    return pixels.array();
  }
}
