package org.relievo.viewer.internal.window.state;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.Mark;
import org.relievo.viewer.internal.annotation.Place;
import org.relievo.viewer.internal.live.Facts;
import org.relievo.viewer.internal.measure.Finding;
import org.relievo.viewer.internal.measure.Findings;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.settings.Table;

/** The session's annotations, which one of them is selected, and the edits that can be undone. */
public final class Notebook {
  public static final int NONE = -1;

  private final Session session;
  private final Deque<State> undone = new ArrayDeque<>();
  private final Deque<State> done = new ArrayDeque<>();
  private String known = "";
  private int selected = NONE;

  private record State(List<Annotation> annotations, int selected) {}

  Notebook(Session session) {
    this.session = session;
  }

  public List<Annotation> all() {
    // Another document has come, to which the edits so far mean nothing.
    if (!known.equals(session.settings().text(Table.ANNOTATION))) {
      known = session.settings().text(Table.ANNOTATION);
      done.clear();
      undone.clear();
      selected = NONE;
    }
    return session.settings().get(Table.ANNOTATION);
  }

  /** An index, or {@link #NONE}. */
  public int selected() {
    return selected < all().size() ? selected : NONE;
  }

  public @Nullable Annotation selection() {
    return selected() == NONE ? null : all().get(selected);
  }

  /** The selection if it is a section, and else null. */
  public @Nullable Annotation section() {
    Annotation selection = selection();
    return selection != null && selection.kind() == Mark.SECTION ? selection : null;
  }

  public void select(int index) {
    selected = index < all().size() ? index : NONE;
  }

  /** What an annotation measures; null for the moment after it has changed. */
  public @Nullable Finding finding(int index) {
    List<Finding> findings = session.stage().findings().all();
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

  /** Makes a plane the one that the colours and the square-on camera follow. */
  public void refer(int index) {
    if (Findings.referenceIn(all()) != index) {
      List<Annotation> next = new ArrayList<>(all());
      next.replaceAll(annotation -> annotation.with(Annotation.REFERENCE, null));
      next.set(index, next.get(index).with(Annotation.REFERENCE, true));
      edit(next, selected);
    }
  }

  /** Moves the selected section by its width: to the right for 1, and to the left for -1. */
  public void step(int side) {
    Annotation section = section();
    Facts facts = session.stage().facts();
    if (section == null || facts == null) {
      return;
    }
    WorkingFrame frame = facts.scene().frame();
    List<Vector3d> corners =
        section.places().stream().map(at -> frame.toWorking(at.array())).toList();
    for (int end = corners.size() - 1; end > 0; end--) {
      Vector3d chord = corners.get(end).sub(corners.get(0), new Vector3d());
      Vector3d aside =
          new Vector3d(chord.y, -chord.x, 0).normalize(side * section.number(Annotation.WIDTH));
      if (aside.isFinite()) {
        replace(
            selected,
            section.withPlaces(
                corners.stream().map(at -> Place.of(frame.toFile(at.add(aside)))).toList()));
        return;
      }
    }
  }

  public boolean canUndo() {
    all();
    return !done.isEmpty();
  }

  public boolean canRedo() {
    all();
    return !undone.isEmpty();
  }

  public void undo() {
    if (canUndo()) {
      undone.push(new State(all(), selected));
      show(done.pop());
    }
  }

  public void redo() {
    if (canRedo()) {
      done.push(new State(all(), selected));
      show(undone.pop());
    }
  }

  private void edit(List<Annotation> next, int selection) {
    State before = new State(all(), selected);
    String former = known;
    show(new State(next, selection));
    if (!known.equals(former)) {
      done.push(before);
      undone.clear();
    }
  }

  private void show(State state) {
    session.change(session.settings().withAnnotations(state.annotations));
    known = session.settings().text(Table.ANNOTATION);
    selected = state.selected;
  }
}
