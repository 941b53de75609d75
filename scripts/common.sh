# shellcheck shell=bash
# What the scripts share: packages, and building. All messages go to standard error.

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
preset=${RANDLAT_PRESET:-default}
build=$root/build
[[ $preset == default ]] || build=$root/build-$preset
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(env -u OMP_NUM_THREADS nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}

tool_packages=(g++ cmake ninja-build libboost-dev libgmp-dev libmpfr-dev libmpfi-dev libfftw3-dev libfmt-dev
  nlohmann-json3-dev libcli11-dev libmuparser-dev libeigen3-dev)
test_packages=("${tool_packages[@]}" catch2 librapidcheck-dev gnuplot-nox python3-numpy python3-jsonschema git
  dpkg-dev file locales)
python_packages=(python3-dev python3-venv mpich)
# One virtual environment for the Python tests, the linters and the wheel's tools.
python=$root/build-python/bin/python

say() { printf 'randlat: %s\n' "$*" >&2; }

# locked FILE COMMAND...: runs the command while no other script holds the lock.
locked() {
  mkdir -p "$(dirname "$1")" || return
  {
    if command -v flock >/dev/null; then flock 9; fi
    "${@:2}" 9>&-
  } 9>"$1" </dev/null >&2
}

missing_packages() {
  local installed package
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package; do
    # Any build of gnuplot will do, and they exclude each other.
    if [[ $package == gnuplot-nox ]] && command -v gnuplot >/dev/null; then continue; fi
    grep -qxF "installed $package" <<<"$installed" || echo "$package"
  done
}

apt_install() {
  local missing as_root=()
  mapfile -t missing < <(missing_packages "$@")
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then as_root=(sudo); fi
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=600)
  if command -v "${apt[0]}" >/dev/null; then
    say "installing ${missing[*]}"
    "${apt[@]}" update || true # one source that is out of reach need not matter
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" && return
  fi
  say "could not install packages; as root, run: apt-get install ${missing[*]}"
}

# install_packages PACKAGE...: installs those that are missing. Where it cannot, the work goes on, since the
# programs may have come another way.
install_packages() {
  if command -v apt-get >/dev/null; then locked "$root/build/apt.lock" apt_install "$@"; fi
}

pip_install() {
  local installed=$root/build-python/installed-${1//\//-}
  if cmp -s "$root/$1" "$installed"; then return; fi
  say "installing what $1 lists into build-python/"
  [[ -x $root/build-python/bin/pip ]] || "$(PATH=/usr/bin:$PATH command -v python3)" -m venv "$root/build-python" || return
  "$python" -m pip install --quiet --disable-pip-version-check --no-compile --requirement "$root/$1" &&
    cp "$root/$1" "$installed"
}

# install_requirements FILE: installs what the file lists, unless that was done. FILE is from the project's root.
install_requirements() {
  install_packages "${python_packages[@]}"
  locked "$root/build/pip.lock" pip_install "$1"
}

cache_has() { grep -qsxF "$1" "$build/CMakeCache.txt"; }

# configure TESTS PACKAGE...: TESTS is ON or OFF. A tree that is already configured keeps its settings.
configure() {
  local tests=$1 options=() module=OFF
  shift
  # A sanitized module would need a sanitized interpreter.
  if [[ $tests == ON && $preset != sanitize ]]; then module=ON; fi
  if [[ -f $build/build.ninja ]] && cache_has "CMAKE_HOME_DIRECTORY:INTERNAL=$root"; then
    if [[ $tests == OFF ]]; then return; fi
    if cache_has RANDLAT_TESTS:BOOL=ON && cache_has "RANDLAT_PYTHON_MODULE:BOOL=$module"; then return; fi
  else
    # New, moved or left half done. Unity batches make a whole build several times shorter.
    options=(--fresh -DCMAKE_UNITY_BUILD=ON)
    say "the first build takes a few minutes; later runs start at once"
  fi
  options+=("-DRANDLAT_PYTHON_MODULE=$module")
  if [[ $module == ON ]]; then options+=("-DPython_EXECUTABLE=$python"); fi
  install_packages "$@"
  cmake -S "$root" --preset "$preset" --log-level=WARNING "${options[@]}" "-DRANDLAT_TESTS=$tests" && return
  rm -f "$build/build.ninja"
  say "the build needs a C++20 compiler, CMake 3.25, and what Debian packages as: $*"
  return 1
}

# compile TARGET: silent when there is nothing to do.
compile() {
  cmake --build "$build" --target "$1" --parallel "$jobs" |
    { grep --line-buffered -vE 'Re-checking globbed directories|^ninja: no work to do' || true; }
}

configure_and_compile() {
  local target=$1
  shift
  configure "$@" && compile "$target"
}

build_tool() { locked "$build/build.lock" configure_and_compile randlat OFF "${tool_packages[@]}"; }

build_all() {
  install_packages "${test_packages[@]}"
  if [[ $preset != sanitize ]]; then install_requirements tests/python/requirements.txt; fi
  locked "$build/build.lock" configure_and_compile all ON "${test_packages[@]}"
}
