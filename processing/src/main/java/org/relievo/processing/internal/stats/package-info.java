/**
 * Facts about a cloud that merge exactly, so that no picture depends on order, files or threads.
 */
@NullMarked
package org.relievo.processing.internal.stats;

import org.jspecify.annotations.NullMarked;
