# shellcheck shell=bash
# Builds for another Debian architecture, after common.sh. The other architecture's packages are
# unpacked into a sysroot in the user's cache, so dpkg never learns of them.
# shellcheck disable=SC2154 # common.sh sets root and build

# Downloads the named packages and their dependencies, with an apt state of their own.
download_packages() {
    local architecture=$1 state=$2
    local apt=(apt-get -qq -o "APT::Sandbox::User=$(id -un)"
        -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture"
        -o "Dir::State=$state" -o "Dir::State::status=$state/status" -o "Dir::Cache=$state")
    mkdir -p "$state"/{lists,archives}/partial
    touch "$state/status"
    "${apt[@]}" update
    "${apt[@]}" install --download-only -y --no-install-recommends "${@:3}"
    "${apt[@]}" autoclean
}

# Each package keeps a tree of its own too, from which dpkg-shlibdeps learns who owns a library.
unpack_package() {
    local archive=$1 tree=$2
    rm -rf "$tree.partial"
    mkdir -p "$tree.partial"
    dpkg-deb --fsys-tarfile "$archive" |
        tar -x -C "$tree.partial" --exclude=./usr/share/{doc,locale,man} --exclude='*/piglit/*tests'
    cp -al --remove-destination "$tree.partial/." "$sysroot"
    dpkg-deb --control "$archive" "$tree.partial/DEBIAN"
    mv "$tree.partial" "$tree"
}

# Sets $sysroot to one that has the build's libraries and the named groups of packages.txt.
make_sysroot() {
    local architecture=$1 folder wanted archive tree link
    folder=${XDG_CACHE_HOME:-$HOME/.cache}/vellum-sysroots/$(debian_release)-$architecture
    sysroot=$folder/root
    mapfile -t wanted < <(
        packages_in build | grep -E -- '-dev$|^spirv-|-protocols$'
        [ $# -eq 1 ] || packages_in "${@:2}"
    )
    mkdir -p "$sysroot" "$folder/packages"
    touch "$folder/wanted"
    printf '%s\n' "${wanted[@]}" | grep -qvxFf "$folder/wanted" || return 0

    echo "dev: unpacking the packages for $architecture in $sysroot" >&2
    download_packages "$architecture" "$folder/apt" "${wanted[@]}" >&2
    for archive in "$folder"/apt/archives/*.deb; do
        tree=$folder/packages/$(basename "$archive" .deb)
        [ ! -d "$tree" ] || continue
        rm -rf "${tree%_*_*}"_*
        unpack_package "$archive" "$tree"
    done
    [ -e "$sysroot/lib" ] || ln -s usr/lib "$sysroot/lib"
    # An absolute link would lead out of the sysroot.
    while read -r link; do
        ln -sfnr "$sysroot$(readlink "$link")" "$link"
    done < <(find "$sysroot" -type l -lname '/*')
    printf '%s\n' "${wanted[@]}" >>"$folder/wanted"
}

write_cross_file() {
    local architecture=$1 tools libraries family cache=
    tools=$(dpkg-architecture -f -a "$architecture" -q DEB_HOST_GNU_TYPE 2>/dev/null)
    libraries=$(dpkg-architecture -f -a "$architecture" -q DEB_HOST_MULTIARCH 2>/dev/null)
    family=${tools%%-*}
    ! command -v ccache >/dev/null || cache="'ccache', "
    cat <<END
[binaries]
c = [$cache'$tools-gcc', '--sysroot=$sysroot']
cpp = [$cache'$tools-g++', '--sysroot=$sysroot']
ar = '$tools-ar'
strip = '$tools-strip'
pkgconfig = 'pkg-config'
pkg-config = 'pkg-config'

[properties]
sys_root = '$sysroot'
pkg_config_libdir = ['$sysroot/usr/lib/$libraries/pkgconfig', '$sysroot/usr/share/pkgconfig']

[built-in options]
libdir = 'lib/$libraries'

[host_machine]
system = 'linux'
cpu_family = '${family/i686/x86}'
cpu = '$family'
endian = 'little'
END
}

# Usage: use_architecture ARCHITECTURE [GROUP...]
# Changes to that architecture's build folder, and sets it up.
use_architecture() {
    build=$build-$1
    install_packages build package "cross-$1"
    make_sysroot "$@"
    mkdir -p "$build"
    ln -sfn "$sysroot" "$build/sysroot"
    [ ! -f "$build/build.ninja" ] || return 0
    write_cross_file "$1" >"$build/cross.ini"
    configure --cross-file "$build/cross.ini" -Dtests=disabled -Ddebug=false
}
