/**
 * The state of one frame, and the builder that derives it from a scene and its settings.
 *
 * <p>The <em>working frame</em> is the Cartesian coordinate system in which a scene is drawn: z is
 * up, and all axes have one unit. A <em>logical pixel</em> is a pixel at a scale of 1; it covers
 * {@code scale} device pixels each way.
 */
@NullMarked
package org.relievo.viewer.internal.render;

import org.jspecify.annotations.NullMarked;
