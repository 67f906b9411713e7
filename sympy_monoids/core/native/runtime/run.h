/* What every algorithm gets from its run: memory, threads, a count of its work, and ways to stop.
 *
 * Nothing here knows Python. A run stops early by longjmp. That leaks nothing, because every
 * allocation is on a list, and is freed when the run ends. So an algorithm releases memory only to
 * keep its peak low.
 */

#ifndef NATIVE_RUNTIME_RUN_H
#define NATIVE_RUNTIME_RUN_H

#include <setjmp.h>

#include "platform.h"

/* How a run ended. `Declined` in calls.py has the numbers of the two that the Python fallbacks take
 * over.
 */
typedef enum {
    FINISHED = 0,
    OVERFLOWED = 1, /* An entry does not fit its integer type. */
    TOO_LARGE = 2,  /* The input is beyond what this routine is made for. */
    NO_MEMORY,
    INTERRUPTED, /* By Ctrl-C or a budget. */
    BAD_REQUEST, /* The arguments contradict each other. */
} Outcome;

typedef struct Team Team;
typedef struct Pool Pool;

/* One thread's part in a run. */
typedef struct {
    jmp_buf exit; /* Where `stop` goes. */
    Team *team;   /* What the threads have in common; see team.h. */
    int thread;   /* This one's number. The thread that called the C extension is 0. */
    int threads;  /* How many there may be. An algorithm makes a workspace for each. */
    int64_t work; /* Done since the last `check_in`. */
    Pool *pools;  /* For each thread, the memory of its large integers; see integers/pool.h. */
} Run;

/* End the run, on all its threads. */
NORETURN void stop(Run *run, Outcome reason);

static inline void require(Run *run, bool condition)
{
    if (!condition)
        stop(run, BAD_REQUEST);
}

/* Return zeroed memory for `count` items. */
void *allocate(Run *run, size_t count, size_t size);

/* The same for memory that one thread writes often: it shares no cache line with the next. */
void *allocate_apart(Run *run, size_t count, size_t size);

/* The same for memory that is read all over before it is written. It is written at once: otherwise
 * the system lends a shared page of zeros, and has to halt every thread when it takes that back. */
static inline void *allocate_written(Run *run, size_t count, size_t size)
{
    return memset(allocate(run, count, size), 0, count * size);
}

/* The last member of a thread's workspace, for the same purpose. */
typedef struct {
    char bytes[128];
} CacheGap;

/* Move the first `kept` items into zeroed memory for `count`. */
void *enlarge(Run *run, void *memory, size_t kept, size_t count, size_t size);

/* Free memory, which may be NULL, before the run ends. */
void release(Run *run, void *memory);

/* Stop if another thread has, or if the caller wants it. */
void check_in(Run *run);

/* Loops count about one unit for a few machine operations, so this is some milliseconds: too short
 * to be felt at Ctrl-C, and long beside the call of Python that follows. */
#define WORK_BETWEEN_CHECKS 200000

/* Account for work. Every loop that can run long must call this. */
static inline void spend(Run *run, size_t work)
{
    run->work += (int64_t)work;
    if (run->work > WORK_BETWEEN_CHECKS)
        check_in(run);
}

/* Say how far the work has got. Only thread 0 is heard. */
void report_progress(Run *run, size_t done, size_t waiting);

/* A task may write only what belongs to its item, or to the workspace of `run->thread`. */
typedef void (*Task)(Run *run, void *context, size_t item);

/* Call a task for each item below `count`, in any order and on any of the threads. */
void share(Run *run, size_t count, Task task, void *context);

#endif
