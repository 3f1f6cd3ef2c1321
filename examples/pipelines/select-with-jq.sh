#!/bin/sh
# Lists the events with at least two b jets, and those jets' pt.
# usage: select-with-jq.sh FILE...
set -eu
"${FLAVJET:-flavjet}" -q -O jsonl "$@" |
  jq -c '{event, b_pt: [.jets[] | select(.b != 0) | .pt | round]} | select(.b_pt | length >= 2)'
