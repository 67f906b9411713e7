#include "dispatch.h"

#include "integers/crossing.h"
#include "integers/pool.h"

const Algorithm *find_algorithm(const char *name)
{
    const Algorithm *algorithm = avx2_algorithms();
    if (!algorithm)
        algorithm = all_algorithms();
    for (; algorithm->name; algorithm++)
        if (strcmp(algorithm->name, name) == 0)
            return algorithm;
    return NULL;
}

typedef struct {
    Call *call;
    const Version *version;
} Trial;

/* Fill in the struct of the arguments, run one version, and read the struct of the results. */
static void run_version(Run *run, void *context)
{
    Trial *trial = context;
    Call *call = trial->call;
    const Field *inputs = call->algorithm->arguments();
    const Field *outputs = call->algorithm->results();
    /* No member is larger than a table. */
    void *arguments = allocate(run, MOST_FIELDS, sizeof(Table));
    void *result = allocate(run, MOST_FIELDS, sizeof(Table));
    bool has_any_size = trial->version->bits == ANY_SIZE; /* Such an algorithm takes no reals. */
    pools_start(run, has_any_size);
    for (int k = 0; inputs[k].name; k++) {
        Table value =
            has_any_size ? table_brought_in(run, &call->arguments[k]) : call->arguments[k];
        if (value.size > 8)
            stop(run, OVERFLOWED);
        field_write(run, &inputs[k], arguments, &value);
    }
    while (trial->version->suits && !trial->version->suits(arguments))
        trial->version++;
    call->bits = trial->version->bits;
    trial->version->solve(run, arguments, result);
    for (int k = 0; outputs[k].name; k++) {
        Table value = field_read(&outputs[k], result);
        call->results[k] = table_brought_out(run, &value);
    }
}

Outcome run_call(Team *team, Call *call)
{
    Trial trial = {call, call->algorithm->versions};
    for (;;) {
        team->stage = call->algorithm->stage;
        Outcome outcome = team_run(team, run_version, &trial);
        trial.version++;
        if (outcome != OVERFLOWED || !trial.version->bits)
            return outcome;
        team_clear(team);
    }
}
