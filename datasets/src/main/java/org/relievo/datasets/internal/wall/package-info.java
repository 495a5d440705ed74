/** A masonry wall and its terrestrial scan. */
@NullMarked
package org.relievo.datasets.internal.wall;

import org.jspecify.annotations.NullMarked;
