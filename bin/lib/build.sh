# shellcheck shell=bash
# Builds a jar when it is missing or stale. Sourced by a script that has set $root.

: "${root:?}"
# shellcheck disable=SC2034 # For the scripts that source this.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
bridge_jar=${MIPSBRIDGE_JAR:-$root/server/target/mipsbridge.jar}

say() {
  printf '%s: %s\n' "${0##*/}" "$*" >&2
}

fail() {
  say "$@"
  exit 1
}

# is_stale JAR MODULE...: folders count as sources, so that a deleted file is noticed too.
is_stale() {
  local jar=$1 module sources=("$root/pom.xml")
  shift
  for module; do
    sources+=("$root/$module/pom.xml")
    [[ ! -d $root/$module/src/main ]] || sources+=("$root/$module/src/main")
  done
  [[ ! -f $jar || -n $(find "${sources[@]}" -newer "$jar" -print -quit) ]]
}

# build_if_stale JAR MODULE [MODULE THAT IT USES]...
# Standard input and output are left alone: with --stdio they belong to gdb.
build_if_stale() (
  jar=$1 module=$2
  # Locked before the check, or a second caller would take a half-written jar for a fresh one.
  exec 9<"$root"
  if command -v flock >/dev/null; then flock 9; fi
  is_stale "$@" || exit 0
  command -v mvn >/dev/null || fail "${jar#"$root"/} must be built, which needs Maven and JDK 17. bin/demo installs them."
  say "building ${jar#"$root"/}"
  # A running program keeps its old jar, and a broken build leaves none.
  rm -f "$jar"
  trap 'rm -f "$jar"' EXIT
  cd "$root" || exit
  mvn -B -q -Dstyle.color=never -Dquick -Dmaven.test.skip -DskipTests -pl "$module" -am package </dev/null >&2 9<&- ||
    fail "the build failed; Maven's messages are above"
  trap - EXIT
)

build_bridge() {
  [[ -n ${MIPSBRIDGE_JAR:-} ]] || build_if_stale "$bridge_jar" server dcache mips-monitor simulator
}
