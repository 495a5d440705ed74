/** Level of detail: a cloud as a tree of ever finer samples, in memory or in a cache on disk. */
@NullMarked
package org.relievo.processing.internal.octree;

import org.jspecify.annotations.NullMarked;
