/** Who may call the service: the tokens, the role that each route needs, the log of callers, and TLS. */
@NullMarked
package org.mmeengine.app.service.access;

import org.jspecify.annotations.NullMarked;
