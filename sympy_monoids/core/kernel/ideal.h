/* What Buchberger's algorithm is asked. `Task` in buchberger.py explains the fields.
 *
 * Options: the mode, `count`, `modulus`, and the bound on degrees or -1.
 * Inputs: the rows; which rules are monomials; `order`, `weights`, `graded`, the degrees.
 * Outputs: rows and which rules are monomials, or the positions of the needed inputs.
 */

enum { RULES, VECTORS, NEEDED };
enum { IRREDUCIBLE, VANISHED, SHARED };
/* A longer chain of steps is left to Python, which finds its cycles. */
#define LONGEST_REWRITING (1 << 20)

typedef struct {
    int mode, count, is_graded;
    int64_t modulus, bound;
    const Table *rows, *monomials, *graded;
    const int64_t *weights, *degrees;
    Numbers order; /* Each weight that is not 0 after its column; -1, 0 ends a row. */
} Request;

static Request read_request(Run *run, const Call *call)
{
    const Table *in = call->inputs;
    Request request = {
        .mode = (int)option(call, 0), .count = (int)option(call, 1),
        .modulus = option(call, 2), .bound = option(call, 3),
        .rows = in + 1, .monomials = in + 2, .graded = in + 5,
        .weights = widened(run, in + 4), .degrees = widened(run, in + 6),
    };
    int width = request.rows->width, count = request.count;
    require(run, count >= 0 && count + !!request.modulus <= width && in[3].width <= width);
    require(run, in[4].width == count && (request.bound < 0 || in[6].width == count));
    require(run, request.mode != RULES || 2 * (size_t)in[2].width == request.rows->height);
    for (int k = 0; k < in[5].width; k++)
        require(run, entry_of(in + 5, 0, k) >= 0 && entry_of(in + 5, 0, k) < count);
    for (size_t r = 0; r < in[3].height; r++)
        for (int j = 0; j <= in[3].width; j++)
            if (j == in[3].width || entry_of(in + 3, r, j)) {
                APPEND(run, request.order, j < in[3].width ? j : -1);
                APPEND(run, request.order, j < in[3].width ? entry_of(in + 3, r, j) : 0);
            }
    request.is_graded = in[5].width == count;
    return request;
}
