/** Planes, volumes and sections, from points that are streamed in a frame with z up. */
@NullMarked
package org.relievo.processing.internal.measure;

import org.jspecify.annotations.NullMarked;
