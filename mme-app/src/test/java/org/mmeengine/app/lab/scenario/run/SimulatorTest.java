package org.mmeengine.app.lab.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.app.lab.scenario.Bundled;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.run.trace.Failure;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.model.IpAddress;

class SimulatorTest {
    private static final Simulator IN_MEMORY = Simulator.inMemory(ChartRuntime.COMPILED, 1);

    /** Each row changes one text of a bundled file that passes. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            srvcc/rejected                     | s1apCause: 12          | s1apCause: 13            | s1apCause differs                | s1apCause: 13     | s1apCause: 12
            srvcc/utran                        | rncId: 2748}\\n      t | rncId: 2749}\\n      t   | targetRnc.rncId differs          | rncId: 2749       | rncId: 2748
            srvcc/utran                        | targetCell: null       | teidC: null              | teidC differs                    | teidC: null       | teidC:
            srvcc/utran                        | teid: tracked          | teid: 0                  | teid differs                     | teid: 0x0         | teid: 0xa0b0c01
            srvcc/utran                        | teid: 0                | sequence: 0xffffff       | sequence differs                 | 0xffffff          | sequence: 0x
            srvcc/utran                        | cs: executing          | cs: preparing            | the state of imsi                | preparing         | executing
            srvcc/utran                        | state: none            | mme -> host: path-up     | path-up did not come at once     | path-up           | nothing
            srvcc/utran                        | ps-to-cs-response      | cs-to-ps-response        | there is no request to answer    | a request about   | neither
            srvcc/video                        | [7, 8]}                | [7]}                     | voiceBearers differs             | voiceBearers: [7] | [7, 8]
            srvcc/video                        | video: true, emergency: false | ics: true         | flags.ics differs                | ics: true         | ics: false
            srvcc/keys-derived                 | ck: 2453               | ck: 2454                 | mmContext.ck differs             | ck: (hidden)      | ck: (hidden)
            srvcc/keys-derived                 | srvcc-msc-leg: 1       | srvcc-msc-leg: 0         | not what remains declares        | srvcc-ps-to-cs: 1 | srvcc-msc-leg: 1
            srvcc/two-ues                      | failed\\n    ue: *second | failed\\n    ue: *first | ue differs                      | 001010000000001   | 001010000000002
            srvcc/invalid-commands             | field: msisdn          | field: mei               | field differs                    | field: mei        | field: msisdn
            srvcc/invalid-commands             | {msisdn: null}         | {}                       | start-srvcc was not refused      | kind: invalid     | taken
            srvcc/invalid-commands             | refused: not-found     | with: {}                 | cancel-srvcc was refused         | taken             | not-found
            srvcc/announced-address            | address: blade         | address: 192.0.2.9       | a datagram was held back         | an address under  | 192.0.2.9:2123
            srvcc-cancel/after-the-response    | sessionTransferStarted: false | sessionTransferStarted: null | sessionTransferStarted differs | null | false
            srvcc-races/no-complete            | after: 2s              | after: 2001ms            | srvcc-failed came early          | after 2001ms      | after 2s
            srvcc-races/no-complete            | after: 2s              | within: 1999ms           | did not come within 1999ms       | srvcc-failed      | nothing
            srvcc-races/no-complete            | host: srvcc-prepared   | host: srvcc-completed    | srvcc-prepared came in place of  | srvcc-completed   | srvcc-prepared
            srvcc-races/no-response            | again: true            | again: false             | again differs                    | a new message     | the same octets
            srvcc-races/not-found-after-accept | again: false           | again: true              | again differs                    | the same octets   | a new message
            hrpd/transfer-is-sent-once         | silence: 1500ms        | drop: echo-request       | the drop of line                 | 1 more echo-request | none
            hrpd/transfer-is-sent-once         | silence: 1500ms        | restart: an              | no step expects this peer-restarted | nothing after  | peer-restarted
            hrpd/s103-forwarding               | packets: 2             | greKey: 0x2001           | the HSGW refuses a packet of ims | greKey: 4026540034 | greKey: 8193
            hrpd/s103-forwarding               | apn: ims, packets      | apn: mms, packets        | the SGW has no tunnel for mms    | hrpd-forwarding-requested | none
            gtp/missing-ie                     | offendingIe: 121       | offendingIe: 52          | cause.offendingIe differs        | 52                | 121
            msc-selection/circuit-breaker      | breaker: open          | breaker: closed          | breaker differs                  | closed            | open
            paths/down-during-a-handover       | silence: 55s           | silence: 65s             | no step expects this path-down   | silence for 65s   | path-down
            """)
    void aWrongExpectationFails(String file, String right, String wrong, String problem, String expected, String actual)
            throws IOException {
        String text = Bundled.text(file + ".yaml");
        assertThat(text).contains(right.translateEscapes());
        Failure failure = IN_MEMORY
                .run(Bundled.read(text.replace(right.translateEscapes(), wrong.translateEscapes())))
                .failure();
        assertThat(failure).isNotNull();
        assertThat(failure.problem()).contains(problem);
        assertThat(failure.expected()).contains(expected);
        assertThat(failure.actual()).contains(actual);
    }

    @Test
    void anEventCannotBeExpectedAfterAStepThatDidNotCauseIt() {
        Failure failure = IN_MEMORY.run(Bundled.read("""
                steps:
                  - host -> mme: start-srvcc
                  - host -> mme: release-ue
                  - mme -> host: srvcc-failed
                """)).failure();
        assertThat(failure.line()).isEqualTo(3);
        assertThat(failure.problem()).isEqualTo("no step expects this srvcc-failed");
    }

    @Test
    void anOpenRequestIsALeftoverBesideADeclaredSession() {
        String text =
                "accessNodes: [an];ignore: [messages];steps: [{host -> mme: hrpd-uplink}];remains: {hrpd-session: 1";
        assertThat(IN_MEMORY.run(Bundled.readRow(text + "}")).failure().actual())
                .isEqualTo("{hrpd-session: 1, transactions: 1}");
        assertThat(IN_MEMORY.run(Bundled.readRow(text + ", transactions: 1}")).failure())
                .isNull();
    }

    @Test
    void aDelayedMessageMustArriveBeforeTheEnd() {
        Scenario scenario =
                Bundled.readRow("mscs: [msc];steps: [{delay: echo-request, by: 1s}, {msc -> mme: echo-request}]");
        assertThat(IN_MEMORY.run(scenario).failure().problem()).isEqualTo("a delayed message is still under way");
    }

    @Test
    void anAutomaticPeersComplaintFailsTheRun() {
        Scenario scenario = Bundled.read("""
                mscs: [msc]
                accessNodes: {an: {automatic: true}}
                ignore: [messages, events]
                steps:
                  - host -> mme: start-srvcc
                  - msc -> mme: ps-to-cs-response
                    with: {address: an}
                  - host -> mme: cancel-srvcc
                """);
        assertThat(IN_MEMORY.run(scenario).failure().problem()).isEqualTo("an found fault with the MME");
    }

    @Test
    void aRunThatOutgrowsItsLadderEnds() {
        RunResult outcome =
                IN_MEMORY.run(Bundled.readRow("mscs: [msc];steps: [{repeat: 10000, steps: [{wait: 24h}]}]"));
        assertThat(outcome.failure().problem()).isEqualTo("the run is too long");
        assertThat(outcome.ladder()).hasSize(50_000);
    }

    @Test
    void overUdpNothingIsSentToASocketOutsideTheRunAndATakenPortIsNoObstacle() throws IOException {
        try (DatagramChannel realNodes = DatagramChannel.open()
                .bind(new InetSocketAddress(IpAddress.parse("127.0.0.1").toInetAddress(), 0))) {
            realNodes.configureBlocking(false);
            int port = realNodes.socket().getLocalPort();
            RunResult outcome = Simulator.overUdp(ChartRuntime.COMPILED, port).run(Bundled.read("""
                    accessNodes: {an: {address: "127.0.0.1:%d"}}
                    steps:
                      - host -> mme: hrpd-uplink
                      - mme -> an: direct-transfer-request
                      - an -> mme: direct-transfer-response
                      - host -> mme: redirect-hrpd
                        with: {accessNode: an}
                      - mme -> an: notification-request
                    remains: {hrpd-session: 1}
                    settings: {mme.s101.t3: 30s}
                    """.formatted(port)));
            assertThat(outcome.failure()).isNull();
            assertThat(outcome.sockets().values())
                    .allMatch(socket ->
                            socket.port() != port && socket.address().toString().equals("127.0.0.1"));

            Scenario undeclared = Bundled.readRow(
                    "steps: [{host -> mme: redirect-hrpd, with: {accessNode: '127.0.0.1:%d'}}];settings: {mme.trusted-networks: [127.0.0.1]}"
                            .formatted(port));
            assertThat(Simulator.overUdp(ChartRuntime.COMPILED, 0)
                            .run(undeclared)
                            .failure()
                            .problem())
                    .contains("held back");
            assertThat(realNodes.receive(ByteBuffer.allocate(1))).isNull();
        }
    }
}
