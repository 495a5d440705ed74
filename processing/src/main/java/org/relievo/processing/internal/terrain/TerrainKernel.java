package org.relievo.processing.internal.terrain;

import org.joml.Matrix2d;
import org.joml.Matrix2dc;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.geometry.HeightGrid;
import org.relievo.processing.internal.terrain.GridDistortion.BlockDistortion;

/**
 * Computes a {@link TerrainProduct} from a grid of heights, one cell at a time. A cell must be at
 * least the product's kernel radius from the grid's edges.
 */
public final class TerrainKernel {
  static final int HORIZON_CELLS = 10;
  static final int LOCAL_CELLS = 20;

  private static final int DIRECTIONS = 16;
  private static final double BLEND_ELEVATION = 35;

  /** The direction of the light in degrees, and the vertical exaggeration of the shaded slopes. */
  public record HillshadeLight(double azimuth, double elevation, double exaggeration) {}

  private final HeightGrid grid;
  private final float[] heights;
  private final TerrainProduct product;
  private final HillshadeLight lighting;
  private final Vector3dc light;
  private final int[] horizonOffsets = new int[DIRECTIONS * HORIZON_CELLS];
  private final float[] inverseDistances;
  private final @Nullable GridDistortion distortion;

  /** Summed-area tables of the heights and of the cells that have one, for local relief. */
  private final double[] sums;

  private final int[] counts;

  /** With a distortion, slopes and the light's azimuth are those on the ground, not the grid. */
  public TerrainKernel(
      HeightGrid grid,
      TerrainProduct product,
      HillshadeLight lighting,
      @Nullable GridDistortion distortion) {
    this.distortion = distortion;
    this.grid = grid;
    this.product = product;
    this.lighting = lighting;
    heights = grid.heights();
    double azimuth = Math.toRadians(lighting.azimuth);
    double elevation =
        Math.toRadians(product == TerrainProduct.BLEND ? BLEND_ELEVATION : lighting.elevation);
    double level = Math.cos(elevation);
    light = new Vector3d(Math.sin(azimuth) * level, Math.cos(azimuth) * level, Math.sin(elevation));
    for (int i = 0; i < horizonOffsets.length; i++) {
      Vector2d step = horizonStep(i);
      horizonOffsets[i] = ((int) -step.y) * grid.columns() + (int) step.x;
    }
    inverseDistances = inverseDistances(new Matrix2d(), grid.cellSize());
    int stride = grid.columns() + 1;
    sums = new double[product == TerrainProduct.LOCAL_RELIEF ? stride * (grid.rows() + 1) : 0];
    counts = new int[sums.length];
    for (int at = 0; sums.length > 0 && at < heights.length; at++) {
      int to = at + at / grid.columns() + stride + 1;
      boolean known = !Float.isNaN(heights[at]);
      sums[to] =
          (known ? heights[at] : 0) + sums[to - 1] + sums[to - stride] - sums[to - stride - 1];
      counts[to] = (known ? 1 : 0) + counts[to - 1] + counts[to - stride] - counts[to - stride - 1];
    }
  }

  /** The cells east and north to one of those that are searched for the horizon. */
  private static Vector2d horizonStep(int index) {
    int direction = index / HORIZON_CELLS;
    double angle = 2 * Math.PI * direction / DIRECTIONS;
    int cells = index % HORIZON_CELLS + 1;
    return new Vector2d(Math.rint(cells * Math.cos(angle)), -Math.rint(cells * Math.sin(angle)));
  }

  static float[] inverseDistances(Matrix2dc toGround, double cellSize) {
    float[] inverses = new float[DIRECTIONS * HORIZON_CELLS];
    for (int i = 0; i < inverses.length; i++) {
      inverses[i] = (float) (1 / (toGround.transform(horizonStep(i)).length() * cellSize));
    }
    return inverses;
  }

  /** The product's value at a cell, or NaN where there is no data. */
  public double valueAt(int column, int row) {
    int at = row * grid.columns() + column;
    if (Float.isNaN(heights[at])) {
      return Double.NaN;
    }
    BlockDistortion block =
        distortion == null || product.isHeight() ? null : distortion.at(column, row);
    return switch (product) {
      case DEM, DSM -> heights[at];
      case HILLSHADE -> shade(gradient(at, block), light);
      case MULTI_HILLSHADE -> multidirectionalShade(gradient(at, block));
      case SLOPE -> slope(gradient(at, block));
      case SKY_VIEW -> horizon(at, block).x;
      case OPENNESS -> horizon(at, block).y;
      case LOCAL_RELIEF -> heights[at] - localMean(column, row);
      case BLEND -> blend(gradient(at, block), horizon(at, block));
    };
  }

