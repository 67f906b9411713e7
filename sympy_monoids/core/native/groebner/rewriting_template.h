/* Reducing a binomial by the rules of a basis, as groebner/rewriting.py does. */

#include "basis_template.h"

static inline bool NAME(share_graded_variable)(const Basis *basis, const Entry *a, const Entry *b)
{
    const int stride = basis->stride;
    Entry shared = 0;
    for (int j = 0; j < stride; j++)
        shared |= (a[j] < b[j] ? a[j] : b[j]) & basis->graded_mask[j];
    return shared != 0;
}

/* Apply rule i, whose lead divides the term, as often as it goes on to do so. */
static inline void NAME(apply_repeatedly)(Run *run, const Basis *basis, Entry *term, size_t i)
{
    const Entry *lead = NAME(lead_of)(basis, i);
    const Entry *move = NAME(move_of)(basis, i);
    int64_t times = INT64_MAX;
    for (const int *j = NAME(support_of)(basis, i); *j != NO_COLUMN; j++)
        if (move[*j] > 0) {
            int64_t allowed = (term[*j] - lead[*j]) / move[*j] + 1;
            times = allowed < times ? allowed : times;
        }
    for (int j = 0; j < basis->stride; j++)
        term[j] = NAME(checked_entry)(run, add_word_product(run, term[j], -times, move[j]));
}

/* Apply rule i. With large exponents, a division may save many steps. */
static inline void NAME(apply_rule)(Run *run, const Basis *basis, Entry *term, size_t i)
{
    NAME(row_subtract)(run, term, term, NAME(move_of)(basis, i), basis->stride);
    if (!IS_SPARSE && NAME(row_divides)(NAME(lead_of)(basis, i), term, basis->count))
        NAME(apply_repeatedly)(run, basis, term, i);
}

/* Rewrite a term that no rule before `from` divides. Unless `other` is NULL, stop as soon as the
 * two share a graded variable. */
static inline Rewriting NAME(rewrite)(Run *run, const Basis *basis, Reducer *own, Entry *term,
                                      const Entry *other, size_t from)
{
    for (int steps = 0; steps <= LONGEST_REWRITING; steps++) {
        int64_t i = NAME(find_divisor)(run, basis, own, term, steps ? 0 : from);
        if (i < 0)
            return IRREDUCIBLE;
        if (!IS_SPARSE && basis->is_monomial.items[i])
            return VANISHED;
        NAME(apply_rule)(run, basis, term, (size_t)i);
        if (other && NAME(share_graded_variable)(basis, term, other))
            return SHARES_VARIABLE;
    }
    stop(run, TOO_LARGE);
    return IRREDUCIBLE;
}

/* Divide two terms by their gcd. The first gets the auxiliary columns of their difference. */
static inline void NAME(cancel_common_factor)(Run *run, const Basis *basis, Entry *a, Entry *b)
{
    const int stride = basis->stride;
    const Entry *mask = basis->variable_mask;
    NAME(row_subtract)(run, a, a, b, stride);
    for (int j = 0; j < stride; j++) {
        b[j] = (Entry)(a[j] < 0 ? -a[j] : 0) & mask[j];
        a[j] = (Entry)(a[j] + b[j]);
    }
}

/* Return the weight of a move in the first row of the order where that is not 0. */
static inline int64_t NAME(deciding_weight)(Run *run, const SparseOrder *order, const Entry *move)
{
    int64_t weight = 0;
    for (size_t k = 0; k < order->size; k++) {
        OrderEntry entry = order->items[k];
        if (entry.column != NO_COLUMN)
            weight = add_word_product(run, weight, entry.weight, move[entry.column]);
        else if (weight)
            break;
    }
    return weight;
}

/* Return the sign of a move under the order, or 0 if it changes no variable. */
static inline int NAME(sign_of_move)(Run *run, const Basis *basis, const Entry *move)
{
    int last = basis->count - 1;
    while (last >= 0 && !move[last])
        last--;
    if (last < 0)
        return 0;
    int64_t weight = NAME(deciding_weight)(run, &basis->order, move);
    if (!weight)
        for (int j = 0; j <= last; j++)
            weight = word_sum(run, weight, move[j]);
    if (!weight)
        weight = -move[last];
    return weight > 0 ? 1 : -1;
}

/* Tell whether two terms with the same exponents have the same coefficient. */
static inline bool NAME(have_equal_coefficients)(const Basis *basis, const Entry *a, const Entry *b)
{
    int64_t modulus = basis->given->modulus;
    if (!modulus)
        return true;
    for (int j = basis->count + 1; j < basis->stride; j++)
        if (a[j] != b[j])
            return false;
    return (a[basis->count] - b[basis->count]) % modulus == 0;
}

/* Reduce the terms of a - b that are `present`, and that no rule before `from` divides. Return
 * which are left. */
static inline Terms NAME(reduce)(Run *run, const Basis *basis, Reducer *own, Entry *a, Entry *b,
                                 Terms present, size_t from)
{
    bool cancels = basis->given->goal != COMPLETE_RULES;
    for (int side = FIRST_TERM; side <= SECOND_TERM; side++) {
        if (!(present & side))
            continue;
        Entry *term = side == FIRST_TERM ? a : b;
        Entry *other = side == FIRST_TERM ? b : a;
        Rewriting outcome = NAME(rewrite)(run, basis, own, term, cancels ? other : NULL, from);
        if (outcome == SHARES_VARIABLE)
            return NO_TERM;
        if (outcome == VANISHED)
            present = (Terms)(present & ~side);
        if (cancels)
            NAME(cancel_common_factor)(run, basis, a, b);
    }
    if (present == BOTH_TERMS && !memcmp(a, b, basis->count * sizeof(Entry)))
        return NAME(have_equal_coefficients)(basis, a, b) ? NO_TERM : FIRST_TERM;
    return present;
}
