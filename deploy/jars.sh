# shellcheck shell=bash
# Sourced by the scripts beside it. Runs on bash 3.2.

# Prints the jars that CUTSWEEP_JARS names, with the given separator between them.
extra_jars() {
  local separator=$1 joined='' entries entry found jar
  IFS=: read -r -a entries <<<"${CUTSWEEP_JARS:-}"
  for entry in ${entries[@]+"${entries[@]}"}; do
    [ -n "$entry" ] || continue
    entry=${entry%/\*}
    if [ -d "$entry" ]; then found=("$entry"/*.jar); else found=("$entry"); fi
    for jar in "${found[@]}"; do
      if [ ! -f "$jar" ]; then
        echo "cutsweep: CUTSWEEP_JARS names $entry, which is neither a jar nor a directory of jars" >&2
        return 2
      fi
      joined=$joined${joined:+$separator}$jar
    done
  done
  printf '%s' "$joined"
}

# Prints CUTSWEEP_JARS without the directories that hold Hadoop's connector for S3.
without_s3_connector() {
  local entries entry connector
  IFS=: read -r -a entries <<<"${CUTSWEEP_JARS:-}"
  for entry in ${entries[@]+"${entries[@]}"}; do
    connector=("${entry%/\*}"/hadoop-aws-*.jar)
    [ -f "${connector[0]}" ] || printf '%s:' "$entry"
  done
}
