/** What colour each point gets, and the key that explains it. */
@NullMarked
package org.relievo.viewer.internal.render.color;

import org.jspecify.annotations.NullMarked;
