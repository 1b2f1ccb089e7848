package org.mmeengine.app.calls;

import java.util.Map;

/**
 * A kind of trouble, and the narrowest group of calls that explains it.
 *
 * @param outcome that of its calls, or {@code slow} or {@code fallback}
 * @param calls how many of the group had the trouble
 * @param of how many the group has
 * @param group what its calls share
 */
public record Finding(
        String text, String outcome, long calls, long of, Map<Dimension, Object> group, CallRow example) {}
