package org.relievo.viewer.internal.atlas;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.geo.MapGrid;
import org.relievo.io.internal.pixel.PixelSink;
import org.relievo.io.internal.pixel.PixelType;
import org.relievo.io.internal.pixel.Rect;
import org.relievo.shaders.internal.effect.LogAverage;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.camera.CameraFit;
import org.relievo.viewer.internal.camera.Subject;
import org.relievo.viewer.internal.color.Coloring;
import org.relievo.viewer.internal.measure.Findings;
import org.relievo.viewer.internal.measure.Measurer;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.render.Framing;
import org.relievo.viewer.internal.render.Paper;
import org.relievo.viewer.internal.render.Plate;
import org.relievo.viewer.internal.render.Press;
import org.relievo.viewer.internal.render.Renderer;
import org.relievo.viewer.internal.render.Summary;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/** The map that {@code render --resolution} draws. Use it from the renderer's thread. */
public final class ViewMap implements Mapmaker {
  private final Renderer renderer;
  private final Settings settings;
  private final Shot shot;
  private final Plate plate;
  private final List<String> warnings = new ArrayList<>();

  public ViewMap(Atlas atlas, MapGrid grid, Settings asked, Renderer renderer) {
    this.renderer = renderer;
    settings = Paper.applied(Paper.unlessSet(asked, Table.BACKGROUND, "transparent"));
    Summary summary = atlas.summary();
    Scene scene = summary.scene();
    Subject subject = summary.subject(settings);
    Camera camera = CameraFit.fit(subject, settings, scene.frame());
    Coloring coloring = new Coloring(summary.colors(), scene, summary.tally(), settings, null);
    warnings.addAll(coloring.warnings());
    Findings findings =
        Findings.of(settings, annotation -> Measurer.atOnce(annotation, scene.frame()));
    shot = summary.shot(atlas.feed(), camera, coloring, subject, findings, List.of());
    plate = Plate.ofMap(shot, grid, settings);
  }

  @Override
  public PixelType type() {
    return PixelType.RGBA;
  }

  @Override
  public double reach() {
    Shot above = shot.through(plate.camera());
    return Press.reach(above, Framing.of(above, plate.lens(), settings), settings)
        / plate.lens().focal();
  }

  @Override
  public @Nullable String decisions() {
    return null;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public LogAverage measure(Rect area, Progress progress) {
    Press press = press();
    return press.measure(press.tiles(area, 0), progress);
  }

  @Override
  public void draw(Rect area, LogAverage exposure, PixelSink sink, Progress progress) {
    Press press = press();
    press.print(press.tiles(area, 0), exposure, sink, progress);
  }

  private Press press() {
    return new Press(renderer.gpu(), shot, plate, settings, new ArrayList<>());
  }
}
