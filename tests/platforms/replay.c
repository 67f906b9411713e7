/* Replay what record.py wrote, without Python: replay FILE THREADS. Rows may come in any order. */

#include <stdio.h>

#include "platform.h"
#include "run.h"
#include "team.h"
#include "tables.h"

static int go_on(Team *team) { return team != NULL; }

static void read_bytes(FILE *file, void *to, size_t size)
{
    if (fread(to, 1, size, file) != size)
        exit(2);
}

static int read_tables(FILE *file, Table *tables)
{
    int64_t count, head[4];
    read_bytes(file, &count, sizeof count);
    for (int k = 0; k < count; k++) {
        read_bytes(file, head, sizeof head);
        void *entries = malloc((size_t)head[0] + 1);
        read_bytes(file, entries, (size_t)head[0]);
        tables[k] = (Table){entries, (size_t)head[1], (int)head[2], (int)head[2], (int)head[3]};
    }
    return (int)count;
}

static uint64_t digest(const Table *table, int is_unsigned)
{
    uint64_t total = table->height;
    for (size_t i = 0; i < table->height; i++) {
        uint64_t state[2] = {1, 0};
        int64_t first = !is_unsigned;
        for (int j = 0; j < table->width && !first; j++)
            first = entry_of(table, i, j);
        for (int j = 0; j < table->width; j++)
            state[1] = (uint64_t)(first < 0 ? -entry_of(table, i, j) : entry_of(table, i, j)),
            state[0] = hash_of(state, sizeof state);
        total += state[0];
    }
    return total;
}

int main(int count, char **arguments)
{
    FILE *file = count == 3 ? fopen(arguments[1], "rb") : NULL;
    int calls = 0, wrong = 0, threaded = 0;
    for (char name[32]; file && fread(name, 1, sizeof name, file); calls++) {
        Call call;
        Table expected[MOST_TABLES];
        Team team = {.poll = go_on, .size = atoi(arguments[2])};
        call.input_count = read_tables(file, call.inputs);
        int outputs = read_tables(file, expected);
        int is_unsigned = !strcmp(name, "rays") && option(&call, 1);
        int agrees = solve(&team, find_algorithm(name, &call), &call) == FINISHED && call.output_count == outputs;
        for (int k = 0; k < outputs; k++) {
            agrees = agrees && digest(&call.outputs[k], is_unsigned) == digest(&expected[k], is_unsigned);
            free((void *)expected[k].entries);
        }
        for (int k = 0; k < call.input_count; k++)
            free((void *)call.inputs[k].entries);
        if (!agrees)
            printf("call %d, of %s, differs\n", calls, name);
        wrong += !agrees, threaded += team.started > 0;
        disband(&team);
    }
    printf("%d calls, %d with threads, %d wrong\n", calls, threaded, wrong);
    return wrong || !calls;
}
