package org.mmeengine.autoconfigure;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.EngineView;
import org.springframework.boot.availability.ApplicationAvailabilityBean;
import org.springframework.boot.availability.AvailabilityState;
import org.springframework.boot.availability.ReadinessState;

/** Boot's record of availability, in which the application is ready only while its engine admits new procedures. */
final class EngineReadiness extends ApplicationAvailabilityBean {
    private final Supplier<MmeEngine> engine;

    EngineReadiness(Supplier<MmeEngine> engine) {
        this.engine = engine;
    }

    @Override
    public <S extends AvailabilityState> @Nullable S getState(Class<S> type) {
        S state = super.getState(type);
        if (state != ReadinessState.ACCEPTING_TRAFFIC) {
            return state;
        }
        EngineView view = Snapshot.of(engine.get()).view();
        return view != null && view.admitting() ? state : type.cast(ReadinessState.REFUSING_TRAFFIC);
    }
}
