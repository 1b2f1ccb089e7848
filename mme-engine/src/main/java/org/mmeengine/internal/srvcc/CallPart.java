package org.mmeengine.internal.srvcc;

import org.mmeengine.internal.chart.Machine;
import org.mmeengine.internal.procedure.Attempt;
import org.mmeengine.internal.procedure.Procedure;

/** One of the charts of a {@link Call}. */
abstract class CallPart extends Procedure {
    final Call call;

    CallPart(Call call, Machine chart) {
        super(call.sv.context, chart, call.ue);
        this.call = call;
    }

    @Override
    public final Attempt attempt() {
        return call.attempt;
    }

    /** After a pause of the process, a timer that was due earlier runs before that of the deadline. */
    final boolean isBeforeDeadline() {
        return call.attempt.elapsed().compareTo(durationOf("prepare-timeout")) < 0;
    }

    @Override
    protected final void changed() {
        call.changed();
    }

    @Override
    protected void release() {
        call.ended(this);
    }
}
