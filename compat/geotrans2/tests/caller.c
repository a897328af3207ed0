/* A program of GEOTRANS 2.4.2's. The references are that version's own. */

#include "check.h"
#include "traps.h"
#include "widetm_geotrans2.h"

int main(void)
{
    const char *rounded[] = {"19TCH", "19TCH13", "19TCH0626", "19TCH061260", "19TCH06132601", "19TCH0613026010"};
    char text[16];
    long precision;
    enable_traps(0);
    for (precision = 0; precision <= 5; precision++)
        CHECK(Convert_Geodetic_To_MGRS(42.662139 * DEGREE, -71.365553 * DEGREE, precision, text) == 0
              && strcmp(text, rounded[precision]) == 0);
    CHECK(Convert_UPS_To_MGRS('S', 2528525.784, 2915433.510, 2, text) == 0 && strcmp(text, "BHX2915") == 0);

    /* A half goes to the even digit, and a square's last metre into the next square. */
    CHECK(Convert_UTM_To_MGRS(31, 'N', 412346.5, 5012347.5, 5, text) == 0 && strcmp(text, "31TDL1234612348") == 0);
    CHECK(Convert_UTM_To_MGRS(31, 'N', 425000, 5035000, 1, text) == 0 && strcmp(text, "31TDL24") == 0);
    CHECK(Convert_UTM_To_MGRS(31, 'N', 499999.7, 5099999.7, 5, text) == 0 && strcmp(text, "31TEM0000000000") == 0);
    return report("GEOTRANS 2.4.2");
}
