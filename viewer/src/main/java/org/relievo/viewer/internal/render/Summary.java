package org.relievo.viewer.internal.render;

import org.relievo.processing.internal.summary.Occupancy;
import org.relievo.processing.internal.summary.SpacingField;
import org.relievo.viewer.internal.camera.Subject;
import org.relievo.viewer.internal.color.ColorSource;
import org.relievo.viewer.internal.color.ColorTally;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/**
 * What all the points of a scene say about its picture, whatever the camera and the effects.
 *
 * @param colors what was tallied for
 */
public record Summary(
    Scene scene, Occupancy occupancy, SpacingField spacing, ColorSource colors, ColorTally tally) {

  public Subject subject(Settings settings) {
    return new Subject(occupancy, settings.get(Table.EXAGGERATION), !scene.hasClouds());
  }
}
