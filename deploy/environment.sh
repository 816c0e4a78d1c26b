# shellcheck shell=bash
# Sourced by the scripts beside it, which set $home first. Finds Java, builds a checkout whose
# build is missing or stale, and sets $java, $app_jar, $class_archive and Spark's environment.
# Runs on bash 3.2.
# shellcheck disable=SC2034,SC2154

fail() {
  printf 'cutsweep: %s\n' "$1" >&2
  exit 1
}

find_java() {
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  command -v "$java" >/dev/null ||
    fail "cannot find $java. Install a JDK, version 17 or later, or set JAVA_HOME to one."
  if [ -r "${JAVA_HOME:-/nonexistent}/release" ] &&
    grep -Eq '^JAVA_VERSION="([1-9]|1[0-6])[."]' "$JAVA_HOME/release"; then
    fail "the JDK in $JAVA_HOME is too old. Set JAVA_HOME to version 17 or later."
  fi
}

# In an ASCII locale the JVM cannot open a file with an accent in its name.
use_utf8() {
  case $(locale charmap 2>/dev/null) in
    ANSI_X3.4-1968 | US-ASCII | ASCII | '') ;;
    *) return ;;
  esac
  local name
  for name in C.UTF-8 en_US.UTF-8; do
    if [ "$(env LC_ALL=$name locale charmap 2>/dev/null)" = UTF-8 ]; then
      export LC_ALL=$name
      return
    fi
  done
}

# Directories count as sources too, since deleting a file changes only its directory.
build_is_current() {
  [ -f "$app_jar" ] && [ -d "$SPARK_HOME/jars" ] && [ ! -e "$lib/build-started" ] &&
    [ -z "$(find "$home/pom.xml" "$home"/*/pom.xml "$home"/*/src/main -newer "$app_jar" | head -n 1)" ]
}

# The lock is a symbolic link to its owner's process id: made in one step, and free once that has died.
lock_build() {
  local owner told=
  mkdir -p "$lib" || fail "cannot build in $home"
  until ln -s $$ "$lib/build-lock" 2>/dev/null; do
    [ -w "$lib" ] || fail "the build is out of date, and $lib is not writable"
    owner=$(readlink "$lib/build-lock") || continue
    if ! kill -0 "$owner" 2>/dev/null && ! ps -p "$owner" >/dev/null 2>&1; then
      [ "$(readlink "$lib/build-lock")" != "$owner" ] || rm -f "$lib/build-lock"
      continue
    fi
    [ -n "$told" ] || echo "Waiting for the build that process $owner started" >&2
    told=yes
    sleep 1
  done
  trap 'rm -f "$lib/build-lock"' EXIT
}

build() {
  lock_build
  if ! build_is_current; then
    command -v mvn >/dev/null || fail "cannot find mvn. Install Maven to build this checkout."
    echo "Building cutsweep (the first build also downloads Spark, and takes a few minutes)" >&2
    touch "$lib/build-started"
    # Unlinking leaves a running sweep its open jar, where overwriting would corrupt it.
    rm -f "$app_jar"
    if [ "$lib/spark" -ot "$home/spark-job/pom.xml" ]; then
      rm -rf "$lib/spark"
    fi
    if ! (cd "$home" && mvn --batch-mode --quiet -Dstyle.color=never -Dmaven.test.skip=true \
      -Dassembly.skipAssembly=true package) </dev/null >"$lib/build.log" 2>&1; then
      cat "$lib/build.log" >&2
      fail "the build failed"
    fi
    # Dated from the start of the build, so that an edit made meanwhile is built next time.
    touch -r "$lib/build-started" "$app_jar"
    rm -f "$lib/build-started"
  fi
  rm -f "$lib/build-lock"
  trap - EXIT
}

find_java
use_utf8
if [ -f "$home/spark-job/pom.xml" ]; then lib=$home/spark-job/target; else lib=$home/lib; fi
app_jar=$lib/cutsweep.jar
export SPARK_HOME=$lib/spark SPARK_CONF_DIR=$home/conf SPARK_SCALA_VERSION=2.13
class_archive=$SPARK_HOME/classes.jsa
# Maven sets CUTSWEEP_BUILDING when it calls these scripts itself.
if [ -f "$home/spark-job/pom.xml" ] && [ -z "${CUTSWEEP_BUILDING:-}" ]; then
  build_is_current || build
fi
[ -f "$app_jar" ] || fail "$app_jar is missing. Unpack the whole archive again."
