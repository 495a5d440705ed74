/** Exact nearest-neighbour and radius searches with a k-d tree, and normals from them. */
@NullMarked
package org.relievo.processing.internal.neighbors;

import org.jspecify.annotations.NullMarked;
