package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.Demos;
import org.relievo.viewer.internal.view.Source;
import org.relievo.viewer.internal.view.View;

/** {@code relievo demo}. */
final class DemoCommand implements Command {
  @Override
  public String name() {
    return "demo";
  }

  @Override
  public String summary() {
    return "Shows a built-in simulated scan, or renders it.";
  }

  @Override
  public Syntax syntax() {
    return new Syntax(
        "[airborne|wall|relief|yard]",
        List.of(
            Syntax.output(
                "A picture to write instead of opening the window. With no display: relievo-demo.png")),
        Syntax.settings(EnumSet.complementOf(EnumSet.of(Setting.Group.INPUT))),
        List.of(
            "Examples:",
            "  relievo demo --color classification",
            "  relievo demo wall -o wall.png"));
  }

  @Override
  public int run(Call call) {
    List<String> words = call.words(0, 1);
    String word = Demos.checked(words.isEmpty() ? Demos.WORDS.get(0) : words.get(0));
    boolean labelled =
        !call.has(Table.LOOK.flag())
            && !call.has(Table.LABEL.flag())
            && !call.has(Table.RESOLUTION.flag());
    Settings settings =
        call.settings(labelled ? Demos.labelled(word, Settings.defaults()) : Settings.defaults());
    View view = View.EMPTY.withInputs(List.of(Source.demo(word))).withSettings(settings);
    if (!call.has(Syntax.OUTPUT) && WindowJob.hasDisplay()) {
      WindowJob.show(view, null, call);
      return DONE;
    }
    Path output = call.has(Syntax.OUTPUT) ? call.output() : Path.of("relievo-demo.png");
    PictureJob.run(view, output, call);
    call.console().result("Wrote " + output.toAbsolutePath());
    return DONE;
  }
}
