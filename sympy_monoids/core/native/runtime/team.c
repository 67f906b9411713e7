/* Defines what run.h and team.h declare. */

#include "team.h"

#include <stdlib.h>

/* Threads start only once a run has polled this often. That is some milliseconds, which hide the
 * time that it takes to start one. */
#define POLLS_BEFORE_THREADS 2

/* A thread takes this share of its part of the remaining items at once. Larger portions save
 * locking; smaller ones let the threads end together. */
#define PORTIONS_PER_THREAD 8

/* The header in front of every allocation. */
struct Allocation {
    Allocation *previous;
    Allocation *next;
};

struct Helper {
    Run run;
    Thread *thread;
    Semaphore *go; /* Given when there is a new task. */
};

static void lock(Team *team)
{
    if (team->helpers)
        semaphore_take(team->lock);
}

static void unlock(Team *team)
{
    if (team->helpers)
        semaphore_give(team->lock);
}

void *allocate(Run *run, size_t count, size_t size)
{
    if (size && count > SIZE_MAX / 2 / size)
        stop(run, NO_MEMORY);
    Allocation *header = calloc(1, sizeof(Allocation) + count * size);
    if (!header)
        stop(run, NO_MEMORY);
    lock(run->team);
    header->next = run->team->allocations;
    if (header->next)
        header->next->previous = header;
    run->team->allocations = header;
    unlock(run->team);
    return header + 1;
}

void *allocate_apart(Run *run, size_t count, size_t size)
{
    return allocate(run, count + sizeof(CacheGap) / size + 1, size);
}

void *enlarge(Run *run, void *memory, size_t kept, size_t count, size_t size)
{
    void *larger = allocate(run, count, size);
    if (kept)
        memcpy(larger, memory, kept * size);
    release(run, memory);
    return larger;
}

void release(Run *run, void *memory)
{
    if (!memory)
        return;
    Allocation *header = (Allocation *)memory - 1;
    lock(run->team);
    if (header->previous)
        header->previous->next = header->next;
    else
        run->team->allocations = header->next;
    if (header->next)
        header->next->previous = header->previous;
    unlock(run->team);
    free(header);
}

/* Record a thread's outcome, and return the team's. The first reason to stop counts, unless an
 * interruption follows: for that, Python has an exception waiting. */
static Outcome record_outcome(Team *team, Outcome outcome)
{
    lock(team);
    if (team->outcome == FINISHED || outcome == INTERRUPTED)
        team->outcome = outcome;
    outcome = team->outcome;
    unlock(team);
    return outcome;
}

void stop(Run *run, Outcome reason)
{
    record_outcome(run->team, reason);
    longjmp(run->exit, 1);
}

/* Call a function, and return even if it stops. */
static NOINLINE void attempt(Run *run, void (*function)(Run *, void *), void *context)
{
    if (setjmp(run->exit) == 0)
        function(run, context);
}

/* Add a thread's work to the team's. */
static void hand_in_work(Run *run)
{
    lock(run->team);
    run->team->unreported += run->work;
    unlock(run->team);
    run->work = 0;
}

static Outcome poll_host(Team *team)
{
    lock(team);
    int64_t work = team->unreported;
    team->unreported = 0;
    unlock(team);
    team->polls++;
    return record_outcome(team, team->poll(team, work) ? FINISHED : INTERRUPTED);
}

void check_in(Run *run)
{
    hand_in_work(run);
    Outcome outcome = run->thread ? record_outcome(run->team, FINISHED) : poll_host(run->team);
    if (outcome != FINISHED)
        stop(run, outcome);
}

void report_progress(Run *run, size_t done, size_t waiting)
{
    if (run->thread == 0) {
        run->team->done = done;
        run->team->waiting = waiting;
    }
}

