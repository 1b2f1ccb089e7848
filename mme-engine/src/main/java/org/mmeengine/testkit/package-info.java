/**
 * A simulated MSC and HRPD access node, for tests of a host. They keep state and check what they receive, but share the
 * engine's codec, so they prove nothing about the wire.
 */
@NullMarked
package org.mmeengine.testkit;

import org.jspecify.annotations.NullMarked;
