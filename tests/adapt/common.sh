# What the suites that run old routines share.
shapes=$here/shapes
fixtures=$here/fixtures

# ends STATUS ARGUMENTS...: `widetm adapt` gives that status, and output only with 0. It leaves both streams in files.
ends() {
    local status=0
    widetm adapt "${@:2}" > out 2> report || status=$?
    cat report
    [ $status = "$1" ]
    if [ "$1" = 0 ]; then [ -s out ]; else [ ! -s out ]; fi
}

# patched FILE FLAGS...: its routines are learned, and the patch is applied.
patched() {
    ends 0 --from "$1" --patch "${@:2}"
    patch -p0 < out
}

# says PATTERN: it is in the report, wherever the lines break.
says() { tr -s ' \n' ' ' < report | grep -iE -- "$1"; }

lacks() { if grep -iE -- "$@"; then false; fi; }

# close_to TOLERANCE FILE FILE: the same words, but for numbers within the tolerance.
close_to() {
    [ -s "$2" ]
    [ "$(wc -w < "$2")" = "$(wc -w < "$3")" ]
    paste <(tr -s ' \n' '\n' < "$2") <(tr -s ' \n' '\n' < "$3") | awk -F '\t' -v most="$1" '
        $1 "" != $2 "" && !($1 ~ /^-?[0-9.]/ && $2 ~ /^-?[0-9.]/ && ($1 - $2) ^ 2 <= most ^ 2) { print; bad = 1 }
        END { exit bad }'
}

# take NAME: copies that shape here. $old is its routine's file, and $kept what stays of its program.
take() {
    cp "$shapes"/series.* "$shapes/$1".* .
    old=$(ls "$1".* | grep -E '\.(f|f90|c|cpp)$')
    kept=()
    if [ -f "$shapes/kept/$old" ]; then
        cp "$shapes/kept/$old" "kept_$old"
        kept=("kept_$old")
    fi
}

# shape NAME COMPILER...: its description passes, and it is learned and patched. The compiler then takes the patched file.
shape() {
    take "$1"
    ends 0 "$1.toml" --against "${kept[@]}" "$old"
    ends 0 --from "${kept[@]}" "$old" --patch
    cmp "$old" "$shapes/$old"
    patch -p0 < out
    lacks gauss "$old"
    "${@:2}" -c "${kept[@]}" "$old"
}

# plain BEFORE [AFTER]: writes old.f90, with those statements around its conversion.
plain() {
    cp "$shapes/series.inc" "$fixtures/plain.toml" .
    local text
    text=$(< "$fixtures/plain.f90")
    text=${text/! BEFORE/"${1-}"}
    echo "${text/! AFTER/"${2-}"}" > old.f90
}

# gives FILE STATEMENTS X Y: with that file, the statements set x and y so. The values are PROJ's.
gives() {
    printf '%s\n' '#include <stdio.h>' "#include \"$1\"" "int main(void) { double x, y; $2" \
        'printf("%.4f %.4f", x, y); }' > main.c
    compile_c main.c "${shared[@]}"
    [ "$(run a.out)" = "$3 $4" ]
}

# in_c LINE...: writes old.c, with those lines after the series.
in_c() {
    cp "$shapes/series.h" .
    printf '%s\n' '#include "series.h"' "$@" > old.c
}

# refused_in_c PATTERN DECLARATIONS STATEMENTS [MAIN]: UTM with those statements first is refused, with that in the report.
refused_in_c() {
    in_c '#include <string.h>' "$2" \
        'void to_utm(double lat, double lon, int zone, const char *datum, double *north, double *east) {' \
        'double a = 6378137, f = 1 / 298.257223563;' "$3" 'gauss_utm(a, f, zone, lat < 0, lat, lon, north, east);' '}' \
        "${4-}"
    ends 1 --from old.c --patch
    says "$1"
}

# choosing ZONE [STATEMENTS]: learns and patches a routine that works its zone out so, and returns a status.
choosing() {
    in_c 'int to_utm(double lat, double lon, int *zone, double *north, double *east) {' \
        "${2-}" "*zone = $1;" 'gauss_utm(WGS84, *zone, lat < 0, lat, lon, north, east);' 'return 0; }'
    patched old.c
    lacks gauss old.c
}
