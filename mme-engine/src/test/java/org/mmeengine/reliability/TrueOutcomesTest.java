package org.mmeengine.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.Event;
import org.mmeengine.api.HrpdTransferFailed;
import org.mmeengine.rig.Game;
import org.mmeengine.rig.Rig;

/** Each mishap in each state that waits for a peer, with the events that are true. The rig checks the causes. */
class TrueOutcomesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PS_TO_CS      | pause; Response 16; timeout; Complete Notification          | srvcc-prepared srvcc-completed
            PS_TO_CS      | Response 16; pause; Complete Notification; timeout          | srvcc-prepared srvcc-completed
            PS_TO_CS      | peer restart; Response 16; Complete Notification            | peer-restarted srvcc-prepared srvcc-completed
            PS_TO_CS      | Response 16; peer restart; Complete Notification            | srvcc-prepared peer-restarted srvcc-completed
            PS_TO_CS      | Response 16; outage; Complete Notification                  | srvcc-prepared path-down path-up srvcc-completed
            PS_TO_CS      | Response 16; stray Echo; Complete Notification              | srvcc-prepared srvcc-completed
            PS_TO_CS      | Response 16; timeout; Complete Notification; duplicate      | srvcc-prepared srvcc-failed(TIMEOUT) srvcc-completed-late
            PS_TO_CS      | Response 16; outage; timeout                                | srvcc-prepared path-down srvcc-failed(PATH_DOWN)
            PS_TO_CS      | Response 16; peer restart; timeout                          | srvcc-prepared peer-restarted srvcc-failed(PEER_RESTARTED)
            PS_TO_CS      | Response 16; timeout; timeout; Complete Notification        | srvcc-prepared srvcc-failed(TIMEOUT)
            PS_TO_CS      | Response 16; cancel-srvcc; Cancel Acknowledge 64; Complete Notification | srvcc-prepared srvcc-cancelled srvcc-completed-late
            PS_TO_CS      | cancel-srvcc; start-srvcc; Response 16; Complete Notification | srvcc-cancelled srvcc-prepared srvcc-completed
            PS_TO_CS      | cancel-srvcc; pause; Cancel Acknowledge 16 with STI; timeout | srvcc-cancelled(STI)
            CS_AND_PS     | Response 16; peer restart; ps-relocation-failed; Complete Notification | srvcc-ps-relocation-due peer-restarted srvcc-prepared srvcc-completed
            CS_TO_PS      | peer restart; accept-cs-to-ps; outage; complete-cs-to-ps; CS to PS Complete Acknowledge | cs-to-ps-requested peer-restarted path-down path-up cs-to-ps-completed
            CS_TO_PS      | accept-cs-to-ps; CS to PS Request                           | cs-to-ps-requested cs-to-ps-failed(SUPERSEDED) cs-to-ps-requested
            CS_TO_PS      | accept-cs-to-ps; complete-cs-to-ps; CS to PS Request        | cs-to-ps-requested cs-to-ps-completed cs-to-ps-requested
            HRPD_HANDOVER | HO Ready; pause; HO Complete; timeout                       | hrpd-downlink hrpd-handover-completed hrpd-release-due
            HRPD_HANDOVER | HO Ready; peer restart; HO Complete                         | hrpd-downlink peer-restarted hrpd-handover-completed hrpd-release-due
            HRPD_HANDOVER | peer restart; HO Ready; HO Complete                         | peer-restarted hrpd-downlink hrpd-handover-completed hrpd-release-due
            HRPD_HANDOVER | HO Ready; outage; HO Complete                               | hrpd-downlink path-down path-up hrpd-handover-completed hrpd-release-due
            HRPD_HANDOVER | HO Ready; stray Echo; HO Complete                           | hrpd-downlink hrpd-handover-completed hrpd-release-due
            HRPD_HANDOVER | HO Ready; peer restart; timeout                             | hrpd-downlink peer-restarted hrpd-handover-failed(PEER_RESTARTED) hrpd-session-ended(PEER_RESTARTED)
            HRPD_HANDOVER | hrpd-uplink (HO Required); HO Ready; HO Complete            | hrpd-handover-failed(SUPERSEDED) hrpd-downlink hrpd-handover-completed hrpd-release-due
            HRPD_HANDOVER | HO Ready with S103; hrpd-uplink (HO Required); HO Ready     | hrpd-forwarding-requested hrpd-handover-failed(SUPERSEDED) hrpd-downlink
            REDIRECTION   | peer restart; Notification Response 18                      | peer-restarted hrpd-redirected
            REDIRECTION   | redirect-hrpd; Notification Response 18                     | hrpd-redirection-failed(SUPERSEDED) hrpd-redirected
            TO_EUTRAN     | peer restart; outage; complete-hrpd-to-eutran; Notification Response 18 | hrpd-to-eutran-transfer peer-restarted path-down path-up hrpd-to-eutran-completed
            TO_EUTRAN     | complete-hrpd-to-eutran; Direct Transfer with TAI           | hrpd-to-eutran-transfer hrpd-to-eutran-completed hrpd-to-eutran-transfer
            """)
    void theHostIsToldWhatHappened(Game game, String moves, String events) {
        for (ChartRuntime runtime : ChartRuntime.values()) {
            Rig rig = new Rig(game.settings.andThen(engine -> engine.runtime(runtime))).beforeAnEcho();
            game.opening.playOn(rig);
            Stream.of(moves.split("; ")).forEach(name -> game.move(name).playOn(rig));
            List<Event> told = rig.events();

            assertThat(rig.finish()).isEmpty();
            assertThat(told)
                    .filteredOn(event -> !(event instanceof HrpdTransferFailed))
                    .map(TrueOutcomesTest::inShort)
                    .containsExactly(events.split(" "));
        }
    }

    private static String inShort(Event event) {
        Matcher reason = Pattern.compile("reason=(\\w+)").matcher(event.toString());
        if (reason.find()) {
            return event.type() + "(" + reason.group(1) + ")";
        }
        return event.type() + (event.toString().contains("sessionTransferStarted=true") ? "(STI)" : "");
    }
}
