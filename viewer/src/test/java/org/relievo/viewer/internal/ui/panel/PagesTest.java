package org.relievo.viewer.internal.ui.panel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import imgui.ImGui;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.ui.dialog.FileChooser;
import org.relievo.viewer.internal.ui.session.FakeEngine;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.FontAtlas;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.viewfile.AnySettings;
import org.relievo.viewer.internal.viewfile.RecentFiles;

/** Draws the pages through the real ImGui, with no window. A pair left open would stop the JVM. */
class PagesTest {
  private static final FileChooser NO_DIALOGS =
      new FileChooser() {
        @Override
        public void openFiles(
            String title, List<FileChooser.FileTypeFilter> kinds, Consumer<List<Path>> chosen) {}

        @Override
        public void openFolder(String title, Consumer<Path> chosen) {}

        @Override
        public void saveFile(
            String title,
            List<FileChooser.FileTypeFilter> kinds,
            Path suggestion,
            Consumer<Path> chosen) {}
      };

  private final FakeEngine engine = new FakeEngine();
  private final Set<Option<?>> reached = new HashSet<>();
  private final Session session;
  private final List<PanelPage> pages;

  PagesTest(@TempDir Path folder) {
    session = new Session(engine, new RecentFiles(folder));
    SettingControls recording =
        new SettingControls(session, NO_DIALOGS) {
          @Override
          String text(Option<?> option) {
            reached.add(option);
            return super.text(option);
          }
        };
    CollapsibleSections allOpen =
        new CollapsibleSections() {
          @Override
          boolean isOpen(String name) {
            return true;
          }
        };
    pages = SidePanel.pages(recording, allOpen);
  }

  @BeforeAll
  static void start() {
    ImGui.createContext();
    ImGui.getIO().setIniFilename(null);
    ImGui.getIO().setDisplaySize(400, 8000);
    Theme.apply(1);
    FontAtlas.build();
  }

  @AfterAll
  static void stop() {
    ImGui.destroyContext();
  }

  private void drawAll(float width) {
    for (PanelPage page : pages) {
      ImGui.newFrame();
      ImGui.setNextWindowSize(width, 7000);
      ImGui.begin("side");
      page.draw();
      ImGui.end();
      ImGui.render();
    }
  }

  private void openTiles(int count) {
    session.open(
        IntStream.range(0, count).mapToObj(i -> Path.of("%s%n##" + i + ".laz")).toList(), true);
    engine.show();
    engine.publishSceneInfo();
  }

  @Test
  void everySettingOfAViewHasAControl() {
    openTiles(1);
    drawAll(340);
    List<String> without =
        Options.all().stream()
            .filter(option -> option.isPartOfView() && !reached.contains(option))
            .map(Option::name)
            .toList();
    assertEquals(
        List.of("size", "scale", "resolution", "print-scale", "paper", "dpi"),
        without,
        "only those of the export dialog have none");
  }

  @Test
  void drawingChangesNoSettingWhateverItIs() {
    Random random = new Random(2);
    for (int i = 0; i < 40; i++) {
      if (i == 5) {
        openTiles(500);
      }
      session.change(AnySettings.of(random));
      Settings before = session.settings();
      drawAll(i % 4 == 0 ? 40 : 340);
      assertEquals(before, session.settings());
    }
  }
}
