/** Statistics of points that can be merged across threads: histograms, density and spacing. */
@NullMarked
package org.relievo.processing.internal.stats;

import org.jspecify.annotations.NullMarked;
