/** Lights from the settings, and the contrast of 3D unsharp masking. */
@NullMarked
package org.relievo.viewer.internal.render.raster;

import org.jspecify.annotations.NullMarked;
