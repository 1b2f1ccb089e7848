package org.mmeengine.app.lab.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.FieldSource;
import org.mmeengine.Listings;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.app.lab.scenario.run.Simulator;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;

/** Draws the call flows of {@code statecharts/README.md}, each from a run of a scenario and a {@link CallFlow} script. */
class CallFlowsTest {
    /** TS 23.216 6.2.2.1, up to the UE's arrival. */
    private static final String UE_MOVES = """
            UE | eNodeB | Host | Engine | MSC | RNC
            UE -> eNodeB: Measurement Report
            eNodeB -> Host: Handover Required
            ps-to-cs-request
            MSC -> RNC: Relocation Request
            RNC -> MSC: Acknowledge
            MSC: starts the transfer in IMS
            srvcc-prepared
            Host -> eNodeB: Handover Command
            eNodeB -> UE: Handover Command
            UE -> RNC: Handover Complete, on the 3G cell
            """;

    private static final String ARRIVAL = "RNC -> MSC: Relocation Complete\n";

    private static final String RELEASE = """
            Host: deletes and suspends bearers
            Host -> eNodeB: UE Context Release
            """;

    static final List<Arguments> FLOWS = List.of(
            arguments("srvcc", "srvcc/utran", UE_MOVES + ARRIVAL + "srvcc-completed\n" + RELEASE),
            arguments("silent-msc", "srvcc-races/no-response", """
                    UE | eNodeB | Host | Engine | MSC
                    UE -> eNodeB: Measurement Report
                    eNodeB -> Host: Handover Required
                    srvcc-failed
                    Host -> eNodeB: Handover Preparation Failure
                    srvcc-notification-due
                    Host -> UE: ESM NOTIFICATION: set the call up again
                    """),
            arguments("cancel-crosses-completion", "srvcc-races/complete-crosses-cancel", UE_MOVES + """
                    eNodeB -> Host: Handover Cancel
                    cancel-srvcc
                    RNC -> MSC: Relocation Complete
                    ps-to-cs-complete-notification crosses
                    ps-to-cs-cancel-acknowledge crosses
                    Host -> eNodeB: Handover Cancel Acknowledge
                    """ + RELEASE),
            arguments("late-completion", "srvcc-races/late-complete", UE_MOVES + ARRIVAL + """
                    MSC: waits for IMS
                    srvcc-failed
                    Host: keeps the bearers
                    srvcc-completed-late
                    """ + RELEASE),
            arguments("three-charts", "srvcc-with-ps/voice-first", """
                    UE and eNodeB | Host | Engine | MSC | srvcc-ps-to-cs | srvcc-msc-leg | srvcc-ps-relocation
                    UE and eNodeB -> Host: Handover Required
                    srvcc-ps-relocation-due
                    Host: asks the SGSN
                    srvcc-prepared
                    Host -> UE and eNodeB: Handover Command
                    srvcc-ps-acknowledge-due
                    Host: answers the SGSN
                    """),
            // TS 23.216 6.5.4
            arguments("from-5g", "srvcc-from-5g/completed", """
                    UE | NG-RAN | AMF | Host | Engine | MSC | RNC
                    NG-RAN -> AMF: Handover Required
                    AMF -> Host: Forward Relocation Request
                    ps-to-cs-request
                    MSC -> RNC: Relocation Request
                    RNC -> MSC: Acknowledge
                    srvcc-prepared
                    Host -> AMF: Forward Relocation Response
                    AMF -> NG-RAN: Handover Command
                    NG-RAN -> UE: Handover Command
                    UE -> RNC: Handover Complete, on the 3G cell
                    RNC -> MSC: Relocation Complete
                    srvcc-completed
                    Host -> AMF: Forward Relocation Complete Notification
                    AMF -> Host: Forward Relocation Complete Acknowledge
                    """),
            // TS 23.216 6.4.3.1
            arguments("cs-to-ps", "cs-to-ps/completed", """
                    UE | BSC or RNC | MSC | Engine | Host | eNodeB
                    UE -> BSC or RNC: Measurement Report
                    BSC or RNC -> MSC: Handover Required
                    cs-to-ps-requested
                    Host -> eNodeB: Handover Request
                    eNodeB -> Host: Acknowledge
                    cs-to-ps-response
                    MSC -> BSC or RNC: Handover Command
                    BSC or RNC -> UE: Handover Command
                    UE -> eNodeB: Handover confirmation, on the 4G cell
                    eNodeB -> Host: Handover Notify
                    """),
            // TS 23.402 9.3.2
            arguments("hrpd-handover", "hrpd/handover-without-forwarding", """
                    UE | eNodeB | Host | Engine | Access node
                    UE -> eNodeB: HRPD Connection Request
                    eNodeB -> Host: Uplink CDMA2000 Tunnelling
                    hrpd-downlink
                    Host -> eNodeB: Downlink CDMA2000 Tunnelling
                    eNodeB -> UE: Handover Command
                    UE -> Access node: Traffic Channel Complete, on the HRPD cell
                    hrpd-release-due
                    Host -> eNodeB: UE Context Release
                    """),
            // TS 23.402 9.7
            arguments("redirection", "hrpd-redirection/to-a-new-mme", """
                    UE and eNodeB | Host (old) | Engine (old) | Access node | Engine (new) | Host (new)
                    UE and eNodeB -> Host (old): HRPD pre-registration
                    direct-transfer-response
                    UE and eNodeB -> Host (new): Tracking Area Update Request, at the new MME
                    Host (new) -> Host (old): Context Request
                    Host (old) -> Host (new): Context Response, with the access node's S101 address
                    hrpd-redirected
                    Host (new) -> UE and eNodeB: Tracking Area Update Accept
                    hrpd-downlink
                    Host (new) -> UE and eNodeB: Downlink CDMA2000 Tunnelling
                    """),
            // TS 23.402 has no procedure for this direction, so the steps on the radio have no standard names.
            arguments("hrpd-to-eutran", "hrpd-to-eutran/completed", """
                    UE | Access node | Engine | Host | eNodeB
                    UE -> Access node: An E-UTRAN message
                    hrpd-to-eutran-transfer
                    Host -> eNodeB: Reserve the radio
                    direct-transfer-response
                    Access node -> UE: The handover command
                    UE -> Access node: An E-UTRAN message
                    hrpd-to-eutran-transfer
                    UE -> eNodeB: The UE arrives on the 4G cell
                    eNodeB -> Host: The UE is here
                    """));

    @ParameterizedTest(name = "{0}")
    @FieldSource("FLOWS")
    void theCheckedInPictureIsCurrent(String name, String scenario, String script) throws IOException {
        RunResult run =
                Simulator.inMemory(ChartRuntime.COMPILED, 1).run(Bundled.read(Bundled.text(scenario + ".yaml")));
        assertThat(run.passed()).isTrue();

        Listings.assertCurrent(
                Path.of("../statecharts/flows", name + ".svg"), CallFlowPicture.draw(new CallFlow(run, script)));
    }
}
