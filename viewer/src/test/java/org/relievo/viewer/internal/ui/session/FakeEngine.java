package org.relievo.viewer.internal.ui.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.FileCoordinates;
import org.relievo.processing.internal.measure.Measurements;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.scene.LayerStyle;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.stats.OccupiedCells;
import org.relievo.processing.internal.stats.TrimmedCells;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.interactive.PickedPoint;
import org.relievo.viewer.internal.interactive.RenderedFrame;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.interactive.ViewerEngine;
import org.relievo.viewer.internal.interactive.ViewerEngine.Notice;
import org.relievo.viewer.internal.interactive.pick.FloorFinder;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.camera.FramingBounds;
import org.relievo.viewer.internal.render.color.ColorMap;
import org.relievo.viewer.internal.render.color.LegendKey;
import org.relievo.viewer.internal.render.color.SceneColors;
import org.relievo.viewer.internal.render.profile.Profile;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** An engine that draws nothing, and opens its inputs only when a test says so. */
public final class FakeEngine implements ViewerEngine {
  private List<LayerStatus> layers = new ArrayList<>();
  private List<LayerStatus> previousLayers = List.of();
  private final List<Notice> notices = new ArrayList<>();
  private @Nullable Opening opening;
  private @Nullable SceneInfo info;
  private int opened;
  private final List<Runnable> picks = new ArrayList<>();

  /** The arguments of the last {@link #open}. */
  public record Opening(
      List<ViewInput> inputs,
      Settings settings,
      boolean replace,
      Consumer<List<ViewInput>> shown,
      Runnable undone) {}

  @Override
  public void open(
      List<ViewInput> inputs,
      Settings settings,
      boolean replace,
      Consumer<List<ViewInput>> shown,
      Runnable undone) {
    opening = new Opening(inputs, settings, replace, shown, undone);
  }

  public Opening opening() {
    return Objects.requireNonNull(opening);
  }

  /** Shows the inputs, except those with "bad" in their names. */
  public void show() {
    List<ViewInput> good =
        opening().inputs().stream().filter(input -> !input.name().contains("bad")).toList();
    previousLayers = layers;
    if (!good.isEmpty()) {
      layers = new ArrayList<>(opening().replace() ? List.of() : layers);
      PointBatch points =
          Clouds.of(
              1,
              Clouds.attributes(Attribute.Type.UINT8, "classification", "return_number"),
              i -> new double[5]);
      for (ViewInput input : good) {
        PointSource source = Clouds.source(points);
        layers.add(
            new LayerStatus(
                opened++, input, source, source, 1, null, "Open", List.of("100% ##odd")));
      }
      opening().shown().accept(good);
    }
  }

  public void undo() {
    layers = previousLayers;
    opening().undone().run();
  }

  /** Describes a scene that is a box at UTM coordinates, with a colour ramp and four classes. */
  public void publishSceneInfo() {
    double[][] centers = {{0, 100}, {0, 80}, {0, 20}};
    OccupiedCells cells =
        new OccupiedCells(new double[] {5e5, 6e6, 0}, centers, new long[] {500, 500}, 16);
    info =
        new SceneInfo(
            Scene.of(Layer.allOf(List.of(layers.get(0).source())), false),
            new FramingBounds(cells, TrimmedCells.of(cells, false), 1),
            0.4,
            new BoundingBox(5e5, 6e6, 0, 5e5 + 100, 6e6 + 80, 20),
            new TreeMap<>(Map.of(2, 900L, 6, 90L, 7, 9L, 64, 1L)),
            List.of("elevation", "classification"),
            new LegendKey.RampKey(
                "Elevation", ColorMap.named(LayerStyle.ColorMapName.RELIEF), 1, 19),
            new SceneColors.ValueHistogram(0, 20, new float[] {1, 9, 4, 0}),
            false);
  }

  @Override
  public List<LayerStatus> layers() {
    return layers;
  }

  @Override
  public void setVisible(int id, boolean visible) {
    layers.replaceAll(
        old ->
            old.id() != id
                ? old
                : new LayerStatus(
                    id,
                    old.input().withVisible(visible),
                    old.source(),
                    old.file(),
                    old.points(),
                    old.bounds(),
                    old.state(),
                    old.warnings()));
  }

  @Override
  public void remove(int id) {
    layers.removeIf(layer -> layer.id() == id);
  }

  @Override
  public @Nullable RenderedFrame frame(Settings settings, boolean moving, boolean comparing) {
    return null;
  }

  @Override
  public @Nullable SceneInfo sceneInfo() {
    return info;
  }

  @Override
  public @Nullable Vector3d surfaceAt(double x, double y) {
    return null;
  }

  @Override
  public double @Nullable [] pointPositionAt(double x, double y) {
    return null;
  }

  /** Finds a point ten times as far from the origin as the pixel, unless x is negative. */
  @Override
  public void pick(double x, double y, boolean withAttributes, Consumer<PickedPoint> answer) {
    picks.add(
        () ->
            answer.accept(
                x < 0
                    ? null
                    : new PickedPoint(
                        "scan", new FileCoordinates(10 * x, 10 * y, 0), -1, Map.of())));
  }

  @Override
  public void findFloor(Function<FloorFinder, Vector3dc> query, Consumer<Vector3dc> answer) {
    answer.accept(null);
  }

  public void answerPicks() {
    List.copyOf(picks).forEach(Runnable::run);
    picks.clear();
  }

  @Override
  public Measurements measurements() {
    return Measurements.NONE;
  }

  @Override
  public Profile profile(Annotation section) {
    return null;
  }

  @Override
  public boolean isReady() {
    return true;
  }

  @Override
  public @Nullable Activity activity() {
    return null;
  }

  @Override
  public void cancel() {}

  @Override
  public List<Notice> takeNotices() {
    List<Notice> taken = List.copyOf(notices);
    notices.clear();
    return taken;
  }

  @Override
  public void export(Settings settings, Path output, String view, Runnable done) {}

  /** Runs the job at once, on the real inputs. */
  @Override
  public void run(String title, BiConsumer<List<Layer>, Progress> job, Runnable done) {
    List<PointSource> sources =
        layers.stream()
            .filter(LayerStatus::visible)
            .map(layer -> layer.input().open(Settings.defaults()))
            .toList();
    try {
      job.accept(Layer.allOf(sources), Progress.NONE);
      done.run();
    } catch (RelievoException e) {
      notices.add(new Notice(true, String.valueOf(e.getMessage())));
    } finally {
      sources.forEach(PointSource::close);
    }
  }

  @Override
  public void close() {}
}
