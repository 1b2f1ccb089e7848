# shellcheck shell=sh disable=SC2086,SC2154
# How a launcher starts `mme serve`. It sets java, jar and options, and calls: serve FOLDER serve ARGUMENT...
# The folder is for the unpacked jar and its class archive. With no folder, or one that cannot be made, the jar runs as it is.

serve() {
  archive=$1
  shift
  # A process whose heap is full would answer Echo and nothing else, so it exits.
  options="$options -XX:+ExitOnOutOfMemoryError"
  # Without the two ratios the heap grows to its bound under any load. JAVA_OPTS may size the heap instead.
  case "$JAVA_OPTS $JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS" in
    *-Xm[sx]* | *HeapSize* | *RAM*) ;;
    *) options="$options -Xms256m -Xmx1g -XX:GCTimeRatio=1 -XX:MinHeapFreeRatio=10" ;;
  esac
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

# Which jar and which JVM. Their times alone would not do, as a package installs files with those of its build.
sources() {
  set -- "$jar" "$(command -v "$java")"
  stat -L -c '%n %i %s %Y' "$@" 2>/dev/null || stat -L -f '%N %i %z %m' "$@" # GNU's, or BSD's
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
