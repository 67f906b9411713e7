/* Sharing a loop between threads, and running an algorithm from start to end. */

/* Do items until none is left. Portions shrink, so that the threads end together. */
static NOINLINE void take_items(Run *run)
{
    Team *team = run->team;
    for (;;) {
        lock(team);
        size_t first = team->next, rest = team->outcome ? 0 : team->count - first;
        size_t portion = rest / (8 * (size_t)team->size) + (rest > 0);
        team->next += portion;
        unlock(team);
        if (!portion)
            return;
        for (size_t item = first; item < first + portion; item++)
            team->task(run, team->context, item);
    }
}

/* Call a function, and record why it stopped if it did. */
static NOINLINE void attempt(Run *run, void (*function)(Run *))
{
    switch (setjmp(run->exit)) {
    case FINISHED: function(run); break;
    case TOO_WIDE: report(run->team, TOO_WIDE); break;
    case NO_MEMORY: report(run->team, NO_MEMORY); break;
    case INTERRUPTED: report(run->team, INTERRUPTED); break;
    default: report(run->team, BAD_REQUEST);
    }
}

THREAD_MAIN(help)
{
    Run *run = argument;
    for (;;) {
        while (!signal_take(&run->go))
            continue;
        if (!run->team->task)
            return 0;
        attempt(run, take_items);
        signal_give(&run->team->finished);
    }
}

/* Start as many helpers as the system gives, which may be none. */
static NOINLINE void start_helpers(Run *run)
{
    Team *team = run->team;
    Run *helpers = allocate(run, (size_t)team->size, sizeof(Run));
    if (!signal_start(&team->lock) || !signal_start(&team->finished))
        stop(run, NO_MEMORY);
    signal_give(&team->lock);
    team->helpers = helpers;
    for (Run *helper = helpers; team->started + 1 < team->size; helper++, team->started++) {
        helper->team = team, helper->number = team->started + 1;
        if (!signal_start(&helper->go))
            return;
        if (!THREAD_START(&helper->thread, help, helper)) {
            signal_end(&helper->go);
            return;
        }
    }
}

/* Call `task` for each item below `count`, in any order and on any thread. A task may
 * write only what belongs to its item, or to its thread's `run->number`. */
static NOINLINE void share(Run *run, size_t count, Task task, void *context)
{
    Team *team = run->team;
    size_t first = 0;
    while (first < count
           && (team->size < 2 || team->polls < POLLS_BEFORE_THREADS || count - first < 2))
        task(run, context, first++);
    if (first == count)
        return;
    if (!team->helpers)
        start_helpers(run);
    team->task = task, team->context = context, team->next = first, team->count = count;
    for (int k = 0; k < team->started; k++)
        signal_give(&team->helpers[k].go);
    Run own = {.team = team, .work = run->work};
    attempt(&own, take_items);
    run->work = own.work;
    for (int k = 0; k < team->started; k++)
        while (!signal_take(&team->finished))
            if (report(team, FINISHED) != INTERRUPTED)
                poll_host(team);
    if (team->outcome)
        stop(run, team->outcome);
}

/* End the helpers, and free all the memory of the run. */
static NOINLINE void disband(Team *team)
{
    team->task = NULL;
    for (int k = 0; k < team->started; k++) {
        signal_give(&team->helpers[k].go);
        thread_join(&team->helpers[k].thread);
        signal_end(&team->helpers[k].go);
    }
    if (team->helpers)
        signal_end(&team->lock), signal_end(&team->finished);
    for (Allocation *next; team->allocations; team->allocations = next) {
        next = team->allocations->next;
        free(team->allocations);
    }
}
