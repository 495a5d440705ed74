package org.relievo.viewer.internal.atlas;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.relievo.io.internal.Workers;
import org.relievo.io.internal.geo.MapGrid;
import org.relievo.io.internal.pixel.PixelSink;
import org.relievo.io.internal.pixel.PixelType;
import org.relievo.io.internal.pixel.Rect;
import org.relievo.processing.internal.relief.Product;
import org.relievo.processing.internal.relief.Shading;
import org.relievo.shaders.internal.effect.LogAverage;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.settings.LightTable;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/** A map of one terrain product. */
public final class ReliefMap implements Mapmaker {
  private static final int PIECE = 2048;

  private final Terrain terrain;
  private final MapGrid grid;
  private final Product product;
  private final Shading.Sun sun;
  private final double heightScale;
  private final Workers workers;

  /** The longest side of a triangle is 0 if it is to be chosen. */
  public ReliefMap(Atlas atlas, MapGrid grid, Product product, double longest, Settings settings) {
    this.grid = grid;
    this.product = product;
    terrain = new Terrain(atlas, product == Product.DSM, grid.resolution(), longest, settings);
    sun =
        new Shading.Sun(
            settings.get(LightTable.AZIMUTH).orElse(315.0),
            settings.get(LightTable.ELEVATION).orElse(45.0),
            settings.get(Table.EXAGGERATION));
    heightScale = product.isHeight() ? atlas.scene().frame().heightScale() : 1;
    workers = atlas.feed().workers();
  }

  @Override
  public PixelType type() {
    return product.isShade() ? PixelType.GREY : PixelType.FLOAT;
  }

  @Override
  public double reach() {
    return terrain.reach() + product.reach() * grid.resolution();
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
  public void draw(Rect area, LogAverage exposure, PixelSink sink, Progress progress) {
    List<Rect> pieces = area.pieces(PIECE, PIECE);
    for (int i = 0; i < pieces.size(); i++) {
      int done = i;
      Rect piece = pieces.get(i);
      Progress counted =
          pieces.size() == 1
              ? progress
              : (step, part, parts) -> progress.report("Mapping", done, pieces.size());
      sink.write(
          piece,
          pixels(
              piece,
              new Shading(
                  terrain.heights(grid.part(piece.grown(product.reach())), counted),
                  product,
                  sun)));
    }
  }

  private byte[] pixels(Rect piece, Shading shading) {
    ByteBuffer pixels =
        ByteBuffer.allocate((int) piece.area() * type().bytes()).order(ByteOrder.LITTLE_ENDIAN);
    workers.forEach(
        piece.height(),
        row -> {
          for (int column = 0; column < piece.width(); column++) {
            double value = shading.at(column + product.reach(), row + product.reach());
            int at = row * piece.width() + column;
            if (product.isShade()) {
              pixels.put(at, Double.isNaN(value) ? 0 : (byte) Math.round(1 + 254 * value));
            } else {
              pixels.putFloat(
                  4 * at, Double.isNaN(value) ? PixelType.NO_FLOAT : (float) (value / heightScale));
            }
          }
        });
    return pixels.array();
  }
}
