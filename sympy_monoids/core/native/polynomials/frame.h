/* Schreyer's frame: the leading terms of a free resolution, found from those of a Gröbner basis.
 * polynomials/schreyer.py has the mathematics and the Python fallback. */

#ifndef NATIVE_POLYNOMIALS_FRAME_H
#define NATIVE_POLYNOMIALS_FRAME_H

#include "../containers/states.h"
#include "critical.h"

#define NO_ELEMENT UINT32_MAX

/* A basis element of one of the free modules. They are numbered level after level, from the ring
 * itself on. The image of one leads with `monomial` times its `parent`, which is a level lower. */
typedef struct {
    uint32_t parent;
    Monomial monomial;
    uint32_t first_child; /* Its children follow each other. */
    uint32_t child_count;
    uint32_t block;
    uint32_t place;         /* Among the elements of its block. */
    uint32_t next_in_block; /* Or NO_ELEMENT. */
} FrameElement;

/* The elements of one level and one multidegree. */
typedef struct {
    uint32_t first;
    uint32_t size;
} FrameBlock;

typedef struct {
    Monomials *monomials;
    ARRAY(FrameElement) elements;
    Words child_masks; /* For each element, the union of the masks of its children's monomials. */
    ARRAY(FrameBlock) blocks;
    States keys;      /* For each block: its level, and then its multidegree. */
    Numbers examples; /* For each block, the exponents of a monomial of its multidegree. */
    int64_t *key;     /* Room for one key. */
} SchreyerFrame;

/* The multidegree of a monomial has the weight under each row, modulo that row's modulus unless
 * that is 0. No weight or level in the frame is larger in size than `bound`. */
typedef struct {
    Table rows;
    Integers moduli;
    int64_t bound;
} Multigrading;

/* Return the frame in which element i + 1 stands for polynomial i of a minimal Gröbner basis. */
MODULE_API SchreyerFrame schreyer_frame(Run *run, PolynomialBasis *basis, Multigrading grading);

/* Return the block of the same multidegree in the level below, or NO_STATE. */
MODULE_API uint32_t block_below(Run *run, SchreyerFrame *frame, uint32_t block);

#endif
