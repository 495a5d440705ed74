package org.relievo.viewer.internal.window;

import java.util.ArrayList;
import java.util.List;
import org.lwjgl.glfw.GLFW;
import org.relievo.viewer.internal.window.chrome.Action;
import org.relievo.viewer.internal.window.chrome.Chord;
import org.relievo.viewer.internal.window.chrome.Menu;
import org.relievo.viewer.internal.window.panel.Exchanges;
import org.relievo.viewer.internal.window.state.Instrument;
import org.relievo.viewer.internal.window.state.Notebook;
import org.relievo.viewer.internal.window.state.Session;
import org.relievo.viewer.internal.window.state.Sketch;

/** The tools of measuring, and the keys that work on what they draw. */
record MeasureMenu(Session session, Exchanges exchanges) {
  Menu menu() {
    Notebook notebook = session.notebook();
    Sketch sketch = session.sketch();
    List<Action> tools = new ArrayList<>();
    for (Instrument tool : Instrument.values()) {
      tools.add(
          new Action(tool.title(), Chord.key(tool.key()), () -> sketch.toggle(tool.kind()))
              .when(this::hasScene)
              .checkedWhen(() -> tool.isHeld(sketch)));
    }
    return new Menu(
        "Measure",
        List.of(
            Menu.Group.of(tools),
            Menu.Group.of(
                new Action("Undo", Chord.command('z'), this::undo)
                    .when(() -> notebook.canUndo() || !sketch.places().isEmpty()),
                new Action("Redo", Chord.commandShift('z'), notebook::redo)
                    .when(notebook::canRedo)),
            Menu.Group.of(
                new Action("Step section left", Chord.key(','), () -> notebook.step(-1))
                    .when(() -> notebook.section() != null),
                new Action("Step section right", Chord.key('.'), () -> notebook.step(1))
                    .when(() -> notebook.section() != null)),
            Menu.Group.of(
                new Action("Import annotations…", Chord.NONE, exchanges::importAnnotations)
                    .when(this::hasScene),
                new Action("Export annotations…", Chord.NONE, exchanges::exportAnnotations)
                    .when(() -> hasScene() && !notebook.all().isEmpty()))));
  }

  private boolean hasScene() {
    return session.stage().facts() != null;
  }

  private void undo() {
    if (!session.sketch().takeBack()) {
      session.notebook().undo();
    }
  }

  /** Acts on Enter, Escape, Backspace or Delete, and says whether it was one that had a use. */
  boolean press(int code) {
    Sketch sketch = session.sketch();
    Notebook notebook = session.notebook();
    boolean erases = code == GLFW.GLFW_KEY_BACKSPACE || code == GLFW.GLFW_KEY_DELETE;
    if (sketch.isActive() && (code == GLFW.GLFW_KEY_ENTER || code == GLFW.GLFW_KEY_KP_ENTER)) {
      sketch.finish();
    } else if (sketch.isActive() && erases) {
      sketch.takeBack();
    } else if (erases && notebook.selected() != Notebook.NONE) {
      notebook.remove(notebook.selected());
    } else if (code == GLFW.GLFW_KEY_ESCAPE) {
      sketch.putDown();
      notebook.select(Notebook.NONE);
    } else {
      return false;
    }
    return true;
  }
}
