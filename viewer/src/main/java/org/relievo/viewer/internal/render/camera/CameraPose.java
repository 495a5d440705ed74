package org.relievo.viewer.internal.render.camera;

import org.joml.Vector3dc;

/**
 * A camera that is wanted, told by where one place is to appear.
 *
 * @param anchor that place, in the working frame
 * @param seen its eye coordinates
 * @param height what the view spans at the target
 */
record CameraPose(
    Vector3dc anchor, Vector3dc seen, CameraAxes axes, boolean perspective, double height) {}
