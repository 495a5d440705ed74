/** Reads LAS, LAZ and COPC, and writes LAS. */
@NullMarked
package org.relievo.io.internal.format.las;

import org.jspecify.annotations.NullMarked;
