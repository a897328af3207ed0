/* Makes a file of calls to one routine, each in a child process that may stop, crash or hang.
 * harness.rs writes the file and reads the answers from it, and has the same three records. */

#define _GNU_SOURCE
#include <fcntl.h>
#include <setjmp.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { NOT_MADE, RETURNED, STOPPED, CRASHED, HUNG, FLOODED, MISSING };
enum { UNTOUCHED, GIVEN, ABSENT };
enum { OWNERS = 140, ROOM = 1 << 20, MOST_OUTPUT = 1 << 24, SECONDS_ASLEEP = 2, MOST_STRETCH = 3 };

/* Addresses count from wtm_trial_load. The file ends with `traces` bytes for the hook below. */
struct batch { int64_t wrapper, routine, setup, slots, calls, is_alone, only_looks, microseconds, most_hangs, milliseconds, zeroed, traces; };
struct slot { int64_t owner, offset, size, kind; };
union value { struct { char state, text[15]; } letters; struct { char unused[8]; double number; } real; };
struct call { int32_t ending, detail; int16_t shared[4]; union value values[]; };

void *wtm_trial_routine, *wtm_trial_setup;
void (*wtm_trial_set_string)(void *, const char *);
const char *(*wtm_trial_get_string)(void *);
int wtm_trial_load(void **places);

static struct batch *batch;
static struct slot *slots;
static struct call *call;
/* What a child tells its parent: the call that it is at, and whether it has jumped out of one. */
static volatile int64_t *next, *has_jumped;
static char *rooms[OWNERS], *traces;
/* For each slot that is a text, all that it held at first. */
static char **first_texts;
static pid_t caller;
static jmp_buf after_call;

static char *address(int64_t offset) { return (char *)wtm_trial_load + offset; }

/* gcc calls this in each block of the old code. */
void __sanitizer_cov_trace_pc(void)
{
    if (traces)
        traces[((char *)__builtin_return_address(0) - address(0)) & (batch->traces - 1)] = 1;
}

/* Copies between a value and memory of some type, either way. COMMON blocks misalign. */
#define MOVE(type) do { \
        type own = is_store ? (type)value->real.number : 0; \
        is_store ? memcpy(place, &own, sizeof own) : memcpy(&own, place, sizeof own); \
        value->real.number = (double)own; \
    } while (0)

/* A value has only the start of a long text, which may be a table of the bands' letters. That start brings back the rest. */
static void store_text(const struct slot *slot, char *place, const char *text, size_t most)
{
    char **first = first_texts + (slot - slots);
    if (!*first)
        *first = (char *)memcpy(malloc(slot->size), place, slot->size);
    memcpy(memset(place, slot->kind == 'F' ? ' ' : 0, slot->size), text, strnlen(text, most));
    if (!memcmp(place, *first, most))
        memcpy(place, *first, slot->size);
}

static void move(const struct slot *slot, char *place, union value *value, int is_store)
{
    char *text = value->letters.text;
    const size_t size = slot->size, most = size < 14 ? size : 14;
    switch (slot->kind * 32 + (slot->kind > 'Z' ? size : 0)) {
    case 'r' * 32 + 4: MOVE(float); break;
    case 'r' * 32 + 8: MOVE(double); break;
    case 'r' * 32 + 16: MOVE(long double); break;
    case 'i' * 32 + 1: MOVE(int8_t); break;
    case 'i' * 32 + 2: MOVE(int16_t); break;
    case 'i' * 32 + 4: MOVE(int32_t); break;
    case 'i' * 32 + 8: case 'u' * 32 + 8: MOVE(int64_t); break;
    case 'u' * 32 + 1: MOVE(uint8_t); break;
    case 'u' * 32 + 2: MOVE(uint16_t); break;
    case 'u' * 32 + 4: MOVE(uint32_t); break;
    case 'S' * 32:
        is_store ? wtm_trial_set_string(place, text) : (void)strncpy(text, wtm_trial_get_string(place), 14);
        break;
    case 'C' * 32: case 'F' * 32:
        is_store ? store_text(slot, place, text, most) : (void)memcpy(memset(text, 0, 15), place, most);
    }
}

static void move_all(void **places, int is_store)
{
    int64_t index;
    for (index = 0; index < batch->slots; index++) {
        const struct slot *slot = slots + index;
        union value *value = call->values + index;
        const int state = value->letters.state;
        if (slot->kind && state != ABSENT && (state == GIVEN || !is_store))
            move(slot, slot->owner < 0 ? address(slot->offset) : (char *)places[slot->owner] + slot->offset, value, is_store);
        if (slot->kind && state == UNTOUCHED && !is_store)
            value->letters.state = GIVEN;
    }
}

/* Returns whether to make the call. */
int wtm_trial_load(void **places)
{
    int64_t index;
    for (index = 0; index < 4; index += 2)
        if (call->shared[index] >= 0)
            places[call->shared[index]] = places[call->shared[index + 1]];
    move_all(places, 1);
    for (index = 0; index < batch->slots; index++)
        if (call->values[index].letters.state == ABSENT)
            places[slots[index].owner] = NULL;
    if (batch->only_looks)
        move_all(places, 0);
    return !batch->only_looks;
}

/* A part of a result that the routine never sets is then 0, and not what an earlier call left behind. */
void wtm_trial_clear_stack(void)
{
    char stack[4096];
    memset(stack, 0, sizeof stack);
}

