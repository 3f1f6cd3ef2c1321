#!/bin/sh
# Labels events while a generator is still making them, with no event file on the disk.
# usage: named-pipe.sh GENERATOR [ARGUMENT...]    The pipe is added as the last argument: the file to write.
set -eu
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT
mkfifo "$folder/events.hepmc"

"${FLAVJET:-flavjet}" -q "$folder/events.hepmc" &
labeller=$!
# If the generator fails before it opens the pipe, flavjet would wait for ever.
"$@" "$folder/events.hepmc" >&2 || { kill "$labeller"; exit 1; }
wait "$labeller"
