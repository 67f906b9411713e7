/* The inside of a run, for those who start one. Algorithms need only run.h. */

#ifndef NATIVE_RUNTIME_TEAM_H
#define NATIVE_RUNTIME_TEAM_H

#include "run.h"
#include "threads.h"

typedef struct Allocation Allocation;
typedef struct Helper Helper;

struct Team {
    /* The caller sets these three, and zeroes the rest. */
    bool (*poll)(Team *team, int64_t work); /* Hears of new work; false stops the run. */
    void *host;                             /* Whatever `poll` needs. */
    int threads;                            /* How many may run. */

    /* Only thread 0 touches these. */
    const char *stage; /* The name under which progress is shown. */
    size_t done;
    size_t waiting;
    int64_t polls;   /* How often `poll` was called. */
    Helper *helpers; /* The other threads, or NULL until they are needed. */
    int started;     /* How many of them run. */

    Semaphore *finished; /* Given by each helper when a shared loop has no more for it. */
    Semaphore *lock;     /* Guards all that follows, once there are helpers. */
    Allocation *allocations;
    Outcome outcome;
    int64_t unreported; /* The work of all threads that `poll` has not yet heard of. */
    Task task;          /* Of the loop that is shared; NULL tells the helpers to end. */
    void *context;
    size_t next_item;
    size_t item_count;
};

/* Call a function as thread 0 of the team, and return how it ended. */
Outcome team_run(Team *team, void (*function)(Run *run, void *context), void *context);

/* End the helpers and free all memory, results included. The team can then run again. */
void team_clear(Team *team);

#endif
