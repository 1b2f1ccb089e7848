package org.mmeengine.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.time.VirtualTime;

class InterpreterTest {
    private static final String DOOR = """
            <scxml name="door" xmlns:mme="urn:mme-engine:chart" xmlns:do="urn:mme-engine:action">
              <state id="shut" mme:timeout="slam">
                <onentry><do:enter/></onentry>
                <onexit><do:leave/></onexit>
                <state id="locked">
                  <transition event="turn" cond="fits" target="unlocked"><do:act/></transition>
                  <transition event="knock"><do:ring/><do:act/></transition>
                </state>
                <state id="unlocked">
                  </state>
                <transition event="reset" target="shut"><do:act/></transition>
                <transition event="turn slam" target="gone"><do:act/></transition>
              </state>
              <final id="gone"/>
            </scxml>""";

    private final VirtualTime time = new VirtualTime();
    private final List<String> log = new ArrayList<>();
    private String throwing = "";

    final class Door extends Instance {
        @Triggers
        enum DoorTrigger {
            TURN
        }

        Door(Machine machine) {
            super(machine);
        }

        @Guard
        boolean fits(String key) {
            assertThat(throwing).isNotEqualTo("fits");
            return key.equals("right");
        }

        @Action
        void enter() {
            note("enter");
        }

        @Action
        void leave() {
            note("leave");
        }

        @Action
        void act() {
            note("act in " + state());
        }

        @Action
        void ring() {
            fire(DoorTrigger.TURN, "right");
        }

        private void note(String action) {
            if (action.equals(throwing)) {
                throw new IllegalStateException(action);
            }
            log.add(action);
        }

        @Override
        protected void moved(int transition, String trigger, String from, String to) {}

        @Override
        protected void faulted(Throwable fault) {
            log.add("faulted");
        }

        @Override
        protected void release() {
            log.add("release");
        }
    }

    private Machine load(ChartRuntime runtime, String scxml) {
        return new Interpreter(time, time::schedule, runtime, name -> ScxmlReader.read(scxml))
                .load("door", Door.class, Map.of("slam", Duration.ofSeconds(10)), Set.of("knock", "reset"));
    }

    private Door started(Machine machine) {
        Door door = new Door(machine);
        door.start(null);
        log.clear();
        return door;
    }

    @ParameterizedTest
    @EnumSource(names = {"SPRING", "COMPILED"})
    void theInnermostTransitionThatHoldsWins(ChartRuntime runtime) {
        Machine machine = load(runtime, DOOR);
        Door right = started(machine);
        Door wrong = started(machine);

        right.fire("turn", "right");
        wrong.fire("turn", "wrong");

        assertThat(log).containsExactly("act in unlocked", "leave", "act in gone", "release");
        assertThat(machine.population()).containsExactly(entry("locked", 0), entry("unlocked", 1));
        assertThat(right.fire("knock", null)).isFalse();
    }

    @ParameterizedTest
    @EnumSource(names = {"SPRING", "COMPILED"})
    void aTriggerRaisedByAnActionWaitsForTheStepToEnd(ChartRuntime runtime) {
        started(load(runtime, DOOR)).fire("knock", null);

        assertThat(log).containsExactly("act in locked", "act in unlocked");
    }

    @ParameterizedTest
    @EnumSource(names = {"SPRING", "COMPILED"})
    void aTimeoutSpansTheStatesInsideAndRestartsOnEntry(ChartRuntime runtime) {
        Machine machine = load(runtime, DOOR);
        Door moved = started(machine);
        Door reentered = started(machine);
        time.advance(Duration.ofSeconds(9));
        moved.fire("turn", "right");
        reentered.fire("turn", "right");
        log.clear();
        reentered.fire("reset", null);
        assertThat(log).containsExactly("leave", "act in locked", "enter");

        time.advance(Duration.ofSeconds(1));

        assertThat(moved.hasEnded()).isTrue();
        assertThat(reentered.hasEnded()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "SPRING,fits",
        "SPRING,leave",
        "SPRING,act in gone",
        "COMPILED,fits",
        "COMPILED,leave",
        "COMPILED,act in gone"
    })
    void aGuardOrActionThatThrowsEndsThatInstanceAlone(ChartRuntime runtime, String what) {
        Machine machine = load(runtime, DOOR);
        Door victim = started(machine);
        Door other = started(machine);

        throwing = what;
        victim.fire("turn", "wrong");
        throwing = "";

        assertThat(log).endsWith("faulted", "release");
        assertThat(time.pendingTimers()).isOne();
        assertThat(other.fire("turn", "right")).isTrue();
        assertThat(other.state()).isEqualTo("unlocked");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<do:ring/>|<do:rign/>|has no @Action rign",
                "<do:ring/>|''|does not use [ring]",
                "cond=\"fits\"|cond=\"fist\"|has no @Guard fist",
                "target=\"gone\"|target=\"away\"|has no state away",
                "turn slam|turn|a transition for it",
                "<do:ring/>|<send/>|<send> is not supported",
                "<final id=\"gone\"/>|<parallel id=\"gone\"/>|<parallel> is not supported",
                "event=\"knock\"|type=\"internal\"|attribute type",
                "slam|bang|nothing raises [bang]",
                "turn|twist|no transition for the trigger turn",
                "knock|kncok|nothing raises [kncok]",
                "target=\"unlocked\"|target=\"shut\"|to a state around it",
                "id=\"unlocked\"|id=\"locked\"|defined twice"
            })
    void aFaultyChartDoesNotLoad(String sound, String faulty, String message) {
        assertThatThrownBy(() -> load(ChartRuntime.COMPILED, DOOR.replace(sound, faulty)))
                .hasMessageContaining(message);
    }
}
