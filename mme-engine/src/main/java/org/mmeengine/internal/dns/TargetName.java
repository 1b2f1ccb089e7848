package org.mmeengine.internal.dns;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import org.mmeengine.api.DnsSettings;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RecordWriter;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccTarget;

/** The name under which DNS has a target's MSCs (TS 23.003 19.4.2). It is spelt out only when it is new. */
record TargetName(DnsSettings.Name kind, Plmn plmn, int lac, int code) {
    static TargetName of(SrvccTarget target, DnsSettings settings) {
        if (settings.name() == DnsSettings.Name.LAI) {
            return new TargetName(settings.name(), target.plmn(), target.lac(), 0);
        }
        if (settings.name() == DnsSettings.Name.RNC && target.rncId() != null) {
            return new TargetName(settings.name(), target.plmn(), 0, target.rncId());
        }
        return new TargetName(
                DnsSettings.Name.RAI,
                target.plmn(),
                target.lac(),
                requireNonNullElse(target.rac(), settings.defaultRac()));
    }

    void save(RecordWriter out) {
        out.value(kind).value(plmn).number(lac).number(code);
    }

    static TargetName restore(RecordReader in) {
        return new TargetName(
                requireNonNull(in.value(DnsSettings.Name.class)),
                requireNonNull(in.value(Plmn.class)),
                in.integer(),
                in.integer());
    }

    String spelt() {
        String place =
                switch (kind) {
                    case RAI -> "rac%04x.lac%04x.rac".formatted(code, lac);
                    case LAI -> "lac%04x.lac".formatted(lac);
                    case RNC -> "rnc%04x.rnc".formatted(code);
                };
        return place + ".epc.mnc" + (plmn.mnc().length() == 2 ? "0" : "") + plmn.mnc() + ".mcc" + plmn.mcc()
                + ".3gppnetwork.org";
    }
}
