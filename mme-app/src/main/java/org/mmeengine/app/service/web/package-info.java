/** The HTTP API: its routes, access rules and problem details, and the console's files. */
@NullMarked
package org.mmeengine.app.service.web;

import org.jspecify.annotations.NullMarked;
