package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.viewer.internal.cli.CommandSyntax.Flag;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Option.OptionGroup;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FramePreparer;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.camera.CameraFit;
import org.relievo.viewer.internal.render.camera.CameraPath;
import org.relievo.viewer.internal.render.output.AnimationWriter;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.viewfile.View;

/** {@code relievo animate}. */
final class AnimateCommand implements Command {
  private static final Flag PATH =
      new Flag(
          "--path",
          "turntable|bookmarks",
          "Once around the scene, or through the view's bookmarks in order. Default: turntable.");
  private static final Flag FRAMES =
      new Flag(
          "--frames",
          "N",
          "How many. Default: 240 for a turntable, and 90 for each leg between bookmarks.");
  private static final Flag RATE =
      new Flag("--fps", "N", "Frames a second in an MP4. Default: 30.");

  @Override
  public String name() {
    return "animate";
  }

  @Override
  public String summary() {
    return "Renders a turntable or a fly-through, as an MP4 or numbered frames.";
  }

  @Override
  public CommandSyntax syntax() {
    return new CommandSyntax(
        "VIEW.json|" + CommandSyntax.INPUTS + " -o OUT",
        List.of(
            CommandSyntax.output(
                "An .mp4, which needs ffmpeg; or a picture's name, to which each frame adds its number."),
            PATH,
            FRAMES,
            RATE,
            CommandSyntax.VIEW),
        CommandSyntax.settings(EnumSet.complementOf(EnumSet.of(OptionGroup.PAPER))),
        List.of(
            "Examples:",
            "  relievo animate statue.obj --up y --size 1280x720 -o statue.mp4",
            "  relievo animate site.json --path bookmarks --frames 300 -o frames/site.png"));
  }

  @Override
  public int run(Invocation invocation) {
    View view = invocation.view();
    Path output = invocation.output();
    invocation.checkInputs(view);
    boolean flying = flies(invocation, view);
    NumberFlags numbers = new NumberFlags(invocation);
    int frames =
        numbers.whole(FRAMES, 2, 100_000, flying ? 90 * (view.bookmarks().size() - 1) + 1 : 240);
    int rate = numbers.whole(RATE, 1, 240, 30);
    Settings settings = view.settings().only(option -> option.group() != OptionGroup.PAPER);
    try (AnimationWriter animation =
            new AnimationWriter(
                output,
                frames,
                rate,
                settings,
                path -> OverwriteGuard.requireNotAnInput(view.files(), path));
        OpenSources sources = new OpenSources(view);
        FramePreparer preparer =
            new FramePreparer(RenderSettings.forOutput(settings), invocation.console());
        Renderer renderer = new Renderer()) {
      FramePreparer.PreparedFrame start = preparer.prepare(sources.get());
      FrameState first = start.frame();
      CameraSettings camera = first.settings().camera();
      CameraPath tour =
          flying
              ? CameraPath.through(
                  view.bookmarks().stream()
                      .map(
                          mark ->
                              CameraFit.fit(
                                  first.bounds(),
                                  CameraSettings.of(mark.appliedTo(settings)),
                                  first.scene().frame()))
                      .toList(),
                  camera)
              : CameraPath.turntable(first.camera(), first.bounds(), camera);
      // A turntable's last frame leads into its first.
      invocation.warn(
          animation.write(
              renderer,
              start,
              frame -> tour.at(frame / (flying ? frames - 1.0 : frames)),
              invocation.console()));
      animation.commit();
    }
    return DONE;
  }

  private boolean flies(Invocation invocation, View view) {
    String path = Objects.requireNonNullElse(invocation.value(PATH.flag()), "turntable");
    if (!List.of("turntable", "bookmarks").contains(path)) {
      throw Arguments.wrong("--path takes turntable or bookmarks, not '" + path + "'", this);
    }
    if (path.equals("bookmarks") && view.bookmarks().size() < 2) {
      throw Arguments.wrong(
          "a fly-through needs a view with two bookmarks or more; add them in the window's Camera tab",
          this);
    }
    return path.equals("bookmarks");
  }
}
