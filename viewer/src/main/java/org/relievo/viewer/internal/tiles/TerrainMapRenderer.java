package org.relievo.viewer.internal.tiles;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.relievo.io.internal.image.PixelRect;
import org.relievo.io.internal.image.PixelSink;
import org.relievo.io.internal.image.PixelType;
import org.relievo.io.internal.image.RasterGrid;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.processing.internal.terrain.GridDistortion;
import org.relievo.processing.internal.terrain.TerrainKernel;
import org.relievo.processing.internal.terrain.TerrainKernel.HillshadeLight;
import org.relievo.processing.internal.terrain.TerrainModel;
import org.relievo.processing.internal.terrain.TerrainModel.SurfaceRequest;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.shaders.internal.effect.LogAverageLuminance;
import org.relievo.viewer.internal.options.LightOptions;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** Draws a map of one terrain product, such as a DEM or a hillshade. */
final class TerrainMapRenderer implements MapRenderer {
  private static final int BLOCK_SIZE = 2048;

  private final TerrainModel terrain;
  private final RasterGrid grid;
  private final TerrainProduct product;
  private final HillshadeLight light;
  private final WorkingFrame frame;

  /** Working units in one of a pixel's. Heights are the file's z, and relief is positive upward. */
  private final double valueScale;

  private final Workers workers;

  /** {@code maxEdge} is the longest side of a triangle, or 0 to choose it automatically. */
  TerrainMapRenderer(
      MapScene.MapStatistics map,
      RasterGrid grid,
      TerrainProduct product,
      double maxEdge,
      Settings settings) {
    this.grid = grid;
    this.product = product;
    SurfaceRequest request =
        new SurfaceRequest(
            product == TerrainProduct.DSM,
            settings.orNull(Options.CLASS),
            grid.resolution(),
            maxEdge);
    MemoryBudget memory = MachineSettings.of(settings).memory();
    terrain = new TerrainModel(map.statistics(), map.points(), memory, request);
    light =
        new HillshadeLight(
            settings.get(LightOptions.AZIMUTH).orElse(315.0),
            settings.get(LightOptions.ELEVATION).orElse(45.0),
            settings.get(Options.EXAGGERATION));
    frame = map.statistics().scene().frame();
    valueScale =
        product == TerrainProduct.LOCAL_RELIEF
            ? frame.heightScale()
            : product.isHeight() ? frame.zScale() : 1;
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
  public String globalParameters() {
    return terrain.globalParameters();
  }

  @Override
  public List<String> warnings() {
    return terrain.warnings();
  }

  @Override
  public void draw(
      PixelRect area, LogAverageLuminance luminance, PixelSink sink, Progress progress) {
    List<PixelRect> blocks = area.split(BLOCK_SIZE, BLOCK_SIZE);
    for (int i = 0; i < blocks.size(); i++) {
      int done = i;
      PixelRect block = blocks.get(i);
      Progress blockProgress =
          blocks.size() == 1
              ? progress
              : (step, part, parts) -> progress.report("Mapping", done, blocks.size());
      RasterGrid padded = grid.subGrid(block.expand(product.kernelRadius()));
      TerrainKernel kernel =
          new TerrainKernel(
              terrain.heights(padded, blockProgress),
              product,
              light,
              GridDistortion.of(frame, padded));
      sink.write(block, pixels(block, kernel));
    }
  }

  private byte[] pixels(PixelRect block, TerrainKernel kernel) {
    ByteBuffer pixels =
        ByteBuffer.allocate((int) block.area() * type().bytesPerPixel())
            .order(ByteOrder.LITTLE_ENDIAN);
    int radius = product.kernelRadius();
    workers.forEach(
        block.height(),
        row -> {
          for (int column = 0; column < block.width(); column++) {
            double value = kernel.valueAt(column + radius, row + radius);
            int index = row * block.width() + column;
            if (product.isShading()) {
              pixels.put(index, Double.isNaN(value) ? 0 : (byte) Math.round(1 + 254 * value));
            } else {
              pixels.putFloat(
                  4 * index,
                  Double.isNaN(value) ? PixelType.FLOAT_NO_DATA : (float) (value / valueScale));
            }
          }
        });
    return pixels.array();
  }
}
