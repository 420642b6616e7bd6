#!/bin/sh
# Downloads the typeferry binary for this machine, checks it against the release's SHA256SUMS, and installs it.
#
#   TYPEFERRY_REPOSITORY    OWNER/NAME of the GitHub repository that has the releases
#   TYPEFERRY_VERSION       such as 0.1.0 (default: the latest)
#   TYPEFERRY_DOWNLOAD_URL  in place of those two: the address of a folder with one release's files
#   TYPEFERRY_INSTALL_DIR   default: ~/.local/bin
set -eu

fail() {
  printf 'error: %s\n' "$1" >&2
  exit 1
}

release_url() {
  if [ -n "${TYPEFERRY_DOWNLOAD_URL:-}" ]; then
    printf '%s' "${TYPEFERRY_DOWNLOAD_URL%/}"
  elif [ -z "${TYPEFERRY_REPOSITORY:-}" ]; then
    fail "set TYPEFERRY_REPOSITORY to OWNER/NAME, or TYPEFERRY_DOWNLOAD_URL to a folder with a release's files"
  elif [ "${TYPEFERRY_VERSION:-latest}" = latest ]; then
    printf 'https://github.com/%s/releases/latest/download' "$TYPEFERRY_REPOSITORY"
  else
    printf 'https://github.com/%s/releases/download/v%s' "$TYPEFERRY_REPOSITORY" "${TYPEFERRY_VERSION#v}"
  fi
}

download() {
  if command -v curl >/dev/null; then
    curl --fail --silent --show-error --location --proto-redir =https --output "$2" --url "$1"
  elif command -v wget >/dev/null; then
    wget -q -O "$2" -- "$1"
  else
    fail "curl or wget is needed"
  fi || fail "cannot download $1"
}

sha256() {
  if command -v sha256sum >/dev/null; then
    sha256sum
  elif command -v shasum >/dev/null; then
    shasum -a 256
  else
    fail "sha256sum or shasum is needed to verify the download"
  fi
}

# All in a function, so that a script cut short on its way into a pipe does nothing.
main() {
  case $(uname -m) in
    x86_64 | amd64) processor=x86_64 ;;
    aarch64 | arm64) processor=aarch64 ;;
    *) fail "there is no binary for the processor $(uname -m); use the npm package" ;;
  esac
  suffix=
  case $(uname -s) in
    Linux) system=unknown-linux-gnu ;;
    Darwin) system=apple-darwin ;;
    MINGW* | MSYS* | CYGWIN*) system=pc-windows-msvc suffix=.exe ;;
    *) fail "there is no binary for $(uname -s); use the npm package" ;;
  esac
  if ldd --version 2>&1 | grep -q musl; then
    fail "the Linux binary needs glibc, and this system has musl; use the npm package"
  fi
  asset=typeferry-$processor-$system$suffix
  url=$(release_url)
  folder=${TYPEFERRY_INSTALL_DIR:-$HOME/.local/bin}

  # In the same folder, so that the last step is one rename.
  mkdir -p "$folder"
  staging=$(mktemp -d "$folder/.typeferry-XXXXXX")
  trap 'rm -rf "$staging"' EXIT
  trap 'exit 1' HUP INT TERM

  download "$url/SHA256SUMS" "$staging/sums"
  expected=$(awk -v name="$asset" '$2 == name { print $1 }' "$staging/sums")
  [ -n "$expected" ] || fail "SHA256SUMS does not list $asset"
  download "$url/$asset" "$staging/binary"
  actual=$(sha256 <"$staging/binary")
  [ "${actual%% *}" = "$expected" ] || fail "the checksum of $asset is wrong, so nothing was installed"

  chmod 755 "$staging/binary"
  mv -f "$staging/binary" "$folder/typeferry$suffix"
  printf 'Installed %s\n' "$folder/typeferry$suffix"
  case :$PATH: in
    *:"$folder":*) ;;
    *) printf 'Add %s to PATH to run it by name.\n' "$folder" ;;
  esac
}

main
