/* The routines of GEOTRANS 2.4.2, on widetm. The pkg-config name is widetm-geotrans2.
 *
 * They are those of widetm_geotrans.h, but Convert_Geodetic_To_MGRS, Convert_UTM_To_MGRS and
 * Convert_UPS_To_MGRS round each coordinate to the precision, half to even, and do not truncate it.
 * What decides is the archive that a program links, not the header that it includes. */

#ifndef WIDETM_GEOTRANS2_H
#define WIDETM_GEOTRANS2_H

#include "widetm_geotrans.h"

#endif
