/** LAS, LAZ and COPC. Not a supported API. */
@NullMarked
package org.relievo.io.internal.format.las;

import org.jspecify.annotations.NullMarked;
