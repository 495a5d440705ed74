package org.relievo.viewer.internal.render.surface;

import java.util.Arrays;
import org.relievo.io.internal.util.Workers;
import org.relievo.processing.internal.geometry.Adjacency;
import org.relievo.shaders.internal.geometry.Viewport;

/**
 * Estimates normals for {@link PixelSamples}, from a plane through each of their {@link
 * SampleVoxels} and its nearest neighbours. It takes no pass over the points, and its cost depends
 * on the picture alone. It also gives 3D unsharp masking the voxels as lit vertices.
 */
public final class SampleNormals {
  /** The size of a neighbourhood, the voxel itself included. */
  private static final int NEIGHBORS = 11;

  /** Each voxel has this many links for the blur, of which any spare ones lead to itself. */
  private static final int LINKS = 12;

  /** Light is not blurred across a gap of this many spacings, where another object begins. */
  private static final float MAX_GAP = 6;

  /**
   * Nor is it taken from a surface that is seen edge-on, whose normal has less than this cosine to
   * the view. Which of a wall's points are samples then depends on the scale.
   */
  private static final float MIN_FACING = 0.35f;

  private final PixelSamples samples;
  private final SampleVoxels voxels;
  private final PixelSamples means;
  private final float spacing;
  private final Workers workers;
  private final float[] normals;
  private final int[] links;
  private final boolean[] facing;

  /**
   * Estimates the normals.
   *
   * @param reach the farthest to look for neighbours, in pixels
   * @param spacing the typical spacing of the points, in the units of eye space
   * @param linked whether to keep the neighbours, for {@link #adjacency}
   */
  public SampleNormals(
      PixelSamples samples, int reach, double spacing, boolean linked, Workers workers) {
    this.samples = samples;
    this.spacing = (float) spacing;
    this.workers = workers;
    voxels = new SampleVoxels(samples, workers);
    means = voxels.means;
    normals = new float[3 * means.count()];
    links = new int[linked ? LINKS * means.count() : 0];
    facing = new boolean[means.count()];
    DepthRanges ranges = new DepthRanges(means, workers);
    float radius = (float) Math.max(2, reach / voxels.side);
    workers.forEach(
        means.height, () -> new NeighborSearch(means, ranges, radius, null), this::fitRow);
  }

  private void fitRow(NeighborSearch near, int row) {
    NeighborhoodFit fit = new NeighborhoodFit();
    for (int voxel = means.firstOfRow(row); voxel < means.firstOfRow(row + 1); voxel++) {
      near.findNearest(voxel, NEIGHBORS);
      fit.fit(near);
      if (fit.roundness > 0) {
        storeNormal(voxel, fit);
        facing[voxel] = -fit.normalZ > MIN_FACING;
      }
      if (links.length > 0) {
        link(voxel, near);
      }
    }
  }

  /** In perspective, the pixels' own axes are sheared against those of eye space. */
  private void storeNormal(int voxel, NeighborhoodFit fit) {
    Viewport view = means.viewport;
    double sideways =
        (means.x[voxel] - view.centerX()) * fit.normalX
            + (means.y[voxel] - view.centerY()) * fit.normalY;
    float z = fit.normalZ - (view.perspective() ? (float) (sideways / view.focal()) : 0);
    float scale =
        1
            / (float)
                Math.sqrt(fit.normalX * fit.normalX + fit.normalY * fit.normalY + z * z + 1e-30f);
    normals[3 * voxel] = fit.normalX * scale;
    normals[3 * voxel + 1] = fit.normalY * scale;
    normals[3 * voxel + 2] = z * scale;
  }

  private void link(int voxel, NeighborSearch near) {
    float apart = spacing * means.pixelsPerUnit(means.nearness[voxel]);
    float gap = MAX_GAP * (apart > 1 ? apart : 1);
    float limit = gap * gap;
    int count = linkWithin(voxel, near, limit);
    // Leaving out the farthest, and not the last, keeps the blur from drifting to one side.
    while (count > LINKS) {
      limit = farthestWithin(near, limit);
      count = linkWithin(voxel, near, limit);
    }
    Arrays.fill(links, LINKS * voxel + count, LINKS * (voxel + 1), voxel);
  }

  /** Links to as many as fit of the neighbours within a squared distance, and counts them all. */
  private int linkWithin(int voxel, NeighborSearch near, float limit) {
    int count = 0;
    for (int i = 0; i < near.count; i++) {
      if (near.squaredDistances[i] < limit && near.samples[i] != voxel && count++ < LINKS) {
        links[LINKS * voxel + count - 1] = near.samples[i];
      }
    }
    return count;
  }

  private static float farthestWithin(NeighborSearch near, float limit) {
    float farthest = 0;
    for (int i = 0; i < near.count; i++) {
      float squared = near.squaredDistances[i];
      farthest = squared < limit && squared > farthest ? squared : farthest;
    }
    return farthest;
  }

  private void unlinkEdgeOn(int row) {
    for (int at = LINKS * means.firstOfRow(row), end = LINKS * means.firstOfRow(row + 1);
        at < end;
        at++) {
      if (!facing[links[at]] && facing[at / LINKS]) {
        links[at] = at / LINKS;
      }
    }
  }

  /** Each voxel's unit normal in eye space, which faces the viewer; zeros if no plane fits. */
  public float[] normals() {
    return normals;
  }

  /** Each voxel's colour, as 0xRRGGBB. */
  public int[] colors() {
    return means.colors;
  }

  /** Each voxel's position in eye space. */
  public float[] positions() {
    Viewport view = means.viewport;
    float[] positions = new float[normals.length];
    workers.forEach(
        means.height,
        row -> {
          for (int i = means.firstOfRow(row); i < means.firstOfRow(row + 1); i++) {
            float size = 1 / means.pixelsPerUnit(means.nearness[i]);
            positions[3 * i] = (float) (means.x[i] - view.centerX()) * size;
            positions[3 * i + 1] = (float) (means.y[i] - view.centerY()) * size;
            positions[3 * i + 2] = means.toDepth(means.nearness[i]);
          }
        });
    return positions;
  }

  /** Each voxel's neighbours on its own surface. */
  public Adjacency adjacency() {
    int[] starts = new int[means.count() + 1];
    Arrays.setAll(starts, voxel -> LINKS * voxel);
    workers.forEach(means.height, this::unlinkEdgeOn);
    return new Adjacency(starts, links);
  }

  /**
   * The samples with what their voxels give them.
   *
   * @param givesNormals whether a sample that has no normal gets its voxel's
   * @param contrasts each voxel's lightness contrast; empty if there is none
   */
  public PixelSamples shadedSamples(boolean givesNormals, float[] contrasts) {
    PixelSamples shaded = samples.withNormals();
    workers.forEach(samples.height, row -> shadeRow(row, givesNormals, contrasts, shaded.normals));
    return shaded;
  }

  private void shadeRow(int row, boolean givesNormals, float[] contrasts, float[] into) {
    for (int i = samples.firstOfRow(row), end = samples.firstOfRow(row + 1); i < end; i++) {
      int voxel = voxels.voxelOf[i];
      int at = 4 * i;
      if (givesNormals && into[at] == 0 && into[at + 1] == 0 && into[at + 2] == 0) {
        into[at] = normals[3 * voxel];
        into[at + 1] = normals[3 * voxel + 1];
        into[at + 2] = normals[3 * voxel + 2];
      }
      into[at + 3] = contrasts.length == 0 ? 0 : contrasts[voxel];
    }
  }
}
