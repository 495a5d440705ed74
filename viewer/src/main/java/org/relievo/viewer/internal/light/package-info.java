/** Lights from the settings, and the contrast of 3D unsharp masking. */
@NullMarked
package org.relievo.viewer.internal.light;

import org.jspecify.annotations.NullMarked;
