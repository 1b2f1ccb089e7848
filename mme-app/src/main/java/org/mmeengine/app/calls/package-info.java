/** What the service and the lab both say about calls, such as the names of causes. */
@NullMarked
package org.mmeengine.app.calls;

import org.jspecify.annotations.NullMarked;
