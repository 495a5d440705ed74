package org.relievo.viewer.internal.window.picture;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.lwjgl.glfw.GLFW;
import org.relievo.viewer.internal.window.kit.Agenda;
import org.relievo.viewer.internal.window.platform.Event;
import org.relievo.viewer.internal.window.platform.Keys;

/** Flying with the keys, which go by their place, so that they form a cross on any keyboard. */
public final class Flight {
  private static final List<Integer> FORWARD = List.of(GLFW.GLFW_KEY_W, GLFW.GLFW_KEY_UP);
  private static final List<Integer> LEFT = List.of(GLFW.GLFW_KEY_A, GLFW.GLFW_KEY_LEFT);
  private static final List<Integer> BACK = List.of(GLFW.GLFW_KEY_S, GLFW.GLFW_KEY_DOWN);
  private static final List<Integer> RIGHT = List.of(GLFW.GLFW_KEY_D, GLFW.GLFW_KEY_RIGHT);
  private static final List<Integer> DOWN = List.of(GLFW.GLFW_KEY_Q, GLFW.GLFW_KEY_PAGE_DOWN);
  private static final List<Integer> UP = List.of(GLFW.GLFW_KEY_E, GLFW.GLFW_KEY_PAGE_UP);
  private static final List<List<Integer>> ALL = List.of(FORWARD, LEFT, BACK, RIGHT, DOWN, UP);
  private static final int CHORDS = GLFW.GLFW_MOD_CONTROL | GLFW.GLFW_MOD_SUPER | GLFW.GLFW_MOD_ALT;

  /** How far the briefest tap flies, and the longest frame, in seconds. */
  private static final double TAP = 0.04;

  private static final double LONGEST_STEP = 0.3;
  private static final double HASTE = 4;

  private final Steering steering;
  private final Set<Integer> held = new HashSet<>();
  private boolean hasty;
  private double flownUntil;

  Flight(Steering steering) {
    this.steering = steering;
  }

  /** The keys that fly forward, left, back and right, as the user's keyboard labels them. */
  public static String levelKeys() {
    return caps(List.of(FORWARD, LEFT, BACK, RIGHT));
  }

  /** Likewise, down and up. */
  public static String verticalKeys() {
    return caps(List.of(DOWN, UP));
  }

  private static String caps(List<List<Integer>> ways) {
    return String.join(" ", ways.stream().map(keys -> Keys.capOf(keys.get(0))).toList());
  }

  void key(Event.Key key) {
    hasty = (key.modifiers() & GLFW.GLFW_MOD_SHIFT) != 0;
    boolean flies = ALL.stream().anyMatch(keys -> keys.contains(key.code()));
    if (!key.down()) {
      held.remove(key.code());
    } else if (flies && (key.modifiers() & CHORDS) == 0) {
      advance();
      held.add(key.code());
      fly(TAP);
      flownUntil = Agenda.now() + TAP;
    }
  }

  void stop() {
    held.clear();
  }

  boolean isFlying() {
    return !held.isEmpty();
  }

  /** Flies for the time that has passed. */
  void advance() {
    double now = Agenda.now();
    if (isFlying() && now > flownUntil) {
      fly(Math.min(LONGEST_STEP, now - flownUntil));
      flownUntil = now;
    }
  }

  private void fly(double seconds) {
    double time = hasty ? HASTE * seconds : seconds;
    steering.move(
        camera ->
            camera.fly(
                pushed(RIGHT) - pushed(LEFT),
                pushed(UP) - pushed(DOWN),
                pushed(FORWARD) - pushed(BACK),
                time));
  }

  private int pushed(List<Integer> keys) {
    return keys.stream().anyMatch(held::contains) ? 1 : 0;
  }
}
