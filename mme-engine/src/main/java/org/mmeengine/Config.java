package org.mmeengine;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.EventBuffer;
import org.mmeengine.api.Limits;
import org.mmeengine.api.MscSelector;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.SvSettings;
import org.mmeengine.internal.chart.Chart;
import org.mmeengine.model.Subnet;

/** What an engine is made from, as its builder had it. */
record Config(
        @Nullable SvSettings sv,
        @Nullable S101Settings s101,
        Limits limits,
        List<Subnet> trustedNetworks,
        ChartRuntime runtime,
        Function<String, Chart> charts,
        @Nullable MscSelector mscSelector,
        @Nullable EventBuffer eventBuffer,
        List<EngineObserver> observers) {}
