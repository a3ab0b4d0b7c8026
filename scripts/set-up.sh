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

install_packages() {
  echo "Installing with apt-get: $*"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

missing=()
has_erlang_with eunit ebin && has_erlang_with ssl ebin || missing+=(erlang-nox)
has_erlang_with eunit include/eunit.hrl && has_erlang_with kernel include/file.hrl || missing+=(erlang-dev)
has_erlang_with stdlib src/lists.erl || missing+=(erlang-src)
has_erlang_with dialyzer ebin || missing+=(erlang-dialyzer)
has_erlang_with common_test ebin || missing+=(erlang-common-test)
has_erlang_with edoc ebin || missing+=(erlang-edoc)
for tool in tmux rebar3 elixir make git; do command -v $tool >/dev/null || missing+=($tool); done
command -v nvim >/dev/null || missing+=(neovim)
# On Debian, `vim` may be Neovim.
command -v vim.basic >/dev/null || [[ $(vim --version 2>/dev/null) == VIM* ]] || missing+=(vim)
command -v emacs >/dev/null || missing+=(emacs-nox)
command -v cc >/dev/null || missing+=(gcc libc6-dev)
command -v script >/dev/null || missing+=(util-linux bsdutils)
[[ -n ${NEATERL_WITHOUT_BROWSER:-} ]] || command -v chromium >/dev/null || missing+=(chromium)

if ((${#missing[@]} > 0)); then
  if ! command -v apt-get >/dev/null; then
    echo "The tests need Erlang/OTP 25 or later, with its headers and sources, and some tools (on Debian: ${missing[*]})." >&2
    echo "Install it, for example with 'brew install erlang' or 'dnf install erlang erlang-src', and run this again." >&2
    exit 1
  fi
  install_packages "${missing[@]}"
fi

offers() { apt-cache show "$1" 2>/dev/null | grep '^Filename:' >/dev/null; }

# Only some distributions have the optional packages. From OTP 29 on the tests fail without them, so that CI cannot skip them.
optional=()
emacs --batch -l eglot >/dev/null 2>&1 || optional+=(elpa-eglot)
command -v hx >/dev/null || optional+=(hx)
command -v tree-sitter >/dev/null || optional+=(tree-sitter-cli)
# With empty lists, as on a new machine, apt offers nothing at all.
if ((${#optional[@]} > 0)) && command -v apt-get >/dev/null && ! offers bash; then
  "${as_root[@]}" apt-get update -qq
fi
offered=()
for package in ${optional[@]+"${optional[@]}"}; do
  if offers "$package"; then offered+=("$package"); fi
done
((${#offered[@]} == 0)) || install_packages "${offered[@]}"

if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
  echo "Installing the npm packages"
  npm ci --ignore-scripts
fi

# The REST sample needs Cowboy, compiled for this release. Before Debian 14 only RabbitMQ's package
# has it, and installing that would start a service.
cowboy=node_modules/.cache/cowboy-$(erl -noshell -eval 'io:put_chars(erlang:system_info(otp_release)), halt().')
if [[ ! -d $cowboy ]]; then
  if ! command -v apt-get >/dev/null; then
    echo "Put compiled cowboy, cowlib and ranch applications in $cowboy, and run this again." >&2
    exit 1
  fi
  apt-cache show rabbitmq-server >/dev/null 2>&1 || "${as_root[@]}" apt-get update -qq
  packages=(rabbitmq-server)
  ! apt-cache show erlang-cowboy 2>/dev/null | grep -q '^Version: 2' || packages=(erlang-{cowboy,cowlib,ranch})
  echo "Unpacking Cowboy from Debian's ${packages[*]}"
  download=$(mktemp -d)
  fetch() { (cd "$download" && apt-get download -qq -o APT::Sandbox::User="$(id -un)" "${packages[@]}"); }
  fetch || { "${as_root[@]}" apt-get update -qq && fetch; }
  for package in "$download"/*.deb; do dpkg-deb -x "$package" "$download/root"; done
  mkdir -p "$download/cowboy" "$(dirname "$cowboy")"
  find "$download/root/usr/lib" -type d -regex '.*/\(cowboy\|cowlib\|ranch\)-[^/]*' -prune \
    -exec cp -r {} "$download/cowboy" \;
  mv "$download/cowboy" "$cowboy"
  rm -rf "$download"
fi
