/**
 * Maps of any number of files: a summary of each, and rasters drawn from just the parts that reach
 * them.
 */
@NullMarked
package org.relievo.viewer.internal.atlas;

import org.jspecify.annotations.NullMarked;
