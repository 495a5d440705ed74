package org.relievo.viewer.internal.interactive;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.Progress;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.Measurements;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.viewer.internal.interactive.task.CancellableTask;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.profile.Profile;
import org.relievo.viewer.internal.viewfile.ViewInput;

/**
 * The open layers and their picture. Use it from the thread of the window's context only; nothing
 * here blocks, and callbacks run on that thread, inside {@link #frame}.
 */
public interface ViewerEngine extends AutoCloseable {
  /** Work in the background. Its share runs from 0 to 1. */
  record Activity(String title, double share, boolean cancellable) {
    static Activity of(CancellableTask task, boolean cancellable) {
      return new Activity(task.title(), task.share(), cancellable);
    }
  }

  /** Something to tell the user. */
  record Notice(boolean error, String text) {}

  /**
   * Opens inputs in the background, with the input settings of those given. A file that fails gives
   * a notice, and if all do, the scene stays as it was.
   *
   * @param replace whether they take the place of the layers that are open
   * @param shown runs as they first show, with the ones that opened
   * @param undone runs if all fail or are cancelled after that, as the former layers come back
   */
  void open(
      List<ViewInput> inputs,
      Settings settings,
      boolean replace,
      Consumer<List<ViewInput>> shown,
      Runnable undone);

  List<LayerStatus> layers();

  void setVisible(int layer, boolean visible);

  void remove(int layer);

  /**
   * Takes in finished work, and draws if anything has changed. Call it on every turn of the
   * window's loop; the stage wakes the loop whenever it has something new.
   *
   * @param settings with the picture's size and scale
   * @param moving whether the user is in mid-gesture, so that speed counts more than detail
   * @param comparing whether to draw the plain picture too
   * @return null while there is nothing to show
   */
  @Nullable RenderedFrame frame(Settings settings, boolean moving, boolean comparing);

  /** Null while there is nothing to show. */
  @Nullable SceneInfo sceneInfo();

  /** In the working frame, the surface at or near a logical pixel of the last frame, or null. */
  @Nullable Vector3d surfaceAt(double x, double y);

  /**
   * The file coordinates of the original point under a logical pixel, or null. They are found in
   * the background, so the answer may at first be that for the pixel asked about before.
   */
  double @Nullable [] placeAt(double x, double y);

  /**
   * Picks at a logical pixel of the last frame. Answers come in the order of the calls, and are
   * null where nothing is, or while layers are loading.
   */
  void pick(double x, double y, boolean withAttributes, Consumer<@Nullable PickedPoint> answer);

  /** What the annotations of the last frame measure. Some may be pending. */
  Measurements measurements();

  /**
   * The points along a section, or null. They are found in the background, so the answer may at
   * first be that for the section asked about before.
   */
  @Nullable Profile profile(Annotation section);

  /** Whether every visible layer is indexed and summarised from all its points. */
  boolean isReady();

  /** What is being worked on, or null. */
  @Nullable Activity activity();

  /** Cancels the {@link #activity()}. */
  void cancel();

  /** The notices since it was last asked. */
  List<Notice> takeNotices();

  /**
   * Writes the picture that {@code render} gives with these settings; a failure is a notice.
   *
   * @param view the JSON for it to carry, or null
   */
  void export(Settings settings, Path output, @Nullable String view, Runnable done);

  /**
   * Runs a job on the visible layers, which have no filters, styles or octrees. Its progress throws
   * once it is cancelled.
   */
  void run(String title, BiConsumer<List<Layer>, Progress> job, Runnable done);

  @Override
  void close();
}
