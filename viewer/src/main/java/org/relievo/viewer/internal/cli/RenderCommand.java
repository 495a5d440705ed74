package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.InputPaths;
import org.relievo.io.internal.OutputFile;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.View;
import org.relievo.viewer.internal.view.ViewFile;

/** {@code relievo render}. */
final class RenderCommand implements Command {
  @Override
  public String name() {
    return "render";
  }

  @Override
  public String summary() {
    return "Renders files as one scene into a picture, with no display.";
  }

  @Override
  public Syntax syntax() {
    return new Syntax(
        Syntax.INPUTS + " -o OUT",
        List.of(
            Syntax.output("The picture to write: .png, .jpg or .tif."),
            Syntax.VIEW,
            Syntax.SAVE_VIEW),
        Table.all(),
        List.of(
            "Examples:",
            "  relievo render scan.laz -o scan.png",
            "  relievo render tiles/ --class 2 --camera top --exaggeration 3 -o ground.png",
            "  relievo render statue.obj --up y --background '#ffffff' --scale 2 -o statue.jpg",
            "  relievo render --view site.json --scale 4 -o poster.png",
            "  relievo render tiles/ --resolution 0.25 -o map.tif",
            "  relievo render wall.laz --camera plane --print-scale 1:20 --paper a3 -o elevation.png"));
  }

  @Override
  public int run(Call call) {
    View view = call.view();
    String saveAs = call.value(Syntax.SAVE_VIEW.flag());
    Path output = saveAs == null || call.has(Syntax.OUTPUT) ? call.output() : null;
    call.checkInputs(view);
    if (saveAs == null) {
      render(view, output, call);
      return DONE;
    }
    try (OutputFile saved = ViewFile.draft(view, InputPaths.pathOf(saveAs))) {
      render(view, output, call);
      saved.commit();
    }
    return DONE;
  }

  /** With no picture to write, it still opens the inputs, so that a saved view is known to work. */
  private static void render(View view, @Nullable Path output, Call call) {
    if (output != null) {
      PictureJob.run(view, output, call);
      return;
    }
    try (OpenSources sources = new OpenSources(view)) {
      sources.get();
    }
  }
}
