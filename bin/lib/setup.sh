# shellcheck shell=bash
# Finds the tools that are missing and, on Debian and Ubuntu, installs them. Sourced after build.sh.

has_jdk() {
  local version
  version=$("${JAVA_HOME:+$JAVA_HOME/bin/}javac" -version 2>&1) || return
  [[ $version =~ javac\ ([0-9]+) ]] && ((BASH_REMATCH[1] >= 17))
}

# The benchmark pads its program with code from this library.
has_mips_libc() {
  [[ -f $(mips-linux-gnu-gcc -print-file-name=libc.so.6 2>/dev/null) ]]
}

has_host_libc() {
  [[ -f $(gcc -print-file-name=crti.o 2>/dev/null) ]]
}

has() {
  PATH=$PATH:/usr/sbin command -v "$1" >/dev/null
}

missing_for_engine() {
  has dockerd && has docker || echo "docker.io                 a Docker engine and its client"
  has ip || echo "iproute2                  ip, to make the engine's network namespace"
  has iptables || echo "iptables                  iptables, for the names of containers"
}

missing_for_containers() {
  docker compose version &>/dev/null || has docker-compose || echo "docker-compose            Docker Compose"
}

# missing_for PURPOSE: a line for each missing tool, with its Debian package first.
missing_for() {
  case $1 in
  engine | containers)
    "missing_for_$1"
    return
    ;;
  esac
  has_jdk || echo "openjdk-17-jdk-headless   a JDK, version 17 or newer"
  has mvn || echo "maven                     Apache Maven"
  has gdb-multiarch || echo "gdb-multiarch             gdb with MIPS support, as gdb-multiarch"
  has mips-linux-gnu-gcc || echo "gcc-mips-linux-gnu        a MIPS cross-compiler, as mips-linux-gnu-gcc"
  [[ $1 != demo ]] || return 0
  has_mips_libc || echo "libc6-mips-cross          that compiler's libc.so.6"
  [[ $1 != bench ]] || return 0
  has gdb-add-index || echo "gdb                       gdb-add-index"
  has qemu-system-mips || echo "qemu-system-mips          QEMU's MIPS system emulators"
  has socat || echo "socat                     socat"
  has dwz || echo "dwz                       dwz"
  has srec_cat || echo "srecord                   srec_cat"
  has ser2net || echo "ser2net                   ser2net"
  has lldb || echo "lldb                      LLDB"
  has chromium || echo "chromium                  Chromium"
  has gcc || echo "gcc                       a C compiler for this machine"
  has_host_libc || echo "libc6-dev                 that compiler's C library and headers"
  has git || echo "git                       Git"
  has jq || echo "jq                        jq"
  has unzip || echo "unzip                     unzip"
  has groff || echo "groff-base                groff, to read the man pages"
  has systemd-analyze || echo "systemd                   systemd-analyze, to check the unit"
  has shellcheck || echo "shellcheck                ShellCheck"
}

apt_as_root() {
  local command=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300 -o Acquire::Retries=3 "$@")
  ((EUID == 0)) || command=(sudo "${command[@]}")
  "${command[@]}" </dev/null >&2
}

install_packages() {
  local packages=("$@")
  ((EUID == 0)) || has sudo || fail "there is no sudo here. As root, run: apt-get install $*"
  # One unreachable source fails the update, though the others may have all that is needed.
  apt_as_root update || say "apt-get update failed; trying with the lists at hand"
  # Releases that have dropped JDK 17 have a newer default.
  if [[ $(LC_ALL=C apt-cache policy openjdk-17-jdk-headless) != *"Candidate: "[0-9]* ]]; then
    packages=("${packages[@]/openjdk-17-jdk-headless/default-jdk-headless}")
  fi
  apt_as_root install -y --no-install-recommends "${packages[@]}" || fail "apt-get could not install: ${packages[*]}"
}

has_apt() {
  has apt-get && [[ -f /etc/debian_version ]]
}

# set_up demo|bench|test|engine|containers
set_up() {
  local missing package packages=()
  missing=$(missing_for "$1")
  [[ -n $missing ]] || return 0
  if ! has_apt; then
    fail $'install these, then run this again (Debian\'s package names are on the left):\n'"$missing"
  fi
  say $'installing these with apt-get:\n'"$missing"
  while read -r package _; do packages+=("$package"); done <<<"$missing"
  install_packages "${packages[@]}"
  missing=$(missing_for "$1")
  [[ -z $missing ]] || fail $'these are installed but not found; check PATH and JAVA_HOME:\n'"$missing"
}
