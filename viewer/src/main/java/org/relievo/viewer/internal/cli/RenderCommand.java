package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewFile;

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
  public CommandSyntax syntax() {
    return new CommandSyntax(
        CommandSyntax.INPUTS + " -o OUT",
        List.of(
            CommandSyntax.output("The picture to write: .png, .jpg or .tif."),
            CommandSyntax.VIEW,
            CommandSyntax.SAVE_VIEW),
        Options.all(),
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
  public int run(Invocation invocation) {
    View view = invocation.view();
    String saveAs = invocation.value(CommandSyntax.SAVE_VIEW.flag());
    Path output =
        saveAs == null || invocation.has(CommandSyntax.OUTPUT) ? invocation.output() : null;
    invocation.checkInputs(view);
    if (saveAs == null) {
      render(view, output, invocation);
      return DONE;
    }
    try (OutputFile saved = ViewFile.draft(view, InputPaths.pathOf(saveAs))) {
      render(view, output, invocation);
      saved.commit();
    }
    return DONE;
  }

  /** With no picture to write, it still opens the inputs, so that a saved view is known to work. */
  private static void render(View view, @Nullable Path output, Invocation invocation) {
    if (output != null) {
      PictureCommands.run(view, output, invocation);
      return;
    }
    try (OpenSources sources = new OpenSources(view)) {
      sources.get();
    }
  }
}
