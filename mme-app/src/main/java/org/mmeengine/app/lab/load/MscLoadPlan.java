package org.mmeengine.app.lab.load;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.scenario.read.Profile;
import org.mmeengine.model.Endpoint;

/**
 * The load that the user has asked for.
 *
 * @param steps the offered rate; without it, {@code window} calls are kept open
 * @param hold how long an accepted call may take to complete
 * @param subscribers empty for the profile's
 */
public record MscLoadPlan(
        Endpoint msc,
        Endpoint bind,
        Profile profile,
        Duration duration,
        @Nullable RateSteps steps,
        int window,
        Duration hold,
        List<Subscriber> subscribers,
        CallMix mix) {
    int subscriberCount() {
        return subscribers.isEmpty() ? profile.imsis().size() : subscribers.size();
    }

    Subscriber subscriber(long number) {
        return subscribers.isEmpty()
                ? new Subscriber(requireNonNull(profile.imsis().get(number).imsi()), null, null, null)
                : subscribers.get((int) (number % subscribers.size()));
    }
}
