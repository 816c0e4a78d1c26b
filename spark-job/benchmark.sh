#!/usr/bin/env bash
# Times whole commands on two cores with a 2 GB heap, report included. See docs/performance.md.
#
#   spark-job/benchmark.sh [paper] [overhead] [scale] [plan]     default: all, about a quarter hour
set -euo pipefail

home=$(CDPATH='' cd -P "$(dirname "$0")/.." && pwd -P)
cutsweep=$home/deploy/cutsweep
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CUTSWEEP_MEMORY=2g LC_NUMERIC=C
TIMEFORMAT=%R

# Prints the seconds that a command takes, if it ends with the expected exit code.
timed() {
  local expected=$1 code=0
  shift
  { time "$cutsweep" "$@" >"$work/log" 2>&1 || code=$?; } 2>&1
  if [ "$code" -ne "$expected" ]; then
    cat "$work/log" >&2
    return 1
  fi
}

# Writes a study of sampled shifts from its k, level and count, and prints its path.
sampled() {
  echo "sweep { k = $1, level = $2, sample { method = sobol, count = $3," \
    "shift_x = [0, 0.25], shift_y = [0, 0.25] } }" >"$work/study.conf"
  echo "$work/study.conf"
}

# Runs a study. Sets $wall, and $solving to the sum of the column seconds.
sweep() {
  rm -rf "$work/out"
  wall=$(timed 0 run "$1" --out "$work/out" --master 'local[2]')
  local totals
  totals=$("$cutsweep" sql "$work/out" --format csv \
    "SELECT count(*), count_if(status = 'ok'), sum(seconds) FROM cases" | tail -n 1 | tr -d '\r')
  IFS=, read -r cases ok solving <<<"$totals"
  printf '%8d cases, %8d ok: %7.1f s in all, %7.1f s a core in the solver, %s of Parquet in %d files\n' \
    "$cases" "$ok" "$wall" "$(calculate "$solving / 2")" "$(du -sh "$work/out/cases" | cut -f 1)" \
    "$(find "$work/out/cases" -type f | wc -l)"
}

calculate() {
  awk "BEGIN { printf \"%.1f\", $1 }"
}

paper() {
  echo "The paper's study"
  sweep "$home/conf/paper.conf"
}

overhead() {
  echo "k = 2, level 1"
  sweep "$(sampled 2 1 20000)"
  echo "  target, 1.15 x solver + 25 s: $(calculate "1.15 * $solving / 2 + 25") s"
}

scale() {
  echo "k = 1, level 0"
  sweep "$(sampled 1 0 100000)"
  local tenth=$wall
  sweep "$(sampled 1 0 1000000)"
  echo "  ten times the cases take $(calculate "$wall / $tenth") times as long"
  wall=$(timed 0 run "$work/study.conf" --out "$work/out" --master 'local[2]')
  echo "  report.html: $(du -k "$work/out/report.html" | cut -f 1) kB"
  echo "  the same command again, with nothing to solve: $wall s"
}

plan() {
  wall=$(timed 0 plan "$(sampled '[1, 2, 3, 4]' '[0, 1, 2, 3, 4]' 5000000)")
  echo "plan of a hundred million cases: $wall s"
  wall=$(timed 2 run "$(sampled '[1, 2, 3, 4]' '[0, 1, 2, 3, 4]' 100000000)" --out "$work/none")
  echo "run refuses two billion cases: $wall s"
}

"$cutsweep" --version
[ $# -gt 0 ] || set -- paper overhead scale plan
for part in "$@"; do
  case $part in
    paper | overhead | scale | plan) "$part" ;;
    *)
      echo "unknown part $part" >&2
      exit 2
      ;;
  esac
done
