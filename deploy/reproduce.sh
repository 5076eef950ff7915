#!/usr/bin/env bash
# Runs the studies behind a page of docs/ into results/PAGE, prints the page's
# tables, and writes them into the page.
# Usage: deploy/reproduce.sh paper|beyond|link|missions|fleets|sensing [FLIGHT]
# FLIGHT is a scenario with a recorded flight; without it, that table is kept.
set -euo pipefail
# shellcheck source=deploy/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"
if [[ ! ${1:-} =~ ^(paper|beyond|link|missions|fleets|sensing)$ ]]; then
  sed -n 's/^# Usage/Usage/p' "$0" >&2
  exit 2
fi

install_packages "${build_packages[@]}" python3 python3-numpy
build pacswarm
exec /usr/bin/python3 -B "$root/docs/figures/$1.py" "${@:2}"
