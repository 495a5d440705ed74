/** Deferred lighting, and the per-vertex passes of 3D unsharp masking. */
@NullMarked
package org.relievo.shaders.internal.lighting;

import org.jspecify.annotations.NullMarked;
