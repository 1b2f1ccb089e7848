# shellcheck shell=sh disable=SC2086,SC2154
# How a launcher starts `mme serve`. It sets java, jar and options, and calls: serve FOLDER serve ARGUMENT...
# The folder is for the unpacked jar and its class archive. With no folder, or one that cannot be made, the jar runs as it is.

serve() {
  archive=$1
  shift
  # By its usual thresholds the optimizing compiler spends seconds on code that runs only during the start.
  options="$options -XX:Tier4InvocationThreshold=15000 -XX:Tier4MinInvocationThreshold=2000"
  options="$options -XX:Tier4CompileThreshold=50000 -XX:Tier4BackEdgeThreshold=120000"
  # With less inlining it is done in half the time, and the code is as quick.
  options="$options -XX:MaxInlineLevel=9 -XX:InlineSmallCode=1000"
  lean_heap
  case " $* " in
    *" --check "* | *" --help "* | *" -h "*) ;;
    *) [ -z "$archive" ] || is_archived || make_archive || true ;;
  esac
  if is_archived; then
    # An archive that does not fit this JVM's options is passed over without a word.
    exec "$java" $options "-XX:SharedArchiveFile=$archive/classes.jsa" -Xlog:cds=off -Xlog:cds+dynamic=off $JAVA_OPTS \
      -jar "$archive/mme.jar" "$@"
  fi
  exec "$java" $options $JAVA_OPTS -jar "$jar" "$@"
}

# Left alone, the JVM sizes its heap by the machine. With these it grows only as far as the live data needs.
# Whoever picks a collector, or sizes the heap other than by a roomy -Xmx, gets the JVM's own behaviour.
lean_heap() {
  case "$JAVA_OPTS $JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS" in
    *-Xms* | *-Xmn* | *-Xmx[0-9][0-9][mM]* | *-Xmx1[0-9][0-9][mM]* | *NewSize* | *Heap*Size* | *InitialRAM* | *+Use*GC*) ;;
    *)
      options="$options -XX:+UseG1GC -Xms192m -Xmn32m -XX:G1HeapRegionSize=1m -XX:MaxTenuringThreshold=1"
      options="$options -XX:MinHeapFreeRatio=5 -XX:MaxHeapFreeRatio=25 -XX:G1ReservePercent=5 -XX:GCTimeRatio=1"
      options="$options -XX:+UnlockExperimentalVMOptions -XX:G1ExpandByPercentOfAvailable=0"
      ;;
  esac
  # The C library would keep a pool of memory for each of many threads, and all the 32 KiB blocks that the compiler frees.
  export MALLOC_ARENA_MAX="${MALLOC_ARENA_MAX:-2}" MALLOC_MMAP_THRESHOLD_="${MALLOC_MMAP_THRESHOLD_:-32000}"
}

# Which jar and which JVM. Their times alone would not do, as a package installs files with those of its build.
sources() {
  LC_ALL=C TZ=UTC ls -Llin "$jar" "$(command -v "$java")"
}

is_archived() {
  [ -n "$archive" ] && [ -f "$archive/sources" ] && [ "$(cat "$archive/sources")" = "$(sources)" ] &&
    [ -z "$(find "$jar" -newer "$archive/sources")" ]
}

# Unpacks the jar, and archives the classes that a start loads (class data sharing). The trial start has none of the
# user's settings, and takes free ports of loopback. If another launcher is at it, this one leaves it.
make_archive() (
  find "$archive.lock" -prune -mmin +5 -exec rmdir {} \; 2>/dev/null
  mkdir "$archive.lock" 2>/dev/null || exit 1
  trap 'rmdir "$archive.lock"' EXIT
  trap 'exit 1' INT TERM
  echo "mme: preparing $archive, once, for quicker starts" >&2
  rm -rf "$archive"
  "$java" -Djarmode=tools -jar "$jar" extract --destination "$archive" >/dev/null 2>&1 || exit 1
  env -i PATH="$PATH" "$java" $options "-XX:ArchiveClassesAtExit=$archive/classes.jsa" -jar "$archive/mme.jar" serve \
    --stop-when-ready --spring.config.location=optional:classpath:/none/ --server.port=0 --mme.sv.bind=127.0.0.1:0 \
    </dev/null >"$archive/log" 2>&1 || rm -f "$archive/classes.jsa"
  sources >"$archive/sources"
)
