#!/bin/sh
# Make .venv and install linegate in it, with the tested libraries and the extras in $1, as "[dev]".
# Does nothing where that has been done since pyproject.toml last changed.
set -eu
cd "$(dirname "$0")/.."
extras=${1:-}

find_python() {
    for python in ${PYTHON:-python3 python python3.14 python3.13 python3.12 python3.11}; do
        if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$python"
            return
        fi
    done
    echo "linegate needs Python 3.11 or newer. Install it, or set PYTHON to its path." >&2
    return 1
}

has_pango() {
    if [ "$(uname)" = Linux ]; then
        PATH="$PATH:/sbin:/usr/sbin" ldconfig -p | grep -q libpangoft2 &&
            PATH="$PATH:/sbin:/usr/sbin" ldconfig -p | grep -q libharfbuzz-subset
    else
        .venv/bin/python -c 'import weasyprint' >/dev/null 2>&1
    fi
}

# Pango is for PDF/A, OpenSSH for signatures, git for comparisons, and Chromium for the tests.
missing_packages() {
    has_pango || printf ' %s' libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core
    command -v ssh-keygen >/dev/null || printf ' openssh-client'
    command -v git >/dev/null || printf ' git'
    [ "$extras" != "[dev]" ] || [ -n "${LINEGATE_CHROMIUM:-}" ] ||
        command -v chromium >/dev/null || printf ' chromium'
}

# Only where no password is needed, as in a container or a pipeline.
install_with_apt() {
    command -v apt-get >/dev/null && [ "$(id -u)" = 0 ] &&
        apt-get update -qq &&
        DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

target=".[tested]"
[ -z "$extras" ] || target=".[tested,${extras#?}"
stamp=".venv/installed$extras"
cmp -s pyproject.toml "$stamp" && exit 0

echo "Installing linegate in .venv" >&2
if [ ! -x .venv/bin/pip ]; then
    python=$(find_python)
    "$python" -m venv .venv || { install_with_apt python3-venv && "$python" -m venv .venv; }
fi

# Beside pip, which uses one core.
missing=$(missing_packages)
# shellcheck disable=SC2086 # a list of packages
[ -z "$missing" ] || install_with_apt $missing >/dev/null &
.venv/bin/python -m pip install -qq --disable-pip-version-check --no-compile --editable "$target"
# On every core, and even where Python is told to write no bytecode. Some libraries ship files
# that do not compile, and that nothing imports. The tests compile the libraries that they use.
libraries=.venv/lib
[ "$extras" != "[dev]" ] || libraries=checker
.venv/bin/python -m compileall -qq -j0 -x 'site-packages/.*/tests?/' checker "$libraries" || true
wait

missing=$(missing_packages)
if [ -n "$missing" ]; then
    echo "PDF/A, signatures, diff or browser tests need more. Debian and Ubuntu:" >&2
    echo "  sudo apt-get install$missing" >&2
    has_pango || {
        echo "On macOS: brew install pango" >&2
        echo "Pango is optional: without it, Edge, Chrome or Chromium prints a PDF that is not PDF/A." >&2
    }
fi
cp pyproject.toml "$stamp"
