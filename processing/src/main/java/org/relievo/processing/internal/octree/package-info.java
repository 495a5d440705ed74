/** Level-of-detail octrees over point clouds: building them, caching them and reading nodes. */
@NullMarked
package org.relievo.processing.internal.octree;

import org.jspecify.annotations.NullMarked;
