package org.relievo.viewer.internal.window.panel;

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
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.AnySettings;
import org.relievo.viewer.internal.view.RecentFiles;
import org.relievo.viewer.internal.window.kit.Dialogs;
import org.relievo.viewer.internal.window.kit.Fonts;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.state.FakeStage;
import org.relievo.viewer.internal.window.state.Session;

/** Draws the pages through the real ImGui, with no window. A pair left open would stop the JVM. */
class PagesTest {
  private static final Dialogs NO_DIALOGS =
      new Dialogs() {
        @Override
        public void openFiles(
            String title, List<Dialogs.Kind> kinds, Consumer<List<Path>> chosen) {}

        @Override
        public void openFolder(String title, Consumer<Path> chosen) {}

        @Override
        public void saveFile(
            String title, List<Dialogs.Kind> kinds, Path suggestion, Consumer<Path> chosen) {}
      };

  private final FakeStage stage = new FakeStage();
  private final Set<Setting<?>> reached = new HashSet<>();
  private final Session session;
  private final List<Page> pages;

  PagesTest(@TempDir Path folder) {
    session = new Session(stage, new RecentFiles(folder));
    Controls noting =
        new Controls(session, NO_DIALOGS) {
          @Override
          String text(Setting<?> setting) {
            reached.add(setting);
            return super.text(setting);
          }
        };
    Folds allOpen =
        new Folds() {
          @Override
          boolean isOpen(String name) {
            return true;
          }
        };
    pages = SidePanel.pages(noting, allOpen);
  }

  @BeforeAll
  static void start() {
    ImGui.createContext();
    ImGui.getIO().setIniFilename(null);
    ImGui.getIO().setDisplaySize(400, 8000);
    Theme.apply(1);
    Fonts.build();
  }

  @AfterAll
  static void stop() {
    ImGui.destroyContext();
  }

  private void drawAll(float width) {
    for (Page page : pages) {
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
    stage.show();
    stage.survey();
  }

  @Test
  void everySettingOfAViewHasAControl() {
    openTiles(1);
    drawAll(340);
    List<String> without =
        Table.all().stream()
            .filter(setting -> setting.isPartOfView() && !reached.contains(setting))
            .map(Setting::name)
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
