package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.relievo.viewer.internal.options.AutomaticUp;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Option.OptionGroup;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FileFrameLoader;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.CameraFit;
import org.relievo.viewer.internal.render.camera.CameraPath;
import org.relievo.viewer.internal.render.output.AnimationWriter;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.viewfile.View;

/** The {@code relievo animate} command, which renders a turntable or a fly-through. */
final class AnimateCommand extends Command {
  private static final Flag PATH =
      new Flag(
          "--path turntable|bookmarks",
          "Orbits the scene once, or flies through the view's bookmarks in order. Default: turntable.");
  private static final Flag FRAMES =
      new Flag(
          "--frames N",
          "The number of frames. Default: 240 for a turntable, and 90 for each leg between bookmarks.");
  private static final Flag FPS = new Flag("--fps N", "Frames per second in an MP4. Default: 30.");

  AnimateCommand() {
    super("animate", "Renders a turntable or a fly-through, as an MP4 or numbered frames.");
  }

  @Override
  CommandSyntax syntax() {
    return new CommandSyntax("VIEW.json|INPUT... -o OUT")
        .addOutput(
            "An .mp4, which needs ffmpeg; or an image name, to which each frame's number is added.")
        .addFlags(PATH, FRAMES, FPS, Flag.VIEW)
        .addSettings(option -> option.group() != OptionGroup.PAPER)
        .addExamples(
            "relievo animate statue.obj --size 1280x720 -o statue.mp4",
            "relievo animate site.json --path bookmarks --frames 300 -o frames/site.png");
  }

  @Override
  boolean mayStandMeshesUp() {
    return true;
  }

  @Override
  int run(Invocation invocation) {
    View view = invocation.view();
    Path output = invocation.output();
    invocation.checkInputs(view);
    boolean flyThrough = isFlyThrough(invocation, view);

    int defaultFrames = flyThrough ? 90 * (view.bookmarks().size() - 1) + 1 : 240;
    int frames = invocation.integer(FRAMES, 2, 100_000, defaultFrames);
    int fps = invocation.integer(FPS, 1, 240, 30);
    Settings settings = view.settings().only(option -> option.group() != OptionGroup.PAPER);

    try (AnimationWriter animation = new AnimationWriter(output, frames, fps, settings);
        OpenSources sources = new OpenSources(view);
        FileFrameLoader loader =
            new FileFrameLoader(RenderSettings.forOutput(settings), invocation.console());
        Renderer renderer = new Renderer()) {
      FileFrameLoader.LoadedFrame start = loader.load(sources.get());
      FrameState first = start.frame();
      if (first.scene().frame().yUp() && AutomaticUp.isLeftToData(settings)) {
        invocation.noteStoodUp(first.scene().name(), first.scene().sources());
      }
      CameraSettings camera = first.settings().camera();
      CameraPath path =
          flyThrough
              ? CameraPath.through(bookmarkCameras(view, settings, first), camera)
              : CameraPath.turntable(first.camera(), first.bounds(), camera);
      // A turntable stops one step short, because its last frame leads into its first.
      double steps = flyThrough ? frames - 1 : frames;
      invocation.warn(
          animation.write(renderer, start, i -> path.at(i / steps), invocation.console()));
      animation.commit();
    }
    return SUCCESS;
  }

  private static List<Camera> bookmarkCameras(View view, Settings settings, FrameState frame) {
    return view.bookmarks().stream()
        .map(bookmark -> CameraSettings.of(bookmark.applyTo(settings)))
        .map(camera -> CameraFit.fit(frame.bounds(), camera, frame.scene().frame()))
        .toList();
  }

  private boolean isFlyThrough(Invocation invocation, View view) {
    String path = Objects.requireNonNullElse(invocation.value(PATH), "turntable");
    if (!List.of("turntable", "bookmarks").contains(path)) {
      throw invocation.invalidValue(PATH, "turntable or bookmarks", path);
    }
    if (path.equals("bookmarks") && view.bookmarks().size() < 2) {
      throw usageError(
          "a fly-through needs a view with at least two bookmarks; add them in the window's Camera tab");
    }
    return path.equals("bookmarks");
  }
}
