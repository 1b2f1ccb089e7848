/** The one mapping between the engine's records and JSON, for HTTP, scenario files and their schemas. */
@NullMarked
package org.mmeengine.app.json;

import org.jspecify.annotations.NullMarked;
