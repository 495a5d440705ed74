package org.relievo.viewer.internal.ui.menu;

import java.util.ArrayList;
import java.util.List;
import org.lwjgl.glfw.GLFW;
import org.relievo.viewer.internal.ui.dialog.AnnotationFileDialogs;
import org.relievo.viewer.internal.ui.session.AnnotationEditor;
import org.relievo.viewer.internal.ui.session.AnnotationStore;
import org.relievo.viewer.internal.ui.session.MeasureTool;
import org.relievo.viewer.internal.ui.session.Session;

/** The tools of measuring, and the keys that work on what they draw. */
public record MeasureMenu(Session session, AnnotationFileDialogs dialogs) {
  public Menu menu() {
    AnnotationStore annotationStore = session.annotations();
    AnnotationEditor annotationEditor = session.editor();
    List<MenuAction> tools = new ArrayList<>();
    for (MeasureTool tool : MeasureTool.values()) {
      tools.add(
          new MenuAction(
                  tool.title(),
                  Shortcut.key(tool.key()),
                  () -> annotationEditor.toggle(tool.kind()))
              .enabledWhen(this::hasScene)
              .checkedWhen(() -> tool.isActive(annotationEditor)));
    }
    return new Menu(
        "Measure",
        List.of(
            Menu.ActionGroup.of(tools),
            Menu.ActionGroup.of(
                new MenuAction("Undo", Shortcut.command('z'), this::undo)
                    .enabledWhen(
                        () -> annotationStore.canUndo() || !annotationEditor.vertices().isEmpty()),
                new MenuAction("Redo", Shortcut.commandShift('z'), annotationStore::redo)
                    .enabledWhen(annotationStore::canRedo)),
            Menu.ActionGroup.of(
                new MenuAction(
                        "Step section left",
                        Shortcut.key(','),
                        () -> annotationStore.stepSection(-1))
                    .enabledWhen(() -> annotationStore.section() != null),
                new MenuAction(
                        "Step section right",
                        Shortcut.key('.'),
                        () -> annotationStore.stepSection(1))
                    .enabledWhen(() -> annotationStore.section() != null)),
            Menu.ActionGroup.of(
                new MenuAction("Import annotations…", Shortcut.NONE, dialogs::importAnnotations)
                    .enabledWhen(this::hasScene),
                new MenuAction("Export annotations…", Shortcut.NONE, dialogs::exportAnnotations)
                    .enabledWhen(() -> hasScene() && !annotationStore.all().isEmpty()))));
  }

  private boolean hasScene() {
    return session.stage().facts() != null;
  }

  private void undo() {
    if (!session.editor().removeLastVertex()) {
      session.annotations().undo();
    }
  }

  /** Acts on Enter, Escape, Backspace or Delete, and says whether it was one that had a use. */
  public boolean handleKey(int code) {
    AnnotationEditor annotationEditor = session.editor();
    AnnotationStore annotationStore = session.annotations();
    boolean erases = code == GLFW.GLFW_KEY_BACKSPACE || code == GLFW.GLFW_KEY_DELETE;
    if (annotationEditor.isActive()
        && (code == GLFW.GLFW_KEY_ENTER || code == GLFW.GLFW_KEY_KP_ENTER)) {
      annotationEditor.finish();
    } else if (annotationEditor.isActive() && erases) {
      annotationEditor.removeLastVertex();
    } else if (erases && annotationStore.selected() != AnnotationStore.NONE) {
      annotationStore.remove(annotationStore.selected());
    } else if (code == GLFW.GLFW_KEY_ESCAPE) {
      annotationEditor.cancel();
      annotationStore.select(AnnotationStore.NONE);
    } else {
      return false;
    }
    return true;
  }
}
