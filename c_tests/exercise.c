#include "exercise.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "fortran77.h"
#include "widetm.h"

#define A in->reals[0]
#define F in->reals[1]
#define X in->reals[2]
#define Y in->reals[3]
#define E in->reals[4]
#define LAT0 in->reals[5]
#define LON0 in->reals[6]
#define K0 in->reals[7]
#define OFFSET in->reals[8]
#define OPTIONS in->integers[0]
#define NUMBER in->integers[1]
#define HEMISPHERE in->integers[2]

/* Pointers 0 to 3 are outputs, 4 and 5 other things, and 6 to 9 the real inputs. */
#define POINTER(bit, pointer) (in->nulls >> (bit) & 1 ? NULL : (pointer))
#define OUT(index) POINTER(index, out + (index))
#define COMPLEX_OUT(index) (wtm_complex *)(halve(&nulls, index), OUT(index))
#define REF(real) POINTER(6 + (&real - in->reals) % 4, &real)
#define Z (const wtm_complex *)REF(X)

#define WITH_STATUS(count, call) (status = (call), judge(status, out, count, nulls))
#define WITHOUT_STATUS(count, ...) (__VA_ARGS__, judge(wtm_last_status(), out, count, nulls))

/* No result has this value, so it shows an output that was never written. */
static const double UNWRITTEN = -1.2345e-300;

/* A complex output is there, or not, with its real part. */
static void halve(unsigned *nulls, int index)
{
    *nulls = (*nulls & ~(2u << index)) | (*nulls & 1u << index) << 1;
}

static const char *judge(int status, const double *out, int count, unsigned nulls)
{
    if (status != wtm_last_status())
        return "the last status is not the one returned";
    if (status == WTM_ERR_INTERNAL || wtm_status_message(status) == wtm_status_message(-1))
        return "an internal fault, or an unknown status";
    for (int i = 0; i < count; i++) {
        if (nulls >> i & 1 && memcmp(out + i, &UNWRITTEN, sizeof UNWRITTEN) == 0)
            continue;
        if (status == WTM_OK ? !isfinite(out[i]) || out[i] == UNWRITTEN : !isnan(out[i]))
            return status == WTM_OK ? "success without a finite output" : "failure without NaN";
    }
    return NULL;
}

/* Compares bits, because comparing a NaN would spring this program's own trap. */
static int is_default(const struct exercise *in, int real)
{
    const struct exercise ordinary = exercise_defaults(0);
    return memcmp(in->reals + real, ordinary.reals + real, sizeof(double)) == 0;
}

/* A bad flattening stands in as the minor axis itself. */
static double minor(const struct exercise *in)
{
    return is_default(in, 1) ? 6356752.314245 : F;
}

static const char *adapted(const struct exercise *in, int how, double *out)
{
    const double grid[] = {A, F, 1, 1, K0, LAT0, LON0, OFFSET, OFFSET, OFFSET, NUMBER % 7, OFFSET, OFFSET};
    int zone[3], status;
    char text[4] = "31U";
    const int length = wtm_adapted_write_zone(POINTER(5, in->integers), HEMISPHERE, POINTER(4, text), NUMBER & 3);
    wtm_adapted_read_zone(POINTER(4, text), sizeof text, POINTER(5, zone));
    zone[0] = NUMBER, zone[1] = HEMISPHERE, zone[2] = 'U';
    if (NUMBER & 4)
        wtm_adapted_pure(how, POINTER(4, grid), POINTER(5, zone), X, Y, OUT(0), &status);
    else
        status = wtm_adapted(how, POINTER(4, grid), POINTER(5, zone), X, Y, OUT(0));
    /* A copy gives back whatever it got. */
    const int count = in->nulls & 1 || (status == WTM_OK && how & WTM_ADAPTED_COPY) ? 0 : 2;
    return length > (NUMBER & 3) ? "a zone's text overran its buffer" : judge(status, out, count, 0);
}