void wtm_trial_save(void **places) { move_all(places, 0); }

/* A new process takes as long as a thousand calls, so calls that may share one go on in it. */
static void end_call(int ending, int detail)
{
    if (syscall(SYS_gettid) == caller && !batch->is_alone) {
        call->ending = ending, call->detail = detail, *has_jumped = 1;
        longjmp(after_call, 1);
    }
}

/* Stands in for each routine that no file defines. */
void wtm_trial_missing(int index)
{
    end_call(MISSING, index);
    call->ending = MISSING, call->detail = index;
    _exit(0);
}

/* The linker sends the old code's exit and STOP here. */
void __real_exit(int status);
void __wrap_exit(int status)
{
    end_call(STOPPED, 0);
    __real_exit(status);
}
void __wrap__gfortran_stop_string(void) { __wrap_exit(0); }
void __wrap__gfortran_stop_numeric(void) { __wrap_exit(0); }

static void select_call(int64_t index)
{
    call = (struct call *)((char *)(slots + batch->slots) + index * (sizeof *call + batch->slots * sizeof *call->values));
}

static int64_t milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* Setting the timers takes longer than most calls, so the calls of one millisecond share them. */
static void wind_timers(void)
{
    static int64_t wound;
    const struct itimerval busy = {{0, 0}, {batch->microseconds / 1000000, batch->microseconds % 1000000}};
    const int64_t now = milliseconds();
    if (now != wound)
        setitimer(ITIMER_PROF, &busy, NULL), alarm(SECONDS_ASLEEP), wound = now;
}

static void make_calls(void)
{
    void *places[OWNERS];
    int64_t owner;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    caller = getpid();
    do {
        select_call(*next);
        for (owner = 0; owner < OWNERS && rooms[owner]; owner++)
            places[owner] = memset(rooms[owner], 0, batch->zeroed);
        wind_timers();
        wtm_trial_clear_stack();
        if (!setjmp(after_call)) {
            ((void (*)(void **))address(batch->wrapper))(places);
            call->ending = RETURNED;
        }
    } while (!batch->is_alone && ++*next < batch->calls);
    /* So that what it has printed is written out. */
    __real_exit(0);
}

/* As stopwatch.rs does, this counts the processor's time, so that a busy machine makes as many calls. */
static int has_time(int64_t start, int64_t sleeps)
{
    struct rusage own;
    getrusage(RUSAGE_CHILDREN, &own);
    return (own.ru_utime.tv_sec + own.ru_stime.tv_sec + sleeps * SECONDS_ASLEEP) * 1000 + (own.ru_utime.tv_usec + own.ru_stime.tv_usec) / 1000 < batch->milliseconds
        && milliseconds() - start < MOST_STRETCH * batch->milliseconds;
}

/* The linker makes this the program's start, so the user's own main program never runs. */
int __wrap_main(int count, char **arguments)
{
    const struct rlimit no_core = {0, 0}, little = {MOST_OUTPUT, MOST_OUTPUT};
    const int file = open(arguments[count - 1], O_RDWR);
    const int64_t start = milliseconds();
    char printed[] = "printed-XXXXXX";
    struct stat status;
    int64_t hangs = 0, sleeps = 0, index;
    int output, ending;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (fstat(file, &status) != 0 || (batch = mmap(NULL, status.st_size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0)) == MAP_FAILED)
        return 1;
    next = mmap(NULL, 2 * sizeof *next, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    has_jumped = next + 1;
    slots = (struct slot *)(batch + 1);
    first_texts = (char **)calloc(batch->slots, sizeof *first_texts);
    traces = batch->traces ? (char *)batch + status.st_size - batch->traces : NULL;
    wtm_trial_routine = address(batch->routine), wtm_trial_setup = address(batch->setup);
    for (index = 0; index < batch->slots; index++)
        if (slots[index].owner >= 0 && !rooms[slots[index].owner])
            rooms[slots[index].owner] = (char *)calloc(1, 2 * ROOM + batch->zeroed) + ROOM;
    output = batch->is_alone ? mkostemp(printed, O_APPEND) : open("/dev/null", O_WRONLY);
    unlink(printed);
    dup2(output, 1), dup2(output, 2), close(file);
    setrlimit(RLIMIT_CORE, &no_core), setrlimit(RLIMIT_FSIZE, &little);
    for (; *next < batch->calls && hangs < batch->most_hangs && has_time(start, sleeps); ++*next) {
        pid_t child;
        (void)ftruncate(output, 0);
        *has_jumped = 0;
        child = fork();
        if (child == 0)
            make_calls();
        if (child < 0 || waitpid(child, &ending, 0) < 0)
            return 1;
        if (*next == batch->calls)
            break;
        select_call(*next);
        /* The jump may be to blame, as under -fcheck=recursion, so a new process makes the call again. */
        if (call->ending == NOT_MADE && *has_jumped) {
            --*next;
            continue;
        }
        if (call->ending == NOT_MADE) {
            const int signal = WIFSIGNALED(ending) ? WTERMSIG(ending) : 0;
            call->ending = !signal ? STOPPED : signal == SIGXFSZ ? FLOODED : signal == SIGPROF || signal == SIGALRM ? HUNG : CRASHED;
            hangs += call->ending == HUNG || call->ending == FLOODED;
            sleeps += signal == SIGALRM;
        }
        if (call->ending != MISSING)
            call->detail = fstat(output, &status) == 0 && status.st_size > 0;
    }
    _exit(0);
}
