#!/bin/sh
# command.sh WIDETM [ROWS]: the command beside PROJ's `proj`, on the same points, taking turns.
set -eu
widetm=$1 rows=${2:-10000000}
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
awk -v rows="$rows" 'BEGIN { for (i = 0; i < rows; i++) printf "%.8f %.8f\n", 80 * rand(), 6 * rand() }' > "$work/points"

measure() {
    /usr/bin/time -f '%e %M' -o "$work/time" "$@" "$work/points" > /dev/null
    cat "$work/time"
}

for _ in 1 2 3; do
    echo "$(measure "$widetm" forward --epsg 32631) $(measure proj -r -s -f %.4f +proj=utm +zone=31 +ellps=WGS84)"
done | awk '{ print $3 / $1, $0 }' | sort -n | awk -v rows="$rows" 'NR == 2 {
    printf "\nwidetm forward, %d rows: %.2f s in %.1f MB; proj takes %.1f times as long\n", rows, $2, $3 / 1024, $1 }'
