/** Picture files, in and out. Not a supported API. */
@NullMarked
package org.relievo.io.internal.image;

import org.jspecify.annotations.NullMarked;
