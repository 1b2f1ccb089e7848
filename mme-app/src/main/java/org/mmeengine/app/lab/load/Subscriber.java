package org.mmeengine.app.lab.load;

import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.Mei;
import org.mmeengine.model.Msisdn;
import org.mmeengine.model.StnSr;

/** Whom a call is for. What is null is taken from the profile. */
public record Subscriber(
        Imsi imsi,
        @Nullable Msisdn msisdn,
        @Nullable StnSr stnSr,
        @Nullable Mei mei) {}
