/** Reads files on HTTP servers by range requests. A run with only local inputs loads none of it. */
@NullMarked
package org.relievo.io.internal.web;

import org.jspecify.annotations.NullMarked;
