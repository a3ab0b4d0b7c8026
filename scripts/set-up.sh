#!/usr/bin/env bash
# Installs what the tests need and this machine lacks.
set -euo pipefail
cd "$(dirname "$0")/.."

has_erlang_with() {
  command -v erl >/dev/null &&
    erl -noshell -eval "halt(case filelib:is_file(filename:join(code:lib_dir($1), \"$2\")) of true -> 0; _ -> 1 end)." >/dev/null 2>&1
}

as_root=(env)
((EUID == 0)) || as_root=(sudo)

missing=()
has_erlang_with eunit ebin && has_erlang_with ssl ebin || missing+=(erlang-nox)
has_erlang_with eunit include/eunit.hrl && has_erlang_with kernel include/file.hrl || missing+=(erlang-dev)
has_erlang_with stdlib src/lists.erl || missing+=(erlang-src)
has_erlang_with dialyzer ebin || missing+=(erlang-dialyzer)
has_erlang_with common_test ebin || missing+=(erlang-common-test)
for tool in tmux rebar3 make git; do command -v $tool >/dev/null || missing+=($tool); done
command -v nvim >/dev/null || missing+=(neovim)

if ((${#missing[@]} > 0)); then
  if ! command -v apt-get >/dev/null; then
    echo "The tests need Erlang/OTP 25 or later, with its headers and sources, and some tools (on Debian: ${missing[*]})." >&2
    echo "Install it, for example with 'brew install erlang' or 'dnf install erlang erlang-src', and run this again." >&2
    exit 1
  fi
  echo "Installing with apt-get: ${missing[*]}"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
fi

if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
  echo "Installing the npm packages"
  npm ci --ignore-scripts
fi

# The REST sample needs Cowboy. This package has it compiled; installing it would start a service.
cowboy=node_modules/.cache/cowboy
if [[ ! -d $cowboy ]]; then
  if ! command -v apt-get >/dev/null; then
    echo "Put compiled cowboy, cowlib and ranch applications in $cowboy, and run this again." >&2
    exit 1
  fi
  echo "Unpacking Cowboy from Debian's rabbitmq-server, which is not installed"
  download=$(mktemp -d)
  fetch() { (cd "$download" && apt-get download -qq -o APT::Sandbox::User="$(id -un)" rabbitmq-server); }
  fetch || { "${as_root[@]}" apt-get update -qq && fetch; }
  dpkg-deb -x "$download"/*.deb "$download/root"
  mkdir -p "$download/cowboy" "$(dirname $cowboy)"
  cp -r "$download"/root/usr/lib/rabbitmq/lib/*/plugins/{cowboy,cowlib,ranch}-* "$download/cowboy"
  mv "$download/cowboy" $cowboy
  rm -rf "$download"
fi
