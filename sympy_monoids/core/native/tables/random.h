/* Random numbers that the Python fallbacks draw too. */

#ifndef NATIVE_TABLES_RANDOM_H
#define NATIVE_TABLES_RANDOM_H

#include <stdint.h>

/* Steele, Lea and Flood's SplitMix. */
static inline uint64_t random_word(uint64_t *state)
{
    *state += 0x9E3779B97F4A7C15u;
    uint64_t word = *state;
    word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9u;
    word = (word ^ word >> 27) * 0x94D049BB133111EBu;
    return word ^ word >> 31;
}

static inline double random_fraction(uint64_t *state)
{
    return (double)(random_word(state) >> 11) / (double)((uint64_t)1 << 53);
}

#endif
