/** Rules that keep fewer points. */
@NullMarked
package org.relievo.processing.internal.thin;

import org.jspecify.annotations.NullMarked;
