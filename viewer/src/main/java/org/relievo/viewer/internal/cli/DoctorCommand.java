package org.relievo.viewer.internal.cli;

import java.util.List;
import org.relievo.shaders.internal.gl.GlContext;
import org.relievo.shaders.internal.gl.GlDriver;
import org.relievo.shaders.internal.gl.GlException;
import org.relievo.shaders.internal.gl.Gpu;
import org.relievo.viewer.internal.render.output.RenderSelfCheck;
import org.relievo.viewer.internal.ui.dialog.SystemDialogs;
import org.relievo.viewer.internal.ui.platform.WindowSystem;

/** {@code relievo doctor}. */
final class DoctorCommand implements Command {
  @Override
  public String name() {
    return "doctor";
  }

  @Override
  public String summary() {
    return "Says which Java, OpenGL, display and dialogs were found, and how to mend what is missing.";
  }

  @Override
  public CommandSyntax syntax() {
    return new CommandSyntax(
        "",
        List.of(),
        List.of(),
        List.of(
            "The exit status is 1 if pictures cannot be rendered.",
            "",
            "Examples:",
            "  relievo doctor"));
  }

  @Override
  public int run(Invocation invocation) {
    invocation.words(0, 0);
    Console console = invocation.console();
    Runtime runtime = Runtime.getRuntime();
    console.result(Cli.version());
    console.result(
        "System:  "
            + System.getProperty("os.name")
            + " "
            + System.getProperty("os.arch")
            + ", "
            + runtime.availableProcessors()
            + " cores");
    console.result(
        "Java:    "
            + Runtime.version()
            + " ("
            + System.getProperty("java.vendor")
            + "), heap up to "
            + (runtime.maxMemory() >> 20)
            + " MB");
    try (Gpu gpu = new Gpu(GlContext.offscreen())) {
      GlDriver driver = gpu.driver();
      console.result("OpenGL:  " + driver.version() + ", through " + gpu.context().api());
      console.result(
          "Device:  "
              + driver.renderer()
              + ", up to "
              + driver.maxTextureSize()
              + " pixels a side");
      console.result(
          driver.isSoftware()
              ? "Points:  drawn on Java threads, as this OpenGL is software; if there is a GPU,"
                  + " install its driver"
              : "Points:  drawn on the GPU");
    } catch (GlException e) {
      console.result("OpenGL:  missing; relievo info works without it");
      console.error(String.valueOf(e.getMessage()));
      return FAILED;
    }
    RenderSelfCheck.run();
    console.result("Test:    both rasterisers drew and shaded a known slope correctly");
    describeDisplay(console);
    return DONE;
  }

  private static void describeDisplay(Console console) {
    String problem = WindowSystem.connect();
    if (problem == null) {
      console.result("Display: " + WindowSystem.describe());
      console.result("Dialogs: " + SystemDialogs.describe());
    } else {
      console.result("Display: none (" + problem + "); only the window needs one");
    }
  }
}
