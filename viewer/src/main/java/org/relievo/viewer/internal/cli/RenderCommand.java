package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewFile;

/** The {@code relievo render} command, which draws the inputs into an image file. */
final class RenderCommand extends Command {
  RenderCommand() {
    super("render", "Renders files as one scene into a picture. Needs no display.");
  }

  @Override
  CommandSyntax syntax() {
    return new CommandSyntax("INPUT... -o OUT")
        .addOutput("The picture to write: .png, .jpg or .tif.")
        .addFlags(Flag.VIEW, Flag.SAVE_VIEW)
        .addAllSettings()
        .addExamples(
            "relievo render scan.laz -o scan.png",
            "relievo render tiles/ --class 2 --camera top --exaggeration 3 -o ground.png",
            "relievo render statue.obj --background '#ffffff' --scale 2 -o statue-render.jpg",
            "relievo render --view site.json --scale 4 -o poster.png",
            "relievo render tiles/ --resolution 0.25 -o map.tif",
            "relievo render wall.laz --camera plane --print-scale 1:20 --paper a3 -o elevation.png");
  }

  @Override
  boolean mayStandMeshesUp() {
    return true;
  }

  @Override
  int run(Invocation invocation) {
    View view = invocation.view();
    Path saveAs = invocation.path(Flag.SAVE_VIEW);
    Path output = saveAs == null || invocation.has(Flag.OUTPUT) ? invocation.output() : null;
    invocation.checkInputs(view);
    try (OpenSources sources = new OpenSources(view)) {
      if (saveAs != null) {
        // The inputs are opened even with no picture, so that the saved view is known to work.
        View chosen = invocation.withUpAxisChosen(view, sources.get());
        try (OutputFile saved = ViewFile.writeUncommitted(chosen, saveAs)) {
          if (output != null) {
            writePicture(chosen, sources, output, invocation);
          }
          saved.commit();
          chosen.notesOnSaving(saveAs).forEach(invocation.console()::inform);
        }
      } else if (output != null) {
        writePicture(view, sources, output, invocation);
      }
    }
    return SUCCESS;
  }

  /** Renders a view into an image file, which is written atomically. */
  static void writePicture(View view, OpenSources sources, Path path, Invocation invocation) {

    try (ViewPicture file = new ViewPicture(view, path, invocation);
        Renderer renderer = new Renderer()) {
      QuickCompilation.applyFor(file.settings());
      invocation.warn(renderer.render(sources, file.settings(), file, invocation.console()));
      file.commit();
    }
  }
}
