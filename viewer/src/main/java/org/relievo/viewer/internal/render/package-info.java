/** The state of one frame, and the builder that derives it from a scene and its settings. */
@NullMarked
package org.relievo.viewer.internal.render;

import org.jspecify.annotations.NullMarked;
