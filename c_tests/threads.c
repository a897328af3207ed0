/* threads LIBRARY: the legacy symbols on eight threads, after fork, and around dlclose.
 * The library is opened at run time, so that closing it really unloads it. */

#include <dlfcn.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"
#include "fortran77.h"

enum { THREADS = 8 };

static __typeof__(gp2gksc_) *forward;
static __typeof__(wtm_last_status) *last_status;
static pthread_barrier_t converted, closed;

/* The map is proportional to a, so the report's point checks any number of ellipsoids. */
static int converts_rightly(int multiple)
{
    const double a = HAYFORD_A * multiple, f = HAYFORD_F, phi = 52 * DEGREE, dlon = 30 * DEGREE;
    double out[4];
    forward(&a, &f, &phi, &dlon, out, out + 1, out + 2, out + 3);
    if (multiple < 0)
        return last_status() == WTM_ERR_SEMI_MAJOR_AXIS && all_nan(out, 4);
    return last_status() == WTM_OK && fabs(out[0] / multiple - 6200529.3551360) < 1e-7
           && fabs(out[1] / multiple - 2033568.7650943) < 1e-7;
}

static void *work(void *argument)
{
    int *number = argument, is_right = 1;
    /* The later threads go through more ellipsoids than the cache holds. */
    for (int i = 0; i < 20000; i++)
        is_right &= converts_rightly(i % 5 ? 1 + *number + i % (*number + 2) : -1);
    *number = is_right;
    pthread_barrier_wait(&converted);
    pthread_barrier_wait(&closed);
    return NULL;
}

int main(int argc, char **argv)
{
    pthread_t threads[THREADS];
    int numbers[THREADS], child_status;
    void *library = argc == 2 ? dlopen(argv[1], RTLD_NOW) : NULL;
    if (!CHECK(library))
        return report("threads");
    *(void **)&forward = dlsym(library, "gp2gksc_");
    *(void **)&last_status = dlsym(library, "wtm_last_status");
    CHECK(converts_rightly(1));

    pthread_barrier_init(&converted, NULL, THREADS + 1);
    pthread_barrier_init(&closed, NULL, THREADS + 1);
    for (int i = 0; i < THREADS; i++) {
        numbers[i] = i;
        CHECK(pthread_create(threads + i, NULL, work, numbers + i) == 0);
    }
    if (fork() == 0)
        _exit(!(converts_rightly(1) && converts_rightly(99)));
    CHECK(wait(&child_status) > 0 && child_status == 0);

    pthread_barrier_wait(&converted);
    CHECK(dlclose(library) == 0);
    CHECK(dlopen(argv[1], RTLD_NOW | RTLD_NOLOAD) == NULL);
    pthread_barrier_wait(&closed);
    for (int i = 0; i < THREADS; i++)
        CHECK(pthread_join(threads[i], NULL) == 0 && numbers[i] == 1);
    return report("threads");
}