/* Do items of the shared loop until none is left. */
static void take_items(Run *run, void *context)
{
    Team *team = context;
    for (;;) {
        lock(team);
        size_t first = team->next_item;
        size_t rest = team->outcome == FINISHED ? team->item_count - first : 0;
        size_t portion = rest / (PORTIONS_PER_THREAD * (size_t)team->threads) + (rest > 0);
        team->next_item += portion;
        unlock(team);
        if (!portion)
            return;
        for (size_t item = first; item < first + portion; item++)
            team->task(run, team->context, item);
    }
}

/* The whole life of a helper. */
static void help(void *context)
{
    Helper *helper = context;
    Team *team = helper->run.team;
    for (;;) {
        semaphore_take(helper->go);
        if (!team->task)
            return;
        attempt(&helper->run, take_items, team);
        hand_in_work(&helper->run);
        semaphore_give(team->finished);
    }
}

/* Start one more helper, if the system allows it. */
static bool start_helper(Team *team)
{
    Helper *helper = &team->helpers[team->started];
    helper->run.team = team;
    helper->run.thread = team->started + 1;
    helper->run.threads = team->threads;
    helper->go = semaphore_start();
    helper->thread = helper->go ? thread_start(help, helper) : NULL;
    if (!helper->thread) {
        semaphore_end(helper->go);
        return false;
    }
    team->started++;
    return true;
}

/* Start as many helpers as the system gives, which may be none. */
static void start_helpers(Run *run)
{
    Team *team = run->team;
    Helper *helpers = allocate(run, team->threads, sizeof(Helper));
    team->lock = semaphore_start();
    team->finished = semaphore_start();
    if (!team->lock || !team->finished)
        stop(run, NO_MEMORY);
    semaphore_give(team->lock);
    team->helpers = helpers;
    while (team->started + 1 < team->threads && start_helper(team))
        continue;
}

static void wait_for_helpers(Team *team)
{
    for (int k = 0; k < team->started; k++)
        while (!semaphore_try_take(team->finished))
            if (record_outcome(team, FINISHED) != INTERRUPTED)
                poll_host(team);
}

/* Do the items from `first` on with all threads. */
static void share_with_helpers(Run *run, size_t first, size_t count, Task task, void *context)
{
    Team *team = run->team;
    if (!team->helpers)
        start_helpers(run);
    team->task = task;
    team->context = context;
    team->next_item = first;
    team->item_count = count;
    for (int k = 0; k < team->started; k++) {
        team->helpers[k].run.pools = run->pools;
        semaphore_give(team->helpers[k].go);
    }
    /* With an exit of its own, since this thread must outlast the helpers even if it stops. */
    Run own = {.team = team, .threads = run->threads, .work = run->work, .pools = run->pools};
    attempt(&own, take_items, team);
    run->work = own.work;
    wait_for_helpers(team);
    if (team->outcome != FINISHED)
        stop(run, team->outcome);
}

void share(Run *run, size_t count, Task task, void *context)
{
    for (size_t item = 0; item < count; item++) {
        if (run->threads > 1 && run->team->polls >= POLLS_BEFORE_THREADS && count - item > 1) {
            share_with_helpers(run, item, count, task, context);
            return;
        }
        task(run, context, item);
    }
}

Outcome team_run(Team *team, void (*function)(Run *run, void *context), void *context)
{
    Run run = {.team = team, .threads = team->threads};
    attempt(&run, function, context);
    /* So the host hears of all the work, however the threads shared it. */
    hand_in_work(&run);
    return team->outcome == INTERRUPTED ? INTERRUPTED : poll_host(team);
}

void team_clear(Team *team)
{
    team->task = NULL;
    for (int k = 0; k < team->started; k++) {
        semaphore_give(team->helpers[k].go);
        thread_join(team->helpers[k].thread);
        semaphore_end(team->helpers[k].go);
    }
    semaphore_end(team->lock);
    semaphore_end(team->finished);
    while (team->allocations) {
        Allocation *next = team->allocations->next;
        free(team->allocations);
        team->allocations = next;
    }
    *team = (Team){.poll = team->poll, .host = team->host, .threads = team->threads};
}
