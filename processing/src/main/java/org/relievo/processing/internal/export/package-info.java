/** Rules that keep fewer points. */
@NullMarked
package org.relievo.processing.internal.export;

import org.jspecify.annotations.NullMarked;
