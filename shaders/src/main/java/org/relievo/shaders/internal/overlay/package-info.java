/** Sprites, lines and contours, which are drawn after all effects. */
@NullMarked
package org.relievo.shaders.internal.overlay;

import org.jspecify.annotations.NullMarked;
