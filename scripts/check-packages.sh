#!/usr/bin/env bash
# Runs publint on the tarball of every built package, and are-the-types-wrong on those that have types.
set -euo pipefail
tarballs=$(mktemp -d)
trap 'rm -r "$tarballs"' EXIT

npm pack --ignore-scripts --silent --pack-destination "$tarballs" --include-workspace-root --workspace packages >/dev/null
for tarball in "$tarballs"/*.tgz; do
  publint --strict "$tarball"
  [[ $tarball == */camelin-cli-* ]] || attw --format table-flipped "$tarball"
done
