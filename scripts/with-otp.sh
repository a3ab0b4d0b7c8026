#!/usr/bin/env bash
# Runs a command with a later Erlang, in a root made of Debian's packages. Needs root, on Debian.
#   27: Debian 13, with rebar3 3.24 and Node 20
#   29: Debian 14, with rebar3 3.28 and Node 24
# The first call for each release makes its root, under OTP_ROOTS. scripts/set-up.sh installs the rest.
set -euo pipefail
case ${1:-} in
  27) suite=trixie ;;
  29) suite=forky ;;
  *) echo "usage: $0 27|29 COMMAND..." >&2; exit 2 ;;
esac
release=$1
root=${OTP_ROOTS:-/var/cache/neaterl-otp}/$release
shift

# The mounts are private to the command, so they end with it.
inside() {
  unshare --mount bash -ec '
    root=$1; shift
    for path in /dev /proc /tmp "$HOME" "$PWD"; do
      mkdir -p "$root$path" && mount --rbind "$path" "$root$path"
    done
    exec chroot "$root" env --chdir="$PWD" LANG=C.UTF-8 "$@"' - "$root" "$@"
}

make_root() {
  apt-get update -qq
  command -v debootstrap >/dev/null || apt-get install -y -qq debootstrap
  local mirror npm
  # shellcheck disable=SC2016 # apt fills it in.
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
  rm -rf "$root" && mkdir -p "$root"
  # This machine's debootstrap may not know a later suite, so apt goes on from Debian 13.
  debootstrap --variant=minbase trixie "$root" "$mirror" >/dev/null
  echo "deb $mirror $suite main" >"$root/etc/apt/sources.list"
  apt-config dump | grep '^Acquire::Check-' >"$root/etc/apt/apt.conf.d/99-as-the-host" || true
  cp /etc/hosts /etc/resolv.conf "$root/etc"
  # No package may start a service.
  printf '#!/bin/sh\nexit 101\n' | install /dev/stdin "$root/usr/sbin/policy-rc.d"
  inside apt-get update -qq
  inside env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    erlang-nox nodejs procps >/dev/null
  # Debian's npm brings hundreds of packages, and this machine's runs on any Node.
  npm=$(dirname "$(dirname "$(readlink -f "$(command -v npm)")")")
  cp -a "$npm" "$root/usr/local/lib/npm"
  for tool in npm npx; do ln -s "../lib/npm/bin/$tool-cli.js" "$root/usr/local/bin/$tool"; done
  install -D -m 644 {,"$root"}/etc/ssl/certs/ca-certificates.crt
  touch "$root/.complete"
}

[[ -e $root/.complete ]] || make_root >&2
found=$(inside erl -noshell -eval 'io:put_chars(erlang:system_info(otp_release)), halt().')
((found >= release)) || { echo "Debian's $suite has OTP $found, not $release." >&2; exit 1; }
inside "$@"
