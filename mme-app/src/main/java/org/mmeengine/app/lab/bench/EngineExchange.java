package org.mmeengine.app.lab.bench;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.DnsResolver;
import org.mmeengine.api.DnsSettings;
import org.mmeengine.api.EpsSecurity;
import org.mmeengine.api.Event;
import org.mmeengine.api.HrpdDownlink;
import org.mmeengine.api.HrpdHandoverCompleted;
import org.mmeengine.api.HrpdHandoverFailed;
import org.mmeengine.api.HrpdUplink;
import org.mmeengine.api.HrpdUplinkBuilder;
import org.mmeengine.api.Msc;
import org.mmeengine.api.ReleaseUe;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.SrvccCompleted;
import org.mmeengine.api.SrvccFailed;
import org.mmeengine.api.SrvccPrepared;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.api.StartSrvccBuilder;
import org.mmeengine.api.Submission;
import org.mmeengine.api.SvSettings;
import org.mmeengine.api.UeEvent;
import org.mmeengine.app.lab.load.Exchange;
import org.mmeengine.app.lab.load.LoadNetwork;
import org.mmeengine.model.Apn;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Key;
import org.mmeengine.model.Mei;
import org.mmeengine.model.Msisdn;
import org.mmeengine.model.Pdn;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.StnSr;
import org.mmeengine.model.UeId;
import org.mmeengine.testkit.AccessNodeBehaviour;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.SimulatedAccessNode;
import org.mmeengine.testkit.SimulatedMsc;

/** The engine, with a host that starts handovers and does what the events ask, against the simulated peers. */
final class EngineExchange implements Exchange {
    static final StartSrvcc START = StartSrvcc.builder()
            .target(SrvccTarget.utran(Plmn.parse("001-01"), 0x1234, 0xabc))
            .container(Bytes.of(new byte[64]))
            .classmark2(Bytes.parse("5758a6"))
            .classmark3(Bytes.parse("601400000000000000"))
            .codecs(Bytes.parse("0402600400021f00"))
            .security(EpsSecurity.ofKasme(3, Key.of(Bytes.of(new byte[32])), 0x123456))
            .msisdn(Msisdn.parse("15550100123"))
            .stnSr(StnSr.parse("155501009999"))
            .build();

    static final StartSrvcc EMERGENCY = StartSrvccBuilder.builder(START)
            .emergency(true)
            .mei(Mei.parse("490154203237518"))
            .stnSr(null)
            .build();

    private static final HrpdUplink PRE_REGISTER = HrpdUplink.builder()
            .sectorId(Bytes.of(new byte[16]))
            .container(Bytes.of(new byte[32]))
            .build();
    private static final HrpdUplink HANDOVER_REQUIRED = HrpdUplinkBuilder.builder(PRE_REGISTER)
            .handoverRequired(true)
            .pdns(List.of(new Pdn(Apn.parse("internet"), IpAddress.parse("127.0.0.1"), 1)))
            .build();
    private static final long FIRST_IMSI = 999_990_000_000_000L;

    private final LoadNetwork network;
    private final SimulatedMsc msc;
    private final MmeEngine engine;
    private final Finish finish;
    private final int hrpdPercent;

    /** Under loss the UE must wait for its command, or its arrival could overtake a Response that was lost. */
    private final boolean ueWaits;

    private final Map<UeId, Handover> inFlight = new ConcurrentHashMap<>();
    private final AtomicLong ues = new AtomicLong();
    private volatile SimulatedAccessNode accessNode;

    private record Handover(long planned, boolean emergency) {}

    EngineExchange(
            LoadNetwork network,
            MmeEngine.Builder settings,
            int hrpdPercent,
            boolean lossy,
            boolean dns,
            Finish finish) {
        this.network = network;
        this.finish = finish;
        this.hrpdPercent = hrpdPercent;
        ueWaits = lossy;
        msc = SimulatedMsc.start(network.peers, LoadNetwork.ANY_PORT)
                .behave(MscBehaviour.builder()
                        .completeAfter(lossy ? null : Duration.ZERO)
                        .build());
        accessNode = accessNodeAt(LoadNetwork.ANY_PORT);
        engine = settings.transport(network.mme)
                .listener(this::react)
                .dnsResolver(this::lookUp)
                .sv(SvSettings.builder()
                        .bind(LoadNetwork.ANY_PORT)
                        .mscs(
                                dns
                                        ? List.of()
                                        : List.of(Msc.builder()
                                                .address(msc.endpoint())
                                                .build()))
                        .dns(dns ? DnsSettings.builder().build() : null)
                        .build())
                .s101(S101Settings.builder()
                        .bind(LoadNetwork.ANY_PORT)
                        .accessNodes(List.of(AccessNode.builder()
                                .address(accessNode.endpoint())
                                .build()))
                        .build())
                .build();
    }

