package org.relievo.viewer.internal.ui.session;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.measure.FileCoordinates;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.Measurements;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.options.Options;

/** The session's annotations, with the selection and the undo history. */
public final class AnnotationStore {
  public static final int NONE = -1;

  private final Session session;
  private final Deque<UndoState> redoStack = new ArrayDeque<>();
  private final Deque<UndoState> undoStack = new ArrayDeque<>();
  private String lastSeenText = "";
  private int selected = NONE;

  private record UndoState(List<Annotation> annotations, int selected) {}

  AnnotationStore(Session session) {
    this.session = session;
  }

  public List<Annotation> all() {
    // Another document was opened, so the undo history no longer applies.
    String text = session.settings().text(Options.ANNOTATION);
    if (!lastSeenText.equals(text)) {
      undoStack.clear();
      redoStack.clear();
      selected = NONE;
    }
    // Keeping the very same string lets the next comparison end at once.
    lastSeenText = text;
    return session.settings().get(Options.ANNOTATION);
  }

  /** The index of the selected annotation, or {@link #NONE}. */
  public int selected() {
    return selected < all().size() ? selected : NONE;
  }

  public @Nullable Annotation selection() {
    return selected() == NONE ? null : all().get(selected);
  }

  /** The selection if it is a section, and else null. */
  public @Nullable Annotation section() {
    Annotation selection = selection();
    return selection != null && selection.kind() == AnnotationKind.SECTION ? selection : null;
  }

  public void select(int index) {
    selected = index < all().size() ? index : NONE;
  }

  /** Returns an annotation's measurement, or null just after the annotation has changed. */
  public @Nullable Measurement measurement(int index) {
    List<Measurement> findings = session.engine().measurements().all();
    boolean current =
        index < findings.size() && findings.get(index).annotation().equals(all().get(index));
    return current ? findings.get(index) : null;
  }

  /** Adds annotations as one edit, and selects the last. */
  public void add(List<Annotation> more) {
    edit(Stream.concat(all().stream(), more.stream()).toList(), all().size() + more.size() - 1);
  }

  public void replace(int index, Annotation annotation) {
    List<Annotation> next = new ArrayList<>(all());
    next.set(index, annotation);
    edit(next, selected);
  }

  public void remove(int index) {
    List<Annotation> next = new ArrayList<>(all());
    next.remove(index);
    edit(next, selected == index ? NONE : selected > index ? selected - 1 : selected);
  }

  /** Makes a plane the reference for the deviation colours and the square-on camera. */
  public void setReferencePlane(int index) {
    if (Measurements.referenceIndex(all()) != index) {
      List<Annotation> next = new ArrayList<>(all());
      next.replaceAll(annotation -> annotation.with(Annotation.REFERENCE, null));
      next.set(index, next.get(index).with(Annotation.REFERENCE, true));
      edit(next, selected);
    }
  }

  /** Moves the selected section by its width: to the right for 1, and to the left for -1. */
  public void stepSection(int side) {
    Annotation section = section();
    SceneInfo info = session.engine().sceneInfo();
    if (section == null || info == null) {
      return;
    }
    WorkingFrame frame = info.scene().frame();
    List<Vector3d> corners =
        section.positions().stream().map(at -> frame.toWorking(at.toArray())).toList();
    for (int end = corners.size() - 1; end > 0; end--) {
      Vector3d chord = corners.get(end).sub(corners.get(0), new Vector3d());
      Vector3d offset =
          new Vector3d(chord.y, -chord.x, 0).normalize(side * section.number(Annotation.WIDTH));
      if (offset.isFinite()) {
        List<FileCoordinates> moved =
            corners.stream().map(at -> FileCoordinates.of(frame.toFile(at.add(offset)))).toList();
        replace(selected, section.withPositions(moved));
        return;
      }
    }
  }

  public boolean canUndo() {
    all();
    return !undoStack.isEmpty();
  }

  public boolean canRedo() {
    all();
    return !redoStack.isEmpty();
  }

  public void undo() {
    if (canUndo()) {
      redoStack.push(new UndoState(all(), selected));
      apply(undoStack.pop());
    }
  }

  public void redo() {
    if (canRedo()) {
      undoStack.push(new UndoState(all(), selected));
      apply(redoStack.pop());
    }
  }

  private void edit(List<Annotation> next, int selection) {
    UndoState before = new UndoState(all(), selected);
    String previousText = lastSeenText;
    apply(new UndoState(next, selection));
    if (!lastSeenText.equals(previousText)) {
      undoStack.push(before);
      redoStack.clear();
    }
  }

  private void apply(UndoState state) {
    session.change(session.settings().withAnnotations(state.annotations));
    lastSeenText = session.settings().text(Options.ANNOTATION);
    selected = state.selected;
  }
}
