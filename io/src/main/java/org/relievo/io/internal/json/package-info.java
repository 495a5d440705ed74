/** JSON, in and out. Not a supported API. */
@NullMarked
package org.relievo.io.internal.json;

import org.jspecify.annotations.NullMarked;
