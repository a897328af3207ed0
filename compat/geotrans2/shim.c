/* The drop-in widetm-geotrans, with the three routines that round in place of those that truncate. */

#include "widetm_geotrans2.h"

#define widetm_geotrans_drop_in widetm_geotrans2_drop_in
#define wtm_geotrans_Convert_Geodetic_To_MGRS wtm_geotrans2_Convert_Geodetic_To_MGRS
#define wtm_geotrans_Convert_UTM_To_MGRS wtm_geotrans2_Convert_UTM_To_MGRS
#define wtm_geotrans_Convert_UPS_To_MGRS wtm_geotrans2_Convert_UPS_To_MGRS

#include "../geotrans/shim.c"
