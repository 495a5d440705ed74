package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.viewfile.Demos;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewInput;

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
  public CommandSyntax syntax() {
    return new CommandSyntax(
        "[airborne|wall|relief|yard]",
        List.of(
            CommandSyntax.output(
                "A picture to write instead of opening the window. With no display: relievo-demo.png")),
        CommandSyntax.settings(EnumSet.complementOf(EnumSet.of(Option.OptionGroup.INPUT))),
        List.of(
            "Examples:",
            "  relievo demo --color classification",
            "  relievo demo wall -o wall.png"));
  }

  @Override
  public int run(Invocation invocation) {
    List<String> words = invocation.words(0, 1);
    String word = Demos.checked(words.isEmpty() ? Demos.WORDS.get(0) : words.get(0));
    boolean labelled =
        !invocation.has(Options.LOOK.flag())
            && !invocation.has(Options.LABEL.flag())
            && !invocation.has(Options.RESOLUTION.flag());
    Settings settings =
        invocation.settings(
            labelled ? Demos.labelled(word, Settings.defaults()) : Settings.defaults());
    View view = View.EMPTY.withInputs(List.of(ViewInput.demo(word))).withSettings(settings);
    if (!invocation.has(CommandSyntax.OUTPUT) && WindowLauncher.hasDisplay()) {
      WindowLauncher.show(view, null, invocation);
      return DONE;
    }
    Path output =
        invocation.has(CommandSyntax.OUTPUT) ? invocation.output() : Path.of("relievo-demo.png");
    PictureCommands.run(view, output, invocation);
    invocation.console().result("Wrote " + output.toAbsolutePath());
    return DONE;
  }
}
