package org.mmeengine.api;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Endpoint;

/**
 * A countable step of a procedure. It names no subscriber, so its parts can be metric tags.
 *
 * @param procedure {@code ps-to-cs}, {@code cs-to-ps}, {@code hrpd-handover}, {@code hrpd-redirection}, {@code hrpd-
 *     transfer} or {@code hrpd-to-eutran}
 * @param variant such as {@code cs-only}, {@code cs-ps}, {@code video} or {@code emergency}; {@code normal} where
 *     there is one kind
 * @param peer the MSC or access node, once there is one
 * @param name {@code attempt}, {@code fallback}, {@code prepared}, {@code completed}, {@code cancelled} or {@code
 *     failed}; after one of the last two, {@code completed-late}
 * @param detail the reason and cause of a failure, or the STI of a cancel; else empty
 * @param elapsed since the attempt
 * @param attempt the attempt's id, which is no value for a tag
 */
public record Milestone(
        String procedure,
        String variant,
        @Nullable Endpoint peer,
        String name,
        String detail,
        Duration elapsed,
        @Nullable String attempt) {
    /** One that names no attempt. */
    public Milestone(
            String procedure, String variant, @Nullable Endpoint peer, String name, String detail, Duration elapsed) {
        this(procedure, variant, peer, name, detail, elapsed, null);
    }
}
