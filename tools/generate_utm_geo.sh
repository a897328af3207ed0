#!/bin/bash
# generate_utm_geo.sh COMMAND...: prints compat/utm_geo/utm_geo.F90, which is four presets under two macros.
set -euo pipefail

cat <<'END'
! utm_geo, as found in seismic and air-quality codes, on widetm. Compile this file in place of
! yours, and link with -lwidetm. It is generated from the presets of widetm adapt.
!
!   lon, lat            degrees
!   easting, northing   metres
!   zone                1 to 60 in the north, -1 to -60 in the south
!   way                 0 from degrees to UTM, 1 back
!
! Two macros select the other forms:
!
!   -DUTM_GEO_SEVEN_ARGUMENTS   a last, logical argument; true makes the call a plain copy
!   -DUTM_GEO_CLARKE_1866       Clarke 1866 in place of WGS 84
!
! On bad input the outputs are NaN, and wtm_last_status() says why. Any other way names no outputs,
! and makes all four coordinates NaN.
END
while IFS='|' read -r directive preset; do
    echo "$directive"
    "$@" adapt --preset "$preset" < /dev/null | sed '1,/^$/d'
done <<'END'
#if defined(UTM_GEO_SEVEN_ARGUMENTS) && defined(UTM_GEO_CLARKE_1866)|specfem3d-clarke
#elif defined(UTM_GEO_SEVEN_ARGUMENTS)|specfem3d-7
#elif defined(UTM_GEO_CLARKE_1866)|specfem3d-6-clarke
#else|specfem3d-6
END
echo '#endif'
