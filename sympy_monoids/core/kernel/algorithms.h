/* Every algorithm of the kernel, by name. Each header says what its tables hold. */

#include "run.h"
#include "team.h"
#include "tables.h"

#include "heap.h"
#include "index.h"
#include "trie.h"
#include "ideal.h"
#include "linear.h"
#include "arrange.h"
#include "rays.h"

#define JOIN_(a, b) a##b
#define JOIN(a, b) JOIN_(a, b)
#define BITS 8
#include "width.h"
#define BITS 16
#include "width.h"
#define BITS 32
#include "width.h"
#define BITS 64
#include "width.h"
#include "fibres.h"
#include "simplex_groups.h"
#include "triangulations.h"
#include "parallelepipeds.h"
#include "irreducible.h"
#include "points.h"
#include "barvinok.h"
#include "walk.h"
#include "numerical.h"
#include "census.h"
#include "homology.h"

static const Algorithm algorithms[] = {
    {"buchberger", "Gröbner basis", 6, 4, {buchberger8, buchberger16, buchberger32, buchberger64}},
    {"needed", "minimal generators", 2, 0, {needed_by_fibres}},
    {"lift_column", "completion", 1, 3, {lift_column16, lift_column32, lift_column64}},
    {"hermite", "normal form", 1, 0, {hermite}},
    {"diagonal_form", "normal form", 1, 1, {diagonal_form}},
    {"simplex", "linear program", 2, 2, {simplex}},
    {"separate", "linear program", 3, 1, {separate}},
    {"arrange", "sorting", 2, 1, {arrange}},
    {"orbits", "orbits", 2, 0, {orbits8, orbits16, orbits32, orbits64}},
    {"rays", "extreme rays", 2, 2, {rays}},
    {"products", "matrix product", 2, 0, {products}},
    {"placing", "triangulation", 2, 2, {placing}},
    {"pulling", "triangulation", 3, 1, {pulling}},
    {"parallelepipeds", "parallelepipeds", 2, 0, {parallelepipeds}},
    {"irreducible", "reduction", 2, 0, {irreducible}},
    {"points", "enumeration", 2, 1, {points}},
    {"barvinok", "signed cones", 5, 1, {barvinok}},
    {"walk", "walk", 4, 5, {walk_fibre}},
    {"round_robin", "Apéry set", 1, 1, {round_robin}},
    {"census", "semigroups", 1, 3, {census}},
    {"supports", "fibres", 2, 0, {supports}},
    {"homology", "homology", 2, 1, {homology}},
    {NULL, NULL, 0, 0, {NULL}},
};
