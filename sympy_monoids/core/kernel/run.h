/* One run of the kernel: its memory, its threads, its clock, and its ways to stop.
 *
 * Nothing here knows Python. A run stops early by longjmp, which is safe because
 * every allocation is on the team's list and is freed by whoever started it.
 */

enum { FINISHED, TOO_WIDE, NO_MEMORY, INTERRUPTED, BAD_REQUEST };

#define WORK_BETWEEN_POLLS 200000
/* Threads start only once a run has polled this often, which takes some milliseconds. */
#define POLLS_BEFORE_THREADS 2

/* The header in front of every allocation. */
typedef struct Allocation {
    struct Allocation *previous, *next;
} Allocation;

typedef struct Team Team;

/* One thread's part in a run. Number 0 is the thread that called the kernel. */
typedef struct {
    jmp_buf exit;
    Team *team;
    int number;
    int64_t work;
    Thread thread;
    Signal go;
} Run;

typedef void (*Task)(Run *run, void *context, size_t item);

struct Team {
    /* Lets the caller see to Ctrl-C, the budget and progress. It returns 0 to stop. */
    int (*poll)(Team *team);
    void *host;
    const char *stage;
    int64_t done, waiting, polls;
    int size, started; /* How many threads may run, and how many helpers do. */
    Run *helpers;
    Signal lock, finished;
    /* While there are helpers, `lock` guards the rest. */
    Allocation *allocations;
    int outcome;
    Task task;
    void *context;
    size_t next, count;
};

static inline void stop(Run *run, int reason) { longjmp(run->exit, reason); }

static inline void require(Run *run, int condition)
{
    if (!condition)
        stop(run, BAD_REQUEST);
}

static inline void lock(Team *team)
{
    while (team->helpers && !signal_take(&team->lock))
        continue;
}

static inline void unlock(Team *team)
{
    if (team->helpers)
        signal_give(&team->lock);
}

static NOINLINE void release(Run *run, void *memory)
{
    if (!memory)
        return;
    Allocation *header = (Allocation *)memory - 1;
    lock(run->team);
    *(header->previous ? &header->previous->next : &run->team->allocations) = header->next;
    if (header->next)
        header->next->previous = header->previous;
    unlock(run->team);
    free(header);
}

/* Return zeroed memory for `count` items. */
static NOINLINE void *allocate(Run *run, size_t count, size_t size)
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

/* Move `old_count` items into zeroed memory for `count`. */
static NOINLINE void *enlarge(Run *run, void *memory, size_t old_count, size_t count, size_t size)
{
    void *larger = allocate(run, count, size);
    if (old_count)
        memcpy(larger, memory, old_count * size);
    release(run, memory);
    return larger;
}

/* A growing array: `items` holds `size` items and has room for `capacity`. */
#define ARRAY(Item) struct { Item *items; size_t size, capacity; }
typedef ARRAY(int64_t) Numbers;
typedef ARRAY(uint64_t) Words;
typedef ARRAY(uint32_t) Positions;

/* Make room for `extra` more items; this may move the array. */
#define RESERVE(run, array, extra)                                                    \
    do {                                                                              \
        if ((array).size + (extra) > (array).capacity) {                              \
            (array).capacity = 2 * (array).size + (extra) + 8;                        \
            (array).items = enlarge(run, (array).items, (array).size,                 \
                                    (array).capacity, sizeof *(array).items);         \
        }                                                                             \
    } while (0)

#define APPEND(run, array, item)                                                      \
    do {                                                                              \
        RESERVE(run, array, 1);                                                       \
        (array).items[(array).size++] = (item);                                       \
    } while (0)

#define EXTEND(run, array, source, count)                                             \
    do {                                                                              \
        RESERVE(run, array, (size_t)(count) + 1);                                     \
        if ((size_t)(count) > 0)                                                      \
            memcpy((array).items + (array).size, source, (count) * sizeof *(array).items); \
        (array).size += (count);                                                      \
    } while (0)

/* Keep what follows in a structure off the cache lines of another thread's copy. */
#define APART char apart[128]

/* Record why the run must stop, if it must, and return the first such reason. */
static inline int report(Team *team, int outcome)
{
    lock(team);
    outcome = team->outcome = team->outcome && outcome != INTERRUPTED ? team->outcome : outcome;
    unlock(team);
    return outcome;
}

static inline int poll_host(Team *team)
{
    team->polls++;
    return report(team, team->poll(team) ? FINISHED : INTERRUPTED);
}

static NOINLINE void look_up(Run *run)
{
    run->work = 0;
    int outcome = run->number ? report(run->team, FINISHED) : poll_host(run->team);
    if (outcome)
        stop(run, outcome);
}

/* A unit of work is some 10 ns. */
static inline void spend(Run *run, size_t work)
{
    if ((run->work += (int64_t)work) > WORK_BETWEEN_POLLS)
        look_up(run);
}

/* Return total + a * b. */
static inline int64_t add_product(Run *run, int64_t total, int64_t a, int64_t b)
{
    if (overflows(&total, a, b) || total == INT64_MIN)
        stop(run, TOO_WIDE);
    return total;
}