  /** The gradient to the east and to the north, by Horn's method (1981). */
  private Vector2d gradient(int at, @Nullable BlockDistortion block) {
    int up = at - grid.columns();
    int down = at + grid.columns();
    double falling = (double) heights[down + 1] - heights[up - 1];
    double rising = (double) heights[up + 1] - heights[down - 1];
    Vector2d onGrid =
        new Vector2d(
                rising + falling + 2 * ((double) heights[at + 1] - heights[at - 1]),
                rising - falling + 2 * ((double) heights[up] - heights[down]))
            .div(8 * grid.cellSize());
    return block == null ? onGrid : block.gradientToGround().transform(onGrid);
  }

  private static double slope(Vector2dc gradient) {
    return Math.toDegrees(Math.atan(gradient.length()));
  }

  private double shade(Vector2dc gradient, Vector3dc toward) {
    double east = gradient.x() * lighting.exaggeration;
    double north = gradient.y() * lighting.exaggeration;
    return Math.max(0, toward.dot(-east, -north, 1) / Math.sqrt(1 + east * east + north * north));
  }

  /** Blends four lights from south-west to north by their alignment with the slope (Mark 1992). */
  private double multidirectionalShade(Vector2dc gradient) {
    double level = Math.hypot(light.x(), light.y());
    double diagonal = Math.sqrt(0.5);
    double[] directions = {-diagonal, -diagonal, -1, 0, -diagonal, diagonal, 0, 1};
    double sum = 0;
    for (int i = 0; i < directions.length; i += 2) {
      double along = gradient.x() * directions[i] + gradient.y() * directions[i + 1];
      Vector3d toward = new Vector3d(level * directions[i], level * directions[i + 1], light.z());
      sum += along * along * shade(gradient, toward);
    }
    return gradient.lengthSquared() == 0 ? light.z() : sum / (2 * gradient.lengthSquared());
  }

  /** The sky-view factor, and the openness in degrees. Directions with no data are left out. */
  private Vector2d horizon(int at, @Nullable BlockDistortion block) {
    float[] inverses = block == null ? inverseDistances : block.inverseDistances();
    double hidden = 0;
    double angles = 0;
    int directionCount = 0;
    for (int first = 0; first < horizonOffsets.length; first += HORIZON_CELLS) {
      float steepest = Float.NEGATIVE_INFINITY;
      for (int i = first; i < first + HORIZON_CELLS; i++) {
        float rise = (heights[at + horizonOffsets[i]] - heights[at]) * inverses[i];
        steepest = rise > steepest ? rise : steepest;
      }
      if (Float.isFinite(steepest)) {
        hidden += steepest > 0 ? steepest / Math.sqrt(1.0 + steepest * steepest) : 0;
        angles += product == TerrainProduct.SKY_VIEW ? 0 : Math.atan(steepest);
        directionCount++;
      }
    }
    return new Vector2d(1 - hidden / directionCount, 90 - Math.toDegrees(angles / directionCount));
  }

  private double localMean(int column, int row) {
    int side = 2 * LOCAL_CELLS + 1;
    int top = (row - LOCAL_CELLS) * (grid.columns() + 1) + column - LOCAL_CELLS;
    int bottom = top + side * (grid.columns() + 1);
    return (sums[bottom + side] - sums[bottom] - sums[top + side] + sums[top])
        / (counts[bottom + side] - counts[bottom] - counts[top + side] + counts[top]);
  }

  /** The visualisation for archaeological topography of Kokalj and Somrak (2019). */
  private double blend(Vector2dc gradient, Vector2dc horizon) {
    double shade = (shade(gradient, light) + 1 - normalize(slope(gradient), 0, 50)) / 2;
    double open = normalize(horizon.y(), 68, 93);
    shade = (shade + (shade < 0.5 ? 2 * shade * open : 1 - 2 * (1 - shade) * (1 - open))) / 2;
    return shade * (0.75 + 0.25 * normalize(horizon.x(), 0.7, 1));
  }

  private static double normalize(double value, double low, double high) {
    return Math.max(0, Math.min(1, (value - low) / (high - low)));
  }
}
