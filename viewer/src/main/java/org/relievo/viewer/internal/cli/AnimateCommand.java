package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import org.relievo.viewer.internal.camera.CameraFit;
import org.relievo.viewer.internal.camera.Tour;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.render.Reel;
import org.relievo.viewer.internal.render.Renderer;
import org.relievo.viewer.internal.render.Survey;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.view.Overwrites;
import org.relievo.viewer.internal.view.View;

/** {@code relievo animate}. */
final class AnimateCommand implements Command {
  private static final Syntax.Option PATH =
      new Syntax.Option(
          "--path",
          "turntable|bookmarks",
          "Once around the scene, or through the view's bookmarks in order. Default: turntable.");
  private static final Syntax.Option FRAMES =
      new Syntax.Option(
          "--frames",
          "N",
          "How many. Default: 240 for a turntable, and 90 for each leg between bookmarks.");
  private static final Syntax.Option RATE =
      new Syntax.Option("--fps", "N", "Frames a second in an MP4. Default: 30.");

  @Override
  public String name() {
    return "animate";
  }

  @Override
  public String summary() {
    return "Renders a turntable or a fly-through, as an MP4 or numbered frames.";
  }

  @Override
  public Syntax syntax() {
    return new Syntax(
        "VIEW.json|" + Syntax.INPUTS + " -o OUT",
        List.of(
            Syntax.output(
                "An .mp4, which needs ffmpeg; or a picture's name, to which each frame adds its number."),
            PATH,
            FRAMES,
            RATE,
            Syntax.VIEW),
        Syntax.settings(EnumSet.complementOf(EnumSet.of(Setting.Group.PAPER))),
        List.of(
            "Examples:",
            "  relievo animate statue.obj --up y --size 1280x720 -o statue.mp4",
            "  relievo animate site.json --path bookmarks --frames 300 -o frames/site.png"));
  }

  @Override
  public int run(Call call) {
    View view = call.view();
    Path output = call.output();
    call.checkInputs(view);
    boolean flying = flies(call, view);
    NumberFlags numbers = new NumberFlags(call);
    int frames =
        numbers.whole(FRAMES, 2, 100_000, flying ? 90 * (view.bookmarks().size() - 1) + 1 : 240);
    int rate = numbers.whole(RATE, 1, 240, 30);
    Settings settings = view.settings().only(setting -> setting.group() != Setting.Group.PAPER);
    try (Reel reel =
            new Reel(
                output, frames, rate, settings, path -> Overwrites.refuse(view.files(), path));
        OpenSources sources = new OpenSources(view);
        Survey survey = new Survey(settings, call.console());
        Renderer renderer = new Renderer()) {
      Shot shot = survey.shoot(sources.get());
      Tour tour =
          flying
              ? Tour.through(
                  view.bookmarks().stream()
                      .map(
                          mark ->
                              CameraFit.fit(
                                  shot.subject(), mark.appliedTo(settings), shot.scene().frame()))
                      .toList(),
                  settings)
              : Tour.turntable(shot.camera(), shot.subject(), settings);
      // A turntable's last frame leads into its first.
      call.warn(
          reel.shoot(
              renderer,
              shot,
              frame -> tour.at(frame / (flying ? frames - 1.0 : frames)),
              call.console()));
      reel.commit();
    }
    return DONE;
  }

  private boolean flies(Call call, View view) {
    String path = Objects.requireNonNullElse(call.value(PATH.flag()), "turntable");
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
