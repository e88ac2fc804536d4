# shellcheck shell=bash
# A Docker engine for the container tests: the user's, or else a private one. Sourced after setup.sh.
#
# The private engine has its own socket and data, and its own network, mount and process namespaces.
# So it meets nothing of the machine's, and its containers and mounts end when it does.

engine_folder='' engine_name='' engine_process='' engine_problem=''
# What Maven needs to run the container tests.
engine_options=()

engine_answers() {
  has docker && timeout 20 docker version &>/dev/null
}

# Fails, with the reason in $engine_problem, if there can be no engine. stop_engine must follow.
find_or_start_engine() {
  if engine_answers; then
    say "the container tests use the Docker engine that is running"
    # Testcontainers does not read the client's contexts.
    export DOCKER_HOST=${DOCKER_HOST:-$(docker context inspect --format '{{.Endpoints.docker.Host}}')}
  elif ((EUID != 0)); then
    engine_problem="no Docker engine answers this user, and only root can start one"
    return 1
  else
    start_engine || return
  fi
  engine_problem="Docker Compose is missing"
  (set_up containers) || return
  engine_problem=''
  engine_options+=(-Pcontainers)
}

start_engine() {
  engine_problem="Docker is not installed"
  (set_up engine) || return
  # Not under $TMPDIR, which may be too long a path for a socket.
  engine_folder=$(mktemp -d /var/tmp/mipsbridge-engine.XXXXXX) || return
  local name=${engine_folder##*/}
  PATH=$PATH:/usr/sbin:/sbin
  engine_problem="no network namespace can be made here"
  ip netns add "$name" || return
  engine_name=$name
  ip -netns "$name" link set lo up || return
  local enter=(nsenter --net="/run/netns/$name")

  say "starting a private Docker engine for the container tests"
  # Where overlayfs is missing or cannot be stacked, plain copies still work.
  run_engine "${enter[@]}" || { end_engine_process && DOCKER_DRIVER=vfs run_engine "${enter[@]}"; } || {
    engine_problem=$'the engine did not start:\n'$(tail -n 15 "$engine_folder/log")
    return 1
  }
  export TESTCONTAINERS_HOST_OVERRIDE=127.0.0.1
  mkdir "$engine_folder/bin"
  printf '#!/usr/bin/env bash\nexec %s"$@"\n' "$(printf '%q ' "${enter[@]}" "${java:?}")" >"$engine_folder/bin/java"
  chmod +x "$engine_folder/bin/java"
  engine_options+=("-Dcontainers.java=$engine_folder/bin/java")
}

# run_engine COMMAND-THAT-ENTERS-THE-NAMESPACE...
run_engine() {
  rm -rf "$engine_folder/data"
  echo '{}' >"$engine_folder/daemon.json"
  unset DOCKER_CONTEXT DOCKER_TLS_VERIFY DOCKER_CERT_PATH
  export DOCKER_HOST=unix://$engine_folder/docker.sock
  # It has an empty /run, where Docker keeps fixed names. It dies with this script, however that ends.
  setpriv --pdeathsig KILL "$@" unshare --mount --pid --mount-proc --kill-child \
    sh -c 'mount -t tmpfs tmpfs /run && exec dockerd "$@"' dockerd \
    --host "$DOCKER_HOST" --config-file "$engine_folder/daemon.json" --data-root "$engine_folder/data" \
    --iptables=false --exec-opt native.cgroupdriver=cgroupfs --cgroup-parent "/$engine_name" \
    </dev/null &>"$engine_folder/log" &
  engine_process=$!
  local deadline=$((SECONDS + 120))
  until engine_answers; do
    kill -0 "$engine_process" 2>/dev/null && ((SECONDS < deadline)) || return
    sleep 0.2
  done
}

end_engine_process() {
  [[ -n $engine_process ]] || return 0
  kill -KILL "$engine_process" 2>/dev/null || true
  wait "$engine_process" 2>/dev/null || true
  engine_process=''
}

remove_engine_files() {
  local group
  for group in /sys/fs/cgroup/{,*/}"${engine_folder##*/}"; do
    [[ ! -d $group ]] || find "$group" -depth -type d -delete || return 1
  done
  rm -rf --one-file-system "$engine_folder"
}

# Never fails: the tests' verdict stands, whatever is left.
stop_engine() {
  [[ -n $engine_folder ]] || return 0
  end_engine_process
  [[ -z $engine_name ]] || ip netns delete "$engine_name" || true
  # The kernel needs a moment to end the containers.
  for _ in {1..50}; do
    if remove_engine_files 2>/dev/null; then return 0; fi
    sleep 0.2
  done
  remove_engine_files || say "could not remove all of $engine_folder and its control groups"
}

say_containers_not_tested() {
  local rule='************************************************************************'
  printf '%s\nTHE CONTAINER TESTS WERE NOT RUN: %s\n%s\n' "$rule" "$engine_problem" "$rule" >&2
}
