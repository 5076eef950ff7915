#!/usr/bin/env bash
# Builds for ARM64 in build-arm64/, runs that build under qemu-user, and checks
# that it gives this machine's digests: on every shipped scenario, and as the
# agents of a run whose coordinator and world are this machine's. It needs an
# x86-64 Debian host, and installs no ARM64 package on it.
set -euo pipefail
# shellcheck source=deploy/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

cross=$root/build-arm64
sysroot=$cross/sysroot

# Unpacks the ARM64 builds of the libraries, with an apt state of its own.
make_sysroot() {
  local state=$cross/apt package link libraries=(libc6-dev libstdc++6)
  rm -rf "$state" "$sysroot"
  mkdir -p "$state"/{lists,archives}/partial "$sysroot/usr/lib"
  touch "$state/status"
  local apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64
    -o Dir::State="$state" -o Dir::State::status="$state/status"
    -o Dir::Cache="$state" -o APT::Sandbox::User="$(id -un)")
  for package in "${build_packages[@]}"; do
    [[ $package != lib*-dev ]] || libraries+=("$package")
  done
  "${apt[@]}" update || true
  "${apt[@]}" install -y --download-only --no-install-recommends "${libraries[@]}"
  ln -s usr/lib "$sysroot/lib"
  for package in "$state"/archives/*.deb; do
    dpkg-deb --fsys-tarfile "$package" | tar -x --keep-directory-symlink -C "$sysroot"
  done
  while IFS= read -rd '' link; do
    ln -sfn "$sysroot$(readlink "$link")" "$link"
  done < <(find "$sysroot/usr/lib" -lname '/*' -print0)
  rm -rf "$state"
  echo "${build_packages[*]}" >"$sysroot/packages"
}

install_packages "${build_packages[@]}" g++-aarch64-linux-gnu python3 qemu-user
[[ $(cat "$sysroot/packages" 2>/dev/null) == "${build_packages[*]}" ]] || make_sysroot
cmake -S "$root" -B "$cross" -G Ninja -DCMAKE_SYSTEM_NAME=Linux \
  -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ \
  -DCMAKE_SYSROOT="$sysroot" -DCMAKE_FIND_ROOT_PATH_MODE_PROGRAM=NEVER \
  -DCMAKE_FIND_ROOT_PATH_MODE_{LIBRARY,INCLUDE,PACKAGE}=ONLY >/dev/null
cmake --build "$cross" --target pacswarm --parallel "$(nproc)"
build pacswarm
exec /usr/bin/python3 -B "$root/tests/processors/compare_digests.py" \
  "$root/build/pacswarm" qemu-aarch64 -L "$sysroot" "$cross/pacswarm"
