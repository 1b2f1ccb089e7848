/** Generates handovers with a window or at a rate, counts what comes of them, and loads a real MSC. */
@NullMarked
package org.mmeengine.app.lab.load;

import org.jspecify.annotations.NullMarked;
