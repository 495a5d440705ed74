/** Geometry on triangle meshes. Not a supported API. */
@NullMarked
package org.relievo.processing.internal.mesh;

import org.jspecify.annotations.NullMarked;
