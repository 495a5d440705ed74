/** What the user has drawn on a scene: notes, and the shapes of measurements. */
@NullMarked
package org.relievo.viewer.internal.annotation;

import org.jspecify.annotations.NullMarked;