/* Enough points for the vectors, all alike. */
static const char *adapted_array(const struct exercise *in, int how, double *out)
{
    enum { LENGTH = 13 };
    const double grid[] = {A, F, 1, 1, K0, LAT0, LON0, OFFSET, OFFSET, OFFSET, NUMBER % 7, OFFSET, OFFSET};
    int hows[LENGTH], zones[LENGTH][3], statuses[LENGTH];
    double points[LENGTH][4];
    for (int i = 0; i < LENGTH; i++) {
        hows[i] = how;
        zones[i][0] = NUMBER, zones[i][1] = HEMISPHERE, zones[i][2] = 'U';
        points[i][0] = X, points[i][1] = Y;
    }
    wtm_adapted_n(LENGTH, POINTER(1, hows), POINTER(4, grid), POINTER(5, zones[0]), POINTER(0, points[0]), POINTER(2, statuses));
    const int status = wtm_last_status();
    memcpy(out, points[LENGTH / 2], 2 * sizeof *out);
    return judge(status, out, in->nulls & 1 || (status == WTM_OK && how & WTM_ADAPTED_COPY) ? 0 : 2, 0);
}

/* Whatever is written can be read. */
static const char *reference(const struct exercise *in, double *out)
{
    char text[28] = "";
    int digits;
    const int written = wtm_mgrs_forward(X, Y, OPTIONS, POINTER(4, text), (unsigned)NUMBER % (sizeof text + 1));
    const int status = wtm_mgrs_inverse(POINTER(4, text), HEMISPHERE, OUT(0), OUT(1), POINTER(5, &digits));
    return (written == WTM_OK) != (status == WTM_OK) && !(in->nulls & 3) ? "a reference did not come back" : judge(status, out, 2, in->nulls);
}

