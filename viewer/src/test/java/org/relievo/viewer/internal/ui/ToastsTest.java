package org.relievo.viewer.internal.ui;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import imgui.ImGui;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.viewer.internal.interactive.ViewerEngine.Notice;
import org.relievo.viewer.internal.ui.widget.FontAtlas;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.UiTaskQueue;

/** Draws toasts through the real ImGui, with no window and a simulated clock. */
class ToastsTest {
  private static final Notice SAVED = new Notice(false, "Saved view.json");

  private final UiTaskQueue tasks = new UiTaskQueue(() -> {});
  private final Toasts toasts = new Toasts(tasks);

  @BeforeEach
  void start() {
    ImGui.createContext();
    ImGui.getIO().setIniFilename(null);
    ImGui.getIO().setDisplaySize(800, 600);
    Theme.apply(1);
    FontAtlas.build();
  }

  @AfterEach
  void stop() {
    ImGui.destroyContext();
  }

  /** Runs a frame at this time as the main loop does, and returns whether it shows anything. */
  private boolean showsAt(double seconds) {
    ImGui.newFrame();
    toasts.draw(new ScreenRect(0, 0, 800, 600), seconds);
    ImGui.render();
    toasts.startTimers(seconds);
    return ImGui.getDrawData().getTotalVtxCount() > 0;
  }

  @Test
  void aNoticeIsShownForItsFullTimeHoweverSlowTheFramesBeforeIt() {
    double start = UiTaskQueue.now();
    toasts.add(SAVED);
    assertFalse(showsAt(start + 10), "ImGui only measures a new window in its first pass");
    assertTrue(showsAt(start + 20));
    assertTrue(Double.isFinite(tasks.takeSleepSeconds()), "the window wakes to remove it");
    assertTrue(showsAt(start + 23));
    assertFalse(showsAt(start + 24));
  }

  @Test
  void aRepeatedNoticeStartsAgain() {
    toasts.add(SAVED);
    showsAt(0);
    showsAt(0);
    toasts.add(SAVED);
    assertTrue(showsAt(10));
    assertFalse(showsAt(14));
  }

  @Test
  void anErrorStaysUntilItIsDismissed() {
    toasts.add(new Notice(true, "cannot be read"));
    showsAt(0);
    showsAt(0);
    assertTrue(showsAt(1e6));
    assertTrue(toasts.dismissAll());
    assertFalse(showsAt(1e6));
  }
}
