/* The maps of Schreyer's resolution, modulo a prime or over Z. They are computed when they are
 * first needed, for one block of the frame at a time, by one Macaulay matrix. */

#ifndef NATIVE_POLYNOMIALS_SYZYGIES_H
#define NATIVE_POLYNOMIALS_SYZYGIES_H

#include "fraction_free.h"
#include "frame.h"

/* The image of an element of the frame. Each term is a coefficient, times a monomial, times an
 * element of the level below; the leading term is first. Modulo a prime the image is monic. */
typedef struct {
    uint32_t length; /* It is 0 until the image is known. */
    uint32_t *elements;
    Monomial *monomials;
    uint32_t *residues; /* If there is a prime. */
    Integer *integers;  /* Otherwise. */
} Syzygy;

typedef struct {
    SchreyerFrame frame;
    const Prime *prime; /* NULL over Z. */
    Syzygy *images;     /* For each element. */
    IntegerElimination exact;
    Positions kept, factors, products; /* Room for the multiplication of one image. */
} SchreyerMaps;

MODULE_API SchreyerMaps schreyer_maps(Run *run, PolynomialBasis *basis, Multigrading grading);

/* Return the image of an element other than the first. */
MODULE_API const Syzygy *image_of_element(Run *run, SchreyerMaps *maps, uint32_t element);

/* Return an elimination over Z with at least so many columns, of which those have no pivots. */
MODULE_API IntegerElimination *cleared_elimination(Run *run, SchreyerMaps *maps, size_t width);

#endif
