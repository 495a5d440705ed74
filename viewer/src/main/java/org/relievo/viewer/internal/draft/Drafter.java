package org.relievo.viewer.internal.draft;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.Workers;
import org.relievo.processing.internal.lod.Hierarchy;
import org.relievo.shaders.internal.geometry.GBuffer;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.geometry.SeedPass;
import org.relievo.shaders.internal.geometry.SplatRadii;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.shaders.internal.gl.Texture;
import org.relievo.shaders.internal.overlay.Backdrop;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.overlay.Overlays;
import org.relievo.viewer.internal.raster.KeptSeeder;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.raster.SplatSizes;
import org.relievo.viewer.internal.render.Effects;
import org.relievo.viewer.internal.render.Framing;
import org.relievo.viewer.internal.render.Geometry;
import org.relievo.viewer.internal.render.Machine;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Size;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.task.Lane;

/** Draws quick pictures from the nodes and meshes that are ready, and has the others made. */
public final class Drafter {
  /** For each pixel of gap between the points of a level, the radius that closes it. */
  private static final double RADIUS_PER_GAP = 1;

  /** In pixels. Wider gaps are only there until finer nodes have been read. */
  private static final double WIDEST_GAP = 6;

  private static final int SOFTWARE_TRIANGLES = 150_000;
  private static final int GPU_TRIANGLES = 3_000_000;

  /**
   * What a draft of a view would hold.
   *
   * @param lacking whether some of it is still being made
   * @param blank whether none of it can be drawn yet
   * @param changes rises whenever more has been made
   */
  public record Plan(
      Lens lens,
      double share,
      List<Cut.Piece> pieces,
      boolean lacking,
      boolean blank,
      long changes) {}

  private final Gpu gpu;
  private final Workers workers;
  private final boolean pointsOnGpu;
  private final Pace pace;
  private final KeptNodes nodes;
  private final KeptMeshes meshes;
  private List<@Nullable Hierarchy> shedFor = List.of();

  /** A drafter that keeps up to so many bytes of points, and makes them on a lane. */
  public Drafter(Gpu gpu, Settings machine, long budget, Lane lane, Consumer<Throwable> failed) {
    this.gpu = gpu;
    boolean software = gpu.driver().isSoftware();
    workers = Machine.workers(machine);
    pointsOnGpu = Machine.drawsPointsWithGl(machine, gpu.driver());
    pace = new Pace(software || !pointsOnGpu);
    nodes = new KeptNodes(lane, workers, budget, failed);
    meshes = new KeptMeshes(gpu, lane, software ? SOFTWARE_TRIANGLES : GPU_TRIANGLES, failed);
  }

  /** Chooses what to draw, from the trees of the shot's layers, and has it made. */
  public Plan plan(Shot shot, List<@Nullable Hierarchy> trees, Settings settings) {
    Pace.Effort effort = pace.effort();
    double full = settings.get(Table.SCALE);
    // Short of full resolution, shares are of logical pixels, so that a fine screen is no slower.
    double scale = effort.share() == 1 ? full : effort.share() * Math.min(1, full);
    Size size = settings.get(Table.SIZE);
    int height = Framing.pixels(size.height(), scale);
    Lens lens = shot.camera().lens(Framing.pixels(size.width(), scale), height, scale);
    int reach = radii(shot, settings, lens).reach();
    List<Cut.Piece> pieces =
        new Cut(shot.scene(), trees, shot.camera(), lens.widened(reach))
            .choose(Math.min(effort.points(), nodes.capacity()), 0, nodes::weight);
    boolean lacking = nodes.want(pieces, Dress.of(shot), trees);
    lacking |= meshes.want(shot);
    if (!lacking && !trees.equals(shedFor)) {
      nodes.shed(0);
      shedFor = trees;
    }
    boolean blank = lacking && meshes.isEmpty();
    for (int i = 0; blank && i < pieces.size(); i++) {
      blank = nodes.find(pieces.get(i).node(), shot.scene().frame()) == null;
    }
    return new Plan(lens, scale / full, pieces, lacking, blank, nodes.changes() + meshes.changes());
  }

  /**
   * Draws a plan.
   *
   * @param resting the camera at the last rest, by which overlays choose their side
   * @param paced whether the time that this takes should steer later plans
   */
  public Draft draw(Plan plan, Shot shot, Settings settings, Camera resting, boolean paced) {
    long start = System.nanoTime();
    List<Cut.Piece> ready = new ArrayList<>();
    long points = 0;
    for (Cut.Piece piece : plan.pieces) {
      KeptNodes.Kept kept = nodes.find(piece.node(), shot.scene().frame());
      if (kept == null) {
        piece.leaveOut();
      } else if (kept.count() > 0) {
        ready.add(piece);
        points += kept.count();
      }
    }
    Lens lens = plan.lens;
    GBuffer buffer =
        ready.isEmpty() ? GBuffer.empty(gpu, lens) : drawPoints(ready, shot, settings, lens);
    buffer = meshes.draw(buffer, shot.camera());
    Effects effects = Effects.of(settings, Geometry.lighting(shot, settings));
    Texture picture = (gpu.driver().isSoftware() ? effects.quick() : effects).apply(gpu, buffer, 0);
    Overlays.of(shot, resting, lens, settings, new ArrayList<>())
        .draw(gpu, new Backdrop(picture, buffer.depth(), 0));
    if (paced) {
      gpu.finish();
      pace.record((System.nanoTime() - start) / 1e9);
    }
    return new Draft(picture, buffer.depth(), lens, points, plan.share);
  }

  private GBuffer drawPoints(List<Cut.Piece> pieces, Shot shot, Settings settings, Lens lens) {
    SplatRadii radii = radii(shot, settings, lens);
    Camera camera = shot.camera();
    if (!pointsOnGpu) {
      List<KeptSeeder.Run> runs = new ArrayList<>();
      for (Cut.Piece piece : pieces) {
        KeptNodes.Kept kept = kept(piece, shot);
        runs.add(new KeptSeeder.Run(kept.points(), kept.lattice().seenBy(camera), least(piece)));
      }
      return KeptSeeder.draw(gpu, runs, lens, radii, camera.nearestDepth(), workers);
    }
    try (SeedPass pass = new SeedPass(gpu, lens, radii, false)) {
      for (Cut.Piece piece : pieces) {
        KeptNodes.Kept kept = kept(piece, shot);
        pass.draw(kept.store(), kept.lattice().seenBy(camera), least(piece), camera.nearestDepth());
      }
      return pass.resolve();
    }
  }

  private KeptNodes.Kept kept(Cut.Piece piece, Shot shot) {
    return Objects.requireNonNull(nodes.find(piece.node(), shot.scene().frame()));
  }

  private static float least(Cut.Piece piece) {
    return (float) (RADIUS_PER_GAP * Math.min(WIDEST_GAP, piece.gap()));
  }

  private static SplatRadii radii(Shot shot, Settings settings, Lens lens) {
    return SplatSizes.radii(settings, shot.points(), lens.scale());
  }

  /** Lets go of all that is kept. */
  public void clear() {
    nodes.clear();
    meshes.clear();
    shedFor = List.of();
  }
}
