package org.relievo.viewer.internal.window;

import java.nio.file.Path;
import org.relievo.io.internal.text.Words;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.View;
import org.relievo.viewer.internal.view.ViewFile;
import org.relievo.viewer.internal.window.dialog.Modal;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;
import org.relievo.viewer.internal.window.state.Recovery;
import org.relievo.viewer.internal.window.state.Session;

/** The question, at the start, whether to restore the work of a window that crashed. */
record Restoring(Recovery recovery, Modal modal, Session session) {
  void offer() {
    Path orphan = recovery.orphan();
    if (orphan != null) {
      session.attempt(() -> ask(orphan, ViewFile.read(orphan)));
    }
  }

  private void ask(Path orphan, View view) {
    String count =
        Words.count(view.settings().get(Table.ANNOTATION).size(), "annotation", "annotations");
    String name = view.inputs().isEmpty() ? "a scene" : view.inputs().get(0).name();
    modal.show(
        "Restore unsaved work?",
        480,
        () -> {
          String words =
              "Relievo ended with "
                  + count
                  + " on "
                  + name
                  + " unsaved. Cancel asks again next time.";
          Widgets.wrapped(Theme.regular(), Theme.MUTED, words, 0);
          if (modal.buttons("Restore", "Discard", () -> recovery.discard(orphan))) {
            modal.closeAnd(() -> recovery.restore(orphan));
          }
        });
  }
}
