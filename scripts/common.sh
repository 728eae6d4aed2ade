# shellcheck shell=bash
# What the commands of ./dev share. BUILD_DIR moves the build folder, and JOBS limits parallelism.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$(realpath -m "${BUILD_DIR:-$root/build}")
jobs=${JOBS:-$(nproc)}

# Prints the packages in the named groups of packages.txt, one on each line.
packages_in() {
    sed -En "s/^($(IFS='|' && echo "$*")) //p" "$root/scripts/packages.txt" | tr ' ' '\n'
}

# Prints the system's code name, such as "bookworm".
debian_release() {
    sed -n 's/^VERSION_CODENAME=//p' /etc/os-release
}

# Installs what is missing from the named groups of packages.txt.
install_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "dev: no apt-get; assuming the equivalents of scripts/packages.txt are installed" >&2
        return
    fi
    local wanted installed missing sudo=()
    wanted=$(packages_in "$@")
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p')
    mapfile -t missing < <(comm -23 <(sort -u <<<"$wanted") <(sort -u <<<"$installed"))
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" -eq 0 ] || sudo=(sudo)
    echo "dev: installing ${missing[*]}" >&2
    "${sudo[@]}" apt-get update -qq >&2
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2
}

# Usage: require_noop_gpus COMMAND [ARGUMENT...]
# Debian 12 lacks Mesa's no-op GPUs, so there the command starts again in a Debian 13 root.
require_noop_gpus() {
    [ "$(debian_release)" != bookworm ] || exec "$root/scripts/debian13" "$@"
}

# Sets the build folder up if it is new, and applies the given -D options to it either way.
configure() {
    local log applied=$build/dev-options
    if [ ! -f "$build/build.ninja" ]; then
        log=$(meson setup "$@" "$build" "$root" 2>&1)
    elif [ $# -gt 0 ] && [ "$*" != "$(cat "$applied" 2>/dev/null)" ]; then
        log=$(meson configure "$@" "$build" 2>&1)
    else
        return 0
    fi || {
        echo "$log" >&2
        return 1
    }
    echo "$*" >"$applied"
}

# Changes to the build folder of "address" (ASan and UBSan) or "thread", and sets it up.
use_sanitizer() {
    build=$build-$1
    configure -Dtests=enabled -Doptimization=1 -Db_sanitize="${1/address/address,undefined}"
    export ASAN_OPTIONS=allocator_may_return_null=1
    export LSAN_OPTIONS=suppressions=$root/tests/support/leaks.supp:print_suppressions=0
    export TSAN_OPTIONS=suppressions=$root/tests/support/races.supp:allocator_may_return_null=1
    export UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1
}

# Builds the given targets, or all.
compile() {
    ninja -C "$build" -j "$jobs" "$@" >&2
}

# Runs one of the project's Python modules on the build folder.
run_module() {
    BUILD_DIR=$build JOBS=$jobs PYTHONPATH=$root python3 -m "$@"
}
