# shellcheck shell=bash
# Installs whatever the build and the tests lack. Sourced by the scripts beside this folder.
# Tools live in the user's cache folder, keyed by version, so other checkouts reuse them.

readonly WASM_TARGET=wasm32-unknown-unknown
readonly WASM_BINDGEN_VERSION=0.2.129 # must equal the pin in Cargo.toml
readonly TRUNK_VERSION=0.21.14
readonly LEPTOSFMT_VERSION=0.1.33
readonly VENV=benches/.venv
readonly TOOL_CACHE="${XDG_CACHE_HOME:-$HOME/.cache}/skyhop"

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit 1
export PATH="$PWD/node_modules/.bin:$PATH:$HOME/.cargo/bin"

have() { command -v "$1" >/dev/null 2>&1; }
say() { printf '==> %s\n' "$*" >&2; }
fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

# System packages are installed unasked only as root or in CI.
install_packages() {
  have apt-get || fail "install these with your package manager, then run this again: $*"
  local as_root=()
  if [ "$(id -u)" != 0 ]; then
    [ -n "${CI:-}" ] || fail "run this, then try again: sudo apt-get install $*"
    as_root=(sudo)
  fi
  say "installing $*"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@"
}

has_wasm_library() {
  local sysroot
  sysroot="$(rustc --print sysroot 2>/dev/null)" || return 1
  compgen -G "$sysroot/lib/rustlib/$WASM_TARGET/lib/libstd-*" >/dev/null
}

# Debian's compiler ships without a wasm standard library, so build one into its sysroot.
build_wasm_library() {
  local library stamp crate
  library="$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET/lib"
  stamp="$library/built-by"
  [ "$(cat "$stamp" 2>/dev/null)" = "$(rustc -V)" ] && return
  say "building the wasm standard library"
  crate="$(mktemp -d)/empty"
  cargo new --quiet --lib --vcs none "$crate"
  (cd "$crate" && RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
    CARGO_TARGET_DIR=target cargo build --release -Zbuild-std=std,panic_abort --target "$WASM_TARGET")
  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" rm -rf "$library"
  "${as_root[@]}" mkdir -p "$library"
  "${as_root[@]}" find "$crate/target/$WASM_TARGET/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) \
    ! -name 'libempty-*' -exec cp {} "$library" \;
  rustc -V | "${as_root[@]}" tee "$stamp" >/dev/null
  rm -rf "$(dirname "$crate")"
}

has_debian_rust() { dpkg -s rustc-web rust-web-src rust-web-clippy >/dev/null 2>&1; }

use_debian_rust() {
  has_debian_rust ||
    install_packages rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web rust-web-llvm
  local llvm
  llvm="$(/usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')"
  have "wasm-ld-$llvm" || install_packages "lld-$llvm"
  RUSTUP_TOOLCHAIN="$(/usr/bin/rustc --print sysroot)"
  export RUSTUP_TOOLCHAIN
  build_wasm_library
}

# One compiler serves the native and the wasm build, or each would rebuild the other's dependencies.
ensure_rust() {
  have cc || install_packages build-essential
  if have rustc && [ "$(command -v rustc)" != /usr/bin/rustc ] && has_wasm_library; then return; fi
  if have rustup && ! has_debian_rust; then
    say "adding the wasm target"
    local limit=()
    have timeout && limit=(timeout 180)
    "${limit[@]}" rustup target add "$WASM_TARGET" && return
  fi
  have apt-get || fail "install Rust from https://rustup.rs, then run this again"
  use_debian_rust
}

# ensure_cargo_tool CRATE VERSION [cargo install flags]
ensure_cargo_tool() {
  local root="$TOOL_CACHE/$1-$2"
  if [ ! -d "$root/bin" ]; then
    say "installing $1 $2 (once; this takes minutes)"
    CARGO_PROFILE_DEV_DEBUG=false cargo install "$1" --version "$2" --locked --debug --root "$root" "${@:3}"
  fi
  export PATH="$root/bin:$PATH"
}

ensure_node_modules() {
  have npm || install_packages nodejs npm
  cmp -s package-lock.json node_modules/.installed-from && return
  say "installing npm packages"
  npm ci --no-audit --no-fund
  cp package-lock.json node_modules/.installed-from
}

ensure_python() {
  cmp -s benches/requirements.txt "$VENV/installed-from" && return
  python3 -c 'import ensurepip' 2>/dev/null || install_packages python3-venv
  say "installing the Python packages of the benchmarks"
  python3 -m venv "$VENV"
  "$VENV/bin/pip" install --quiet -r benches/requirements.txt
  cp benches/requirements.txt "$VENV/installed-from"
}

ensure_build_tools() {
  ensure_rust
  ensure_cargo_tool wasm-bindgen-cli "$WASM_BINDGEN_VERSION" --bin wasm-bindgen
  ensure_cargo_tool trunk "$TRUNK_VERSION" --no-default-features --features rustls
  ensure_node_modules
}

ensure_leptosfmt() { ensure_cargo_tool leptosfmt "$LEPTOSFMT_VERSION"; }

# find_program NAME...: the path of the first that is installed.
find_program() {
  local name
  for name in "$@"; do command -v "$name" && return; done
  return 1
}

ensure_browsers() {
  if [ -z "${CHROMIUM:-}" ]; then
    local names=(chromium chromium-browser google-chrome "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome")
    find_program "${names[@]}" >/dev/null || install_packages chromium fonts-dejavu-core
    CHROMIUM="$(find_program "${names[@]}")"
  fi
  if [ -z "${FIREFOX:-}" ]; then
    local names=(firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox)
    find_program "${names[@]}" >/dev/null || install_packages firefox-esr
    FIREFOX="$(find_program "${names[@]}")"
  fi
  export CHROMIUM FIREFOX
}
