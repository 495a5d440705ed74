package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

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
        List.of(Syntax.output("The picture to write: .png or .jpg.")),
        Table.all(),
        List.of(
            "Examples:",
            "  relievo render scan.laz -o scan.png",
            "  relievo render tiles/ --class 2 --camera top --exaggeration 3 -o ground.png",
            "  relievo render statue.obj --up y --background '#ffffff' --scale 2 -o statue.jpg"));
  }

  @Override
  public int run(Call call) {
    Settings settings = call.settings(Settings.defaults());
    Path output = call.output();
    List<Path> inputs = call.inputs();
    PictureJob.refuseToOverwrite(inputs, output);
    try (OpenSources sources = new OpenSources(inputs, settings)) {
      PictureJob.run(sources, settings, output, call);
    }
    return DONE;
  }
}
