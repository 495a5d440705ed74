package org.relievo.viewer.internal.ui.menu;

import java.util.ArrayList;
import java.util.List;
import org.lwjgl.glfw.GLFW;
import org.relievo.viewer.internal.ui.dialog.AnnotationFileDialogs;
import org.relievo.viewer.internal.ui.menu.Menu.ActionGroup;
import org.relievo.viewer.internal.ui.session.AnnotationEditor;
import org.relievo.viewer.internal.ui.session.AnnotationStore;
import org.relievo.viewer.internal.ui.session.MeasureTool;
import org.relievo.viewer.internal.ui.session.Session;

/** The Measure menu, and the keys that edit annotations. */
public record MeasureMenu(Session session, AnnotationFileDialogs dialogs) {
  public Menu menu() {
    AnnotationStore annotations = session.annotations();
    AnnotationEditor editor = session.editor();
    List<MenuAction> tools = new ArrayList<>();
    for (MeasureTool tool : MeasureTool.values()) {
      tools.add(
          new MenuAction(
                  tool.title(), Shortcut.key(tool.shortcutKey()), () -> editor.toggle(tool.kind()))
              .enabledWhen(session::hasScene)
              .checkedWhen(() -> tool.isActive(editor)));
    }
    return new Menu(
        "Measure",
        ActionGroup.of(tools),
        ActionGroup.of(
            new MenuAction("Undo", Shortcut.command('z'), this::undo)
                .enabledWhen(() -> annotations.canUndo() || !editor.vertices().isEmpty()),
            new MenuAction("Redo", Shortcut.commandShift('z'), annotations::redo)
                .enabledWhen(annotations::canRedo)),
        ActionGroup.of(step("Step section left", ',', -1), step("Step section right", '.', 1)),
        ActionGroup.of(
            new MenuAction("Import annotations…", Shortcut.NONE, dialogs::importAnnotations)
                .enabledWhen(session::hasScene),
            new MenuAction("Export annotations…", Shortcut.NONE, dialogs::exportAnnotations)
                .enabledWhen(() -> session.hasScene() && !annotations.all().isEmpty())));
  }

  private MenuAction step(String label, char key, int side) {
    return new MenuAction(label, Shortcut.key(key), () -> session.annotations().stepSection(side))
        .enabledWhen(() -> session.annotations().section() != null);
  }

  private void undo() {
    if (!session.editor().removeLastVertex()) {
      session.annotations().undo();
    }
  }

  /** Handles Enter, Escape, Backspace or Delete, and returns whether the key was consumed. */
  public boolean handleKey(int code) {
    AnnotationEditor editor = session.editor();
    AnnotationStore annotations = session.annotations();
    boolean erases = code == GLFW.GLFW_KEY_BACKSPACE || code == GLFW.GLFW_KEY_DELETE;
    if (editor.isActive() && (code == GLFW.GLFW_KEY_ENTER || code == GLFW.GLFW_KEY_KP_ENTER)) {
      editor.finish();
    } else if (editor.isActive() && erases) {
      editor.removeLastVertex();
    } else if (erases && annotations.selected() != AnnotationStore.NONE) {
      annotations.remove(annotations.selected());
    } else if (code == GLFW.GLFW_KEY_ESCAPE) {
      editor.cancel();
      annotations.select(AnnotationStore.NONE);
    } else {
      return false;
    }
    return true;
  }
}
