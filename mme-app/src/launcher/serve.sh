# shellcheck shell=sh disable=SC2034,SC2154
# How a launcher starts `mme serve`. The launcher sets java, jar and options, and then calls these.

# An archive that does not fit this JVM is passed over without a word.
quiet="-Xlog:cds=off -Xlog:cds+dynamic=off"

# By its usual thresholds the optimizing compiler spends seconds on code that runs only during the start. Under load,
# the code of calls reaches these within seconds.
options="$options -XX:Tier4InvocationThreshold=30000 -XX:Tier4MinInvocationThreshold=4000"
options="$options -XX:Tier4CompileThreshold=100000 -XX:Tier4BackEdgeThreshold=250000"

# Left alone, the JVM sizes its heap by the machine. With these it grows only as far as the live data needs.
# Whoever sizes the heap or picks a collector gets the JVM's own behaviour.
lean_heap() {
  case "$JAVA_OPTS $JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS" in
    *-Xms* | *-Xmn* | *-Xmx[0-9][0-9][mM]* | *-Xmx1[0-9][0-9][mM]* | *NewSize* | *HeapSize* | *InitialRAM* | *+Use*GC*) ;;
    *)
      options="$options -XX:+UseG1GC -Xms192m -Xmn40m -XX:G1HeapRegionSize=1m -XX:MaxTenuringThreshold=1"
      options="$options -XX:MinHeapFreeRatio=30 -XX:MaxHeapFreeRatio=50 -XX:GCTimeRatio=1"
      options="$options -XX:+UnlockExperimentalVMOptions -XX:G1ExpandByPercentOfAvailable=0"
      ;;
  esac
  # The C library would keep a pool of memory for each of many threads.
  export MALLOC_ARENA_MAX="${MALLOC_ARENA_MAX:-2}"
}

is_archived() {
  [ -f "$1/done" ] && [ -z "$(find "$jar" -newer "$1/done")" ]
}

# Unpacks the jar into a folder, and archives the classes that a start loads (class data sharing). The trial start
# has none of the user's settings, and takes free ports of loopback. If another launcher is at it, this one leaves it.
make_archive() (
  find "$1.lock" -prune -mmin +5 -exec rmdir {} \; 2>/dev/null
  mkdir "$1.lock" 2>/dev/null || exit 1
  trap 'rmdir "$1.lock"' EXIT
  trap 'exit 1' INT TERM
  echo "mme: preparing $1, once, for quicker starts" >&2
  rm -rf "$1"
  "$java" -Djarmode=tools -jar "$jar" extract --destination "$1" >/dev/null 2>&1 || exit 1
  # shellcheck disable=SC2086 # it holds several options
  env -i PATH="$PATH" "$java" $options "-XX:ArchiveClassesAtExit=$1/classes.jsa" -jar "$1/mme.jar" serve \
    --stop-when-ready --spring.config.location=optional:classpath:/none/ --server.port=0 --mme.sv.bind=127.0.0.1:0 \
    </dev/null >"$1/log" 2>&1
  touch "$1/done"
)
