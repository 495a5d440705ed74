package org.relievo.viewer.internal.window.state;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.processing.internal.summary.Occupancy;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.Place;
import org.relievo.viewer.internal.camera.Subject;
import org.relievo.viewer.internal.color.ColorMap;
import org.relievo.viewer.internal.color.Coloring;
import org.relievo.viewer.internal.color.Key;
import org.relievo.viewer.internal.live.Facts;
import org.relievo.viewer.internal.live.Frame;
import org.relievo.viewer.internal.live.Input;
import org.relievo.viewer.internal.live.Layer;
import org.relievo.viewer.internal.live.Picked;
import org.relievo.viewer.internal.live.Stage;
import org.relievo.viewer.internal.live.Stage.Notice;
import org.relievo.viewer.internal.measure.Findings;
import org.relievo.viewer.internal.profile.Profile;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Choices;
import org.relievo.viewer.internal.settings.Settings;

/** A stage that draws nothing, and opens its inputs only when a test says so. */
public final class FakeStage implements Stage {
  private List<Layer> layers = new ArrayList<>();
  private List<Layer> former = List.of();
  private final List<Notice> notices = new ArrayList<>();
  private @Nullable Opening opening;
  private @Nullable Facts facts;
  private int opened;
  private final List<Runnable> picks = new ArrayList<>();

  /** The arguments of the last {@link #open}. */
  public record Opening(
      List<Input> inputs,
      Settings settings,
      boolean replace,
      Consumer<List<Input>> shown,
      Runnable undone) {}

  @Override
  public void open(
      List<Input> inputs,
      Settings settings,
      boolean replace,
      Consumer<List<Input>> shown,
      Runnable undone) {
    opening = new Opening(inputs, settings, replace, shown, undone);
  }

  public Opening opening() {
    return Objects.requireNonNull(opening);
  }

  /** Shows the inputs, but for those with "bad" in their names. */
  public void show() {
    List<Input> good =
        opening().inputs().stream().filter(input -> !input.name().contains("bad")).toList();
    former = layers;
    if (!good.isEmpty()) {
      layers = new ArrayList<>(opening().replace() ? List.of() : layers);
      PointBatch points =
          Clouds.of(
              1,
              Clouds.attributes(Attribute.Type.UINT8, "classification", "return_number"),
              i -> new double[5]);
      for (Input input : good) {
        layers.add(
            new Layer(
                opened++,
                input,
                Clouds.source(points),
                input.visible(),
                1,
                null,
                "Open",
                List.of("100% ##odd")));
      }
      opening().shown().accept(good);
    }
  }

  public void undo() {
    layers = former;
    opening().undone().run();
  }

  /** Gives facts about a box at UTM coordinates, with a colour ramp and four classes. */
  public void survey() {
    double[][] centres = {{0, 100}, {0, 80}, {0, 20}};
    Occupancy cells = new Occupancy(new double[] {5e5, 6e6, 0}, centres, new long[] {500, 500}, 16);
    facts =
        new Facts(
            Scene.of(List.of(layers.get(0).source()), Settings.defaults()),
            new Subject(cells, 1, true),
            0.4,
            new double[] {5e5, 6e6, 0, 5e5 + 100, 6e6 + 80, 20},
            new TreeMap<>(Map.of(2, 900L, 6, 90L, 7, 9L, 64, 1L)),
            List.of("elevation", "classification"),
            new Key.Ramp("Elevation", ColorMap.named(Choices.MapName.RELIEF), 1, 19),
            new Coloring.Bars(0, 20, new float[] {1, 9, 4, 0}));
  }

  @Override
  public List<Layer> layers() {
    return layers;
  }

  @Override
  public void setVisible(int id, boolean visible) {
    layers.replaceAll(
        old ->
            old.id() != id
                ? old
                : new Layer(
                    id,
                    old.input(),
                    old.source(),
                    visible,
                    old.points(),
                    old.box(),
                    old.state(),
                    old.warnings()));
  }

  @Override
  public void remove(int id) {
    layers.removeIf(layer -> layer.id() == id);
  }

  @Override
  public @Nullable Frame frame(Settings settings, boolean moving, boolean comparing) {
    return null;
  }

  @Override
  public @Nullable Facts facts() {
    return facts;
  }

  @Override
  public @Nullable Vector3d surfaceAt(double x, double y) {
    return null;
  }

  @Override
  public double @Nullable [] placeAt(double x, double y) {
    return null;
  }

  /** Finds a point ten times as far from the origin as the pixel, unless x is negative. */
  @Override
  public void pick(double x, double y, boolean withAttributes, Consumer<Picked> answer) {
    picks.add(
        () ->
            answer.accept(
                x < 0 ? null : new Picked("scan", new Place(10 * x, 10 * y, 0), -1, Map.of())));
  }

  public void answerPicks() {
    List.copyOf(picks).forEach(Runnable::run);
    picks.clear();
  }

  @Override
  public Findings findings() {
    return Findings.NONE;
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

  /** At once, and on the real inputs. */
  @Override
  public void run(String title, BiConsumer<List<PointSource>, Progress> job, Runnable done) {
    List<PointSource> sources =
        layers.stream()
            .filter(Layer::visible)
            .map(layer -> layer.input().opener().apply(Settings.defaults()))
            .toList();
    try {
      job.accept(sources, Progress.NONE);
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
