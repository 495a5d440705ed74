/** The job that maps a survey into a folder of tiles, on threads or on a cluster. */
@NullMarked
package org.relievo.viewer.internal.tiles;

import org.jspecify.annotations.NullMarked;