    private CompletionStage<DnsResolver.Answer> lookUp(String name, DnsResolver.Type type) {
        DnsResolver.Data record =
                switch (type) {
                    case NAPTR -> new DnsResolver.Naptr(10, 10, "s", "x-3gpp-msc:x-sv", "", "pool.example");
                    case SRV -> new DnsResolver.Srv(1, 1, msc.endpoint().port(), "msc.example");
                    default -> new DnsResolver.Address(msc.endpoint().address());
                };
        return CompletableFuture.completedFuture(new DnsResolver.Answer(List.of(record), Duration.ofMinutes(5)));
    }

    private SimulatedAccessNode accessNodeAt(Endpoint bind) {
        return SimulatedAccessNode.start(network.peers, bind)
                .behave(AccessNodeBehaviour.builder()
                        .answersUplinks(false)
                        .forwarding(false)
                        .completeAfter(null)
                        .build());
    }

    private static UeId ue(long number) {
        return UeId.of(new Imsi(Long.toString(FIRST_IMSI + number)));
    }

    /** Pre-registers UEs that then rest. */
    void preRegister(int count) {
        for (int i = 1; i <= count; i++) {
            CompletableFuture<?> taken = engine.submit(ue(ues.getAndIncrement()), PRE_REGISTER);
            if (i % 128 == 0 || i == count) {
                taken.join();
                network.pass(1_000_000);
            }
        }
        network.idle(Duration.ofSeconds(3));
        // A fresh access node, so that the heap holds the engine's side of these sessions alone.
        accessNode.close();
        accessNode = accessNodeAt(accessNode.endpoint());
    }

    int sessions() {
        return engine.inspect().join().tables().getOrDefault("s101-sessions", 0);
    }

    /** One more UE comes first, as the access node tells only the MMEs that it has heard from. */
    void restartAccessNode() {
        engine.submit(ue(ues.getAndIncrement()), PRE_REGISTER).join();
        network.idle(Duration.ofMillis(100));
        accessNode.restart();
    }

    @Override
    public void start(long planned, boolean emergency) {
        long number = ues.getAndIncrement();
        UeId ue = ue(number);
        inFlight.put(ue, new Handover(planned, emergency));
        if (emergency) {
            submit(ue, EMERGENCY);
        } else if (number % 100 < hrpdPercent) {
            submit(ue, PRE_REGISTER);
            submit(ue, HANDOVER_REQUIRED);
        } else {
            submit(ue, START);
        }
    }

    /** Unlike {@code whenComplete}, {@code exceptionally} wraps no refusal in an exception with a stack trace. */
    @SuppressWarnings("FutureReturnValueIgnored") // the callback is all that is wanted
    private void submit(UeId ue, Command command) {
        engine.submit(Submission.builder(ue, command).build()).exceptionally(cause -> {
            boolean tooBusy = cause instanceof CommandRefusedException refusal
                    && refusal.kind() == CommandRefusedException.Kind.OVERLOADED;
            end(ue, tooBusy ? End.REFUSED : End.FAILED);
            return null;
        });
    }

    private void react(Event event) {
        if (event instanceof SrvccCompleted || event instanceof HrpdHandoverCompleted) {
            end(((UeEvent) event).ue(), End.COMPLETED);
        } else if (event instanceof SrvccPrepared prepared && ueWaits) {
            msc.ueArrives(prepared.ue());
        } else if (event instanceof HrpdDownlink command) {
            accessNode.ueArrives(command.ue());
        } else if (event instanceof SrvccFailed failed) {
            end(failed.ue(), End.FAILED);
        } else if (event instanceof HrpdHandoverFailed failed) {
            end(failed.ue(), End.FAILED);
            submit(failed.ue(), new ReleaseUe());
        }
    }

    private void end(UeId ue, End end) {
        Handover handover = inFlight.remove(ue);
        if (handover != null) {
            finish.finished(handover.planned(), handover.emergency(), end);
        }
    }

    @Override
    public void close() {
        engine.close();
        msc.close();
        accessNode.close();
    }
}
