/** Statistics of scenes and sources that merge across threads: histograms, density and spacing. */
@NullMarked
package org.relievo.processing.internal.stats;

import org.jspecify.annotations.NullMarked;
