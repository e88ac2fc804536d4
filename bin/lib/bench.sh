# shellcheck shell=bash
# Starts a program of integration-tests, once all that it needs is there. Sourced after setup.sh.

# exec_bench_class CLASS [ARGUMENT]...
exec_bench_class() {
  local jar=${root:?}/integration-tests/target/bench.jar
  set_up bench
  build_if_stale "$jar" integration-tests
  build_bridge
  # The bridge's jar is on the class path for its copy of picocli alone.
  exec "${java:?}" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Dmipsbridge.root="$root" \
    -cp "$jar:${bridge_jar:?}" "io.mipsbridge.it.bench.$1" "${@:2}"
}
