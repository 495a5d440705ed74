package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import picocli.CommandLine.Model.CommandSpec;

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
  public void declare(CommandSpec spec) {
    Flags.inputs(spec);
    Flags.output(spec, true, "The picture to write: .png or .jpg.");
    Flags.settings(spec, Set.of(Setting.Group.values()));
    spec.usageMessage()
        .footer(
            "%nExamples:",
            "  relievo render scan.laz -o scan.png",
            "  relievo render tiles/ --class 2 --camera top --exaggeration 3 -o ground.png",
            "  relievo render statue.obj --up y --background '#ffffff' --scale 2 -o statue.jpg");
  }

  @Override
  public int run(Call call) {
    Settings settings = call.settings(Settings.defaults());
    Path output = Objects.requireNonNull(call.output());
    List<Path> inputs = call.inputs();
    PictureJob.refuseToOverwrite(inputs, output);
    try (OpenSources sources = new OpenSources(inputs)) {
      PictureJob.run(sources, settings, output, call);
    }
    return DONE;
  }
}