/* These take NULL for any output, and give numbers with some of their errors. */
#define GEOTRANS(routine, ...) \
    if (out[0] = out[1] = UNWRITTEN, wtm_geotrans_##routine(__VA_ARGS__) == 0 && judge(WTM_OK, out, 2 * is_real, in->nulls)) \
        return #routine " succeeded without a finite output"; \
    else if (wtm_last_status() == WTM_ERR_INTERNAL) \
        return #routine " had an internal fault"

static const char *geotrans(const struct exercise *in, int sets_up, double *out)
{
    char text[16] = "", letter = HEMISPHERE == 1 ? 'N' : (char)HEMISPHERE;
    double *ignored = POINTER(4, out + 2);
    long zone = NUMBER;
    int is_real = 0;
    if (sets_up) {
        GEOTRANS(Set_Transverse_Mercator_Parameters, A, F, LAT0, LON0, OFFSET, OFFSET, K0);
        GEOTRANS(Set_UTM_Parameters, A, F, OPTIONS);
        GEOTRANS(Set_UPS_Parameters, A, F);
        GEOTRANS(Set_MGRS_Parameters, A, F, POINTER(5, "CC"));
    }
    wtm_geotrans_Get_Transverse_Mercator_Parameters(ignored, ignored, ignored, ignored, ignored, ignored, ignored);
    wtm_geotrans_Get_UTM_Parameters(ignored, ignored, POINTER(5, &zone));
    wtm_geotrans_Get_UPS_Parameters(ignored, ignored);
    wtm_geotrans_Get_MGRS_Parameters(ignored, ignored, POINTER(5, text));
    wtm_geotrans2_Convert_UPS_To_MGRS(letter, X, Y, OPTIONS, POINTER(5, text));
    int is_internal = wtm_last_status() == WTM_ERR_INTERNAL;
    wtm_geotrans2_Convert_UTM_To_MGRS(NUMBER, letter, X, Y, OPTIONS, POINTER(5, text));
    is_internal |= wtm_last_status() == WTM_ERR_INTERNAL;
    wtm_geotrans2_Convert_Geodetic_To_MGRS(X, Y, OPTIONS, POINTER(5, text));
    if (is_internal || wtm_last_status() == WTM_ERR_INTERNAL)
        return "a rounded reference had an internal fault";
    GEOTRANS(Convert_UPS_To_MGRS, letter, X, Y, OPTIONS, POINTER(5, text));
    GEOTRANS(Convert_UTM_To_MGRS, NUMBER, letter, X, Y, OPTIONS, POINTER(5, text));
    GEOTRANS(Convert_Geodetic_To_MGRS, X, Y, OPTIONS, POINTER(5, text));
    is_real = 1;
    GEOTRANS(Convert_Geodetic_To_Transverse_Mercator, X, Y, OUT(0), OUT(1));
    GEOTRANS(Convert_Transverse_Mercator_To_Geodetic, X, Y, OUT(0), OUT(1));
    GEOTRANS(Convert_UTM_To_Geodetic, NUMBER, letter, X, Y, OUT(0), OUT(1));
    GEOTRANS(Convert_UPS_To_Geodetic, letter, X, Y, OUT(0), OUT(1));
    GEOTRANS(Convert_Geodetic_To_UTM, X, Y, POINTER(4, &zone), POINTER(5, &letter), OUT(0), OUT(1));
    GEOTRANS(Convert_Geodetic_To_UPS, X, Y, POINTER(5, &letter), OUT(0), OUT(1));
    GEOTRANS(Convert_MGRS_To_Geodetic, POINTER(5, text), OUT(0), OUT(1));
    GEOTRANS(Convert_MGRS_To_UTM, POINTER(5, text), POINTER(4, &zone), POINTER(4, &letter), OUT(0), OUT(1));
    GEOTRANS(Convert_MGRS_To_UPS, POINTER(5, text), POINTER(4, &letter), OUT(0), OUT(1));
    return NULL;
}

/* The module's private calls, as in fortran/widetm.f90. It passes no NULL. */
struct request { int task, settings[2], wants_factors[2], status; const wtm_grid *grids[2]; double a, f; };
void wtm_module_double(struct request *, size_t, const double *, const double *, double *, double *, double *, double *, int *, int *);
void wtm_module_single(struct request *, size_t, const float *, const float *, float *, float *, float *, float *, int *, int *);
ptrdiff_t wtm_module_double_gap(const double *, const double *), wtm_module_single_gap(const float *, const float *);

static void through_the_module(const struct exercise *in, double *out)
{
    enum { UTM_FORWARD = 4 };
    struct request job = {UTM_FORWARD, {NUMBER, HEMISPHERE}, {1, 1}, 0, {NULL, NULL}, A, F}, same = job;
    /* The halves of two doubles are floats with any bits. */
    float given[4], found[4][2];
    int zones[2][2];
    memcpy(given, &X, sizeof given);
    wtm_module_single(&same, (size_t)wtm_module_single_gap(given, given + 2) / sizeof(float), given, given + 2,
                      found[0], found[1], found[2], found[3], zones[0], zones[1]);
    wtm_module_double(&job, (size_t)wtm_module_double_gap(&X, &Y) / sizeof(double), &X, &Y,
                      out, out + 1, out + 2, out + 3, zones[0], zones[1]);
}

enum { PLAIN_CALLS = 74, GRID_CALLS = 14 };

static const char *plain_call(const struct exercise *in, unsigned call, double *out)
{
    unsigned nulls = in->nulls;
    int status, used[2] = {NUMBER, 0};
    switch (call) {
    case 0: return WITH_STATUS(4, wtm_gp2gksc(A, F, X, Y, OUT(0), OUT(1), OUT(2), OUT(3)));
    case 1: return WITHOUT_STATUS(4, gp2gksc_(REF(A), REF(F), REF(X), REF(Y), OUT(0), OUT(1), OUT(2), OUT(3)));
    case 2: return WITH_STATUS(4, wtm_gp2gk(A, F, X, Y, OUT(0), OUT(1), COMPLEX_OUT(2)));
    case 3: return WITHOUT_STATUS(4, gp2gk_(REF(A), REF(F), REF(X), REF(Y), OUT(0), OUT(1), COMPLEX_OUT(2)));
    case 4: return WITH_STATUS(2, wtm_gk2gp(A, F, X, Y, OUT(0), OUT(1)));
    case 5: return WITHOUT_STATUS(2, gk2gp_(REF(A), REF(F), REF(X), REF(Y), OUT(0), OUT(1)));
    case 6: return WITH_STATUS(4, wtm_gk2gpiter(A, F, X, Y, OUT(0), OUT(1), OUT(2), OUT(3)));
    case 7: return WITHOUT_STATUS(4, gk2gpiter_(REF(A), REF(F), REF(X), REF(Y), OUT(0), OUT(1), OUT(2), OUT(3)));
    case 8: return WITH_STATUS(4, wtm_sp2gk(A, X, Y, OUT(0), OUT(1), OUT(2), OUT(3)));
    case 9: return WITHOUT_STATUS(4, sp2gk_(REF(A), REF(X), REF(Y), OUT(0), OUT(1), OUT(2), OUT(3)));
    case 10: return WITH_STATUS(2, wtm_gk2sp(A, X, Y, OUT(0), OUT(1)));
    case 11: return WITHOUT_STATUS(2, gk2sp_(REF(A), REF(X), REF(Y), OUT(0), OUT(1)));
    case 12: return WITH_STATUS(2, wtm_radii(A, F, X, OUT(0), OUT(1)));
    case 13: return WITHOUT_STATUS(2, radii_(REF(A), REF(F), REF(X), OUT(0), OUT(1)));
    case 14: return WITH_STATUS(1, wtm_merdisl(A, F, X, OUT(0)));
    case 15: return WITHOUT_STATUS(1, merdisl_(REF(A), REF(F), REF(X), OUT(0)));
    case 16: return WITH_STATUS(1, wtm_merdist(A, F, X, OUT(0)));
    case 17: return WITHOUT_STATUS(1, merdist_(REF(A), REF(F), REF(X), OUT(0)));
    case 18: return WITH_STATUS(4, wtm_elam(E, Z, COMPLEX_OUT(0), COMPLEX_OUT(2)));
    case 19: return WITHOUT_STATUS(4, elam_(REF(E), Z, COMPLEX_OUT(0), COMPLEX_OUT(2)));
    case 20: return WITH_STATUS(4, wtm_egud(E, Z, COMPLEX_OUT(0), COMPLEX_OUT(2)));
    case 21: return WITHOUT_STATUS(4, egud_(REF(E), Z, COMPLEX_OUT(0), COMPLEX_OUT(2)));
    case 22: return WITH_STATUS(4, wtm_eint3m(E, Z, COMPLEX_OUT(0), COMPLEX_OUT(2)));
    case 23: return WITHOUT_STATUS(4, eint3m_(REF(E), Z, COMPLEX_OUT(0), COMPLEX_OUT(2)));
    case 24: return WITH_STATUS(4, wtm_inveint3m(E, Z, COMPLEX_OUT(0), COMPLEX_OUT(2)));
    case 25: return WITHOUT_STATUS(4, inveint3m_(REF(E), Z, COMPLEX_OUT(0), COMPLEX_OUT(2)));
    case 26: return WITH_STATUS(1, wtm_atanh(X, OUT(0)));
    case 27: return WITHOUT_STATUS(1, out[0] = atanh_(REF(X)));
    case 28: return WITH_STATUS(1, wtm_qatnf(X, Y, OUT(0)));
    case 29: return WITHOUT_STATUS(1, out[0] = qatnf_(REF(X), REF(Y)));
    case 30: return WITH_STATUS(2, wtm_cdasin(Z, COMPLEX_OUT(0)));
    case 31: return WITHOUT_STATUS(2, *(wtm_complex *)out = cdasin_(Z));
    case 32: return WITH_STATUS(2, wtm_cdatan(Z, COMPLEX_OUT(0)));
    case 33: return WITHOUT_STATUS(2, *(wtm_complex *)out = cdatan_(Z));
    case 34: return WITH_STATUS(2, wtm_cdtanh(Z, COMPLEX_OUT(0)));
    case 35: return WITHOUT_STATUS(2, *(wtm_complex *)out = cdtanh_(Z));
    case 36: return WITH_STATUS(2, wtm_cdatanh(Z, COMPLEX_OUT(0)));
    case 37: return WITHOUT_STATUS(2, *(wtm_complex *)out = cdatanh_(Z));
    case 38: return WITH_STATUS(1, wtm_meridian_arc(A, F, OPTIONS, NUMBER, X, OUT(0)));
    case 39: return WITH_STATUS(1, wtm_latitude_of_arc(A, F, OPTIONS, NUMBER, X, OUT(0)));
    case 40: return WITH_STATUS(2, wtm_ellipsoid(POINTER(4, NUMBER % 2 ? "Airy" : "\xff"), OUT(0), OUT(1)));
    case 41: return WITH_STATUS(4, wtm_utm_forward(A, F, NUMBER, HEMISPHERE, X, Y, POINTER(4, used), POINTER(5,
                                used + 1), OUT(0), OUT(1), OUT(2), OUT(3)));
    case 42: return WITH_STATUS(4, wtm_utm_forward_n(A, F, NUMBER, HEMISPHERE, 1, REF(X), REF(Y), POINTER(4,
                                used), POINTER(5, used + 1), OUT(0), OUT(1), OUT(2), OUT(3)));
    case 43: return WITH_STATUS(4, wtm_utm_inverse(A, F, NUMBER, HEMISPHERE, X, Y, OUT(0), OUT(1), OUT(2), OUT(3)));
    case 44: return WITH_STATUS(4, wtm_utm_inverse_n(A, F, 1, POINTER(4, &NUMBER), POINTER(5, &HEMISPHERE),
                                REF(X), REF(Y), OUT(0), OUT(1), OUT(2), OUT(3)));
    case 45: return WITH_STATUS(0, wtm_utm_zone(X, Y, POINTER(0, used)));
    case 46: return WITH_STATUS(0, wtm_utm_regular_zone(X, Y, POINTER(0, used)));
    case 47: return WITH_STATUS(0, wtm_utm_band(X, POINTER(0, (char *)used)));
    case 48: return WITH_STATUS(2, wtm_dozier_utmf(OPTIONS, X, Y, POINTER(4, used), OUT(0), OUT(1)));
    case 49: return WITH_STATUS(2, wtm_dozier_utminv(HEMISPHERE, OPTIONS, NUMBER, X, Y, OUT(0), OUT(1)));
    case 50: return WITHOUT_STATUS(0, wtm_dozier_utmzone(Y));
    case 51: return WITHOUT_STATUS(1, out[0] = wtm_dozier_utmorig(NUMBER));
    case 52: return WITH_STATUS(3, wtm_dozier_sphcon(OPTIONS, OUT(0), OUT(1), OUT(2)));
    case 53: return WITH_STATUS(2, wtm_dozier_gkfor(E, A, X, Y, OUT(0), OUT(1)));
    case 54: return WITH_STATUS(2, wtm_dozier_gkinv(E, A, X, Y, OUT(0), OUT(1)));
    case 55: return WITHOUT_STATUS(1, out[0] = wtm_dozier_isomet(X, E));
    case 56: return WITHOUT_STATUS(1, out[0] = wtm_dozier_geodet(X, E));
    case 57: return WITHOUT_STATUS(2, wtm_gctp_tmforint(A, minor(in), K0, LON0, LAT0, OFFSET, OFFSET),
                                wtm_gctp_tmfor(Y, X, OUT(0), OUT(1)));
    case 58: return WITHOUT_STATUS(2, wtm_gctp_utmforint(A, minor(in), K0, NUMBER), wtm_gctp_utmfor(Y, X,
                                OUT(0), OUT(1)));
    case 59: return WITHOUT_STATUS(2, wtm_gctp_tminvint(A, minor(in), K0, LON0, LAT0, OFFSET, OFFSET),
                                wtm_gctp_tminv(Y, X, OUT(0), OUT(1)));
    case 60: return WITHOUT_STATUS(2, wtm_gctp_utminvint(A, minor(in), K0, NUMBER), wtm_gctp_utminv(Y, X,
                                OUT(0), OUT(1)));
    case 61: return WITHOUT_STATUS(4, through_the_module(in, out));
    case 62: return WITHOUT_STATUS(0, wtm_set_last_status(WTM_ERR_ORIGIN));
    case 63: return adapted(in, OPTIONS, out);
    case 64: return adapted(in, OPTIONS ^ WTM_ADAPTED_UTM, out);
    case 65: return WITH_STATUS(4, wtm_ups_forward(A, F, X, Y, POINTER(4, used), OUT(0), OUT(1), OUT(2), OUT(3)));
    case 66: return WITH_STATUS(4, wtm_ups_inverse(A, F, HEMISPHERE, X, Y, OUT(0), OUT(1), OUT(2), OUT(3)));
    case 67: return WITH_STATUS(4, wtm_ups_forward_n(A, F, 1, REF(X), REF(Y), POINTER(4, used), OUT(0), OUT(1), OUT(2), OUT(3)));
    case 68: return WITH_STATUS(4, wtm_ups_inverse_n(A, F, 1, POINTER(4, &HEMISPHERE), REF(X), REF(Y), OUT(0), OUT(1), OUT(2), OUT(3)));
    case 69: return reference(in, out);
    case 70: case 71: return geotrans(in, call == 70, out);
    case 72: return adapted_array(in, OPTIONS, out);
    case 73: return adapted_array(in, OPTIONS ^ WTM_ADAPTED_UTM, out);
    }
    return "no such call";
}

/* A forward result must come back, and an inverse result must go forward, to a millimetre. */
static const char *round_trip(const struct exercise *in, const wtm_grid *grid, int forward, const double *out)
{
    const double radian = OPTIONS & WTM_RADIANS ? 1 : 57.29577951308232;
    const int method = OPTIONS & 0xff;
    double back[3];
    if (!is_default(in, 0) || !is_default(in, 7) || !is_default(in, 8) || (method != WTM_AUTO && method != WTM_LEE))
        return NULL;
    if (forward) {
        if (wtm_inverse(grid, out[0], out[1], back, back + 1, NULL, NULL) != WTM_OK)
            return "a forward result is no inverse input";
        const double east = sin((back[1] - Y) / radian / 2) * 2 * cos(X / radian);
        return hypot((back[0] - X) / radian, east) < 2e-12 ? NULL : "the point did not come back";
    }
    /* A sphere's far eastings all round to its singular point, and tell nothing. */
    if (fabs(Y) > 3e7)
        return NULL;
    if (wtm_forward(grid, out[0], out[1], back, back + 1, back + 2, NULL) != WTM_OK)
        return "an inverse result is no forward input";
    return hypot(back[0] - X, back[1] - Y) < 2e-3 ? NULL : "the grid point did not come back";
}

/* Long enough for whole vectors at every level, with the point under test among ordinary ones. */
static const char *in_array(const struct exercise *in, const wtm_grid *grid, int forward, const double *single)
{
    enum { N = 29, PLACE = 5 };
    double north[N] = {0}, east[N] = {0}, scale[N], convergence[N];
    north[PLACE] = X;
    east[PLACE] = Y;
    (forward ? wtm_forward_n : wtm_inverse_n)(grid, N, north, east, north, east, scale, convergence);
    const double found[] = {north[PLACE], east[PLACE], scale[PLACE], convergence[PLACE]};
    return memcmp(found, single, sizeof found) == 0 ? NULL : "an array gives other bits than a single call";
}

static const char *single_call(const struct exercise *in, const wtm_grid *grid, int forward, double *out)
{
    const int status = (forward ? wtm_forward : wtm_inverse)(grid, X, Y, OUT(0), OUT(1), OUT(2), OUT(3));
    const char *fault = judge(status, out, 4, in->nulls);
    if (!fault && !in->nulls)
        fault = in_array(in, grid, forward, out);
    return fault || in->nulls || status != WTM_OK ? fault : round_trip(in, grid, forward, out);
}

static const char *call_on_grid(const struct exercise *in, unsigned call, const wtm_grid *grid, double *out)
{
    const unsigned nulls = in->nulls;
    const ptrdiff_t stride = sizeof(double);
    wtm_parameters parameters;
    wtm_grid *copy = NULL;
    char text[64], message[8];
    int status;
    switch (call) {
    case 0: case 1: return single_call(in, grid, call == 0, out);
    case 2: return WITH_STATUS(4, wtm_forward_n(grid, 1, REF(X), REF(Y), OUT(0), OUT(1), OUT(2), OUT(3)));
    case 3: return WITH_STATUS(4, wtm_inverse_n(grid, 1, REF(X), REF(Y), OUT(0), OUT(1), OUT(2), OUT(3)));
    case 4: return WITH_STATUS(4, wtm_forward_strided(grid, 1, REF(X), REF(Y), -stride, OUT(0), OUT(1), OUT(2), OUT(3), stride));
    case 5: return WITH_STATUS(4, wtm_inverse_strided(grid, 1, REF(X), REF(Y), -stride, OUT(0), OUT(1), OUT(2), OUT(3), stride));
    case 6: return WITH_STATUS(2, wtm_transfer_n(grid, grid, 1, REF(X), REF(Y), OUT(0), OUT(1)));
    case 7: return WITH_STATUS(0, wtm_grid_parameters(grid, POINTER(0, &parameters)));
    case 8: return strlen(wtm_grid_name(grid)) + strlen(wtm_version()) + strlen(wtm_simd_level()) > 0
                       && wtm_last_status_() == wtm_last_status() ? NULL : "a query failed";
    case 9: status = wtm_grid_with_order(grid, NUMBER % 32, POINTER(0, &copy)); break;
    case 10: status = wtm_grid_from_utm(A, F, NUMBER, HEMISPHERE, OPTIONS, POINTER(0, &copy)); break;
    case 11: return WITH_STATUS(4, wtm_grid_area(grid, OUT(0), OUT(1), OUT(2), OUT(3)));
    case 12:
        snprintf(text, sizeof text, "+proj=tmerc +lon_0=%d +k=%d", NUMBER, HEMISPHERE);
        wtm_text_fault(POINTER(5, text), POINTER(1, message), NUMBER & 7);
        status = wtm_grid_from_text(POINTER(5, text), OPTIONS, POINTER(0, &copy));
        break;
    default: status = wtm_grid_from_epsg(NUMBER ^ 0x7f60, OPTIONS, POINTER(0, &copy));
    }
    const int is_consistent = (status == WTM_OK) == (copy != NULL);
    const char *fault = judge(status, out, 0, 0);
    wtm_grid_free(copy);
    return is_consistent ? fault : "a grid and its status disagree";
}

unsigned exercise_count(void)
{
    return PLAIN_CALLS + GRID_CALLS;
}

struct exercise exercise_defaults(unsigned call)
{
    return (struct exercise){call, 0, {6378137, 1 / 298.257223563, 0.5, 0.25, 0.08, 0, 0, 1, 0}, {0, 0x17, 1}};
}

const char *exercise_run(const struct exercise *in)
{
    const unsigned call = in->call % exercise_count();
    double out[] = {UNWRITTEN, UNWRITTEN, UNWRITTEN, UNWRITTEN};
    wtm_grid *grid = NULL;
    if (call < PLAIN_CALLS)
        return plain_call(in, call, out);
    const int status = wtm_grid_new(A, F, LAT0, LON0, K0, OFFSET, OFFSET, OPTIONS, POINTER(4, &grid));
    const char *fault = (status == WTM_OK) == (grid != NULL) ? judge(status, out, 0, 0) : "a grid and its status disagree";
    if (!fault)
        fault = call_on_grid(in, call - PLAIN_CALLS, grid, out);
    wtm_grid_free(grid);
    return fault;
}

void exercise_print(const struct exercise *in, const char *fault)
{
    fprintf(stderr, "call %u, nulls %#x: %s\n ", in->call % exercise_count(), in->nulls, fault);
    for (int i = 0; i < EXERCISE_REALS; i++)
        fprintf(stderr, " %.17g", in->reals[i]);
    fprintf(stderr, " | %d %d %d\n", OPTIONS, NUMBER, HEMISPHERE);
}
