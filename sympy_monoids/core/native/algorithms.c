#include "algorithms.h"

#include "bounded/layer.h"
#include "bounded/search.h"
#include "completion/lifting.h"
#include "cones/descent.h"
#include "cones/parallelepipeds.h"
#include "cones/reduction.h"
#include "cones/series.h"
#include "cones/triangulations.h"
#include "counting/barvinok.h"
#include "groebner/buchberger.h"
#include "groebner/fibres.h"
#include "homology/complexes.h"
#include "homology/supports.h"
#include "lattices/symmetries.h"
#include "linear/echelon.h"
#include "linear/products.h"
#include "linear/sorting.h"
#include "numerical/apery.h"
#include "numerical/census.h"
#include "polyhedra/circuits.h"
#include "polyhedra/gradings.h"
#include "polyhedra/hull.h"
#include "polyhedra/incidences.h"
#include "polyhedra/levels.h"
#include "polyhedra/rays.h"
#include "polyhedra/shadows.h"
#include "polyhedra/simplex.h"
#include "polynomials/certificate.h"
#include "polynomials/f4.h"
#include "polynomials/fglm.h"
#include "polynomials/nullspace.h"
#include "polynomials/remainders.h"
#include "polynomials/schreyer.h"
#include "polynomials/univariate.h"
#include "tables/direct.h"
#include "tables/pruning.h"
#include "tables/tails.h"
#include "tables/walk.h"

/* Define `untyped_f`, which is f with the type that a `Version` holds. */
#define UNTYPED(f)                                                         \
    static void untyped_##f(Run *run, const void *arguments, void *result) \
    {                                                                      \
        f(run, arguments, result);                                         \
    }

UNTYPED(products)
UNTYPED(sort_rows)
UNTYPED(hermite)
UNTYPED(diagonal_form)
UNTYPED(simplex)
UNTYPED(widen_grading)
UNTYPED(extreme_rays)
UNTYPED(convex_hull)
UNTYPED(incidences)
UNTYPED(shadows)
UNTYPED(descent)
UNTYPED(circuits)
UNTYPED(lattice_points)
UNTYPED(buchberger8)
UNTYPED(buchberger16)
UNTYPED(buchberger32)
UNTYPED(buchberger64)
UNTYPED(needed_by_fibres)
UNTYPED(lift_column16)
UNTYPED(lift_column32)
UNTYPED(lift_column64)
UNTYPED(orbits8)
UNTYPED(orbits16)
UNTYPED(orbits32)
UNTYPED(orbits64)
UNTYPED(pulling_triangulation)
UNTYPED(partial_triangulation)
UNTYPED(cone_volume)
UNTYPED(cone_series)
UNTYPED(parallelepipeds)
UNTYPED(irreducible)
UNTYPED(barvinok)
UNTYPED(fibre_complexes)
UNTYPED(homology)
UNTYPED(round_robin)
UNTYPED(census)
UNTYPED(f4)
UNTYPED(modular_echelon)
UNTYPED(normal_forms)
UNTYPED(remainders)
UNTYPED(fglm)
UNTYPED(univariate)
UNTYPED(schreyer)
UNTYPED(next_layer)
UNTYPED(box_search)
UNTYPED(direct)
UNTYPED(pruned_network)
UNTYPED(tails)
UNTYPED(walk)

static bool untyped_suits_sparse_index(const void *arguments)
{
    return suits_sparse_index(arguments);
}

#define RECORDS(Arguments, Result) fields_of_##Arguments, fields_of_##Result

/* clang-format off */
static const Algorithm algorithms[] = {
    {"products", "matrix product", RECORDS(ProductsArguments, ProductsResult),
     {{ANY_SIZE, untyped_products}}},
    {"sort_rows", "sorting", RECORDS(SortRowsArguments, SortRowsResult),
     {{ANY_SIZE, untyped_sort_rows}}},
    {"hermite", "normal form", RECORDS(HermiteArguments, HermiteResult),
     {{ANY_SIZE, untyped_hermite}}},
    {"diagonal_form", "normal form", RECORDS(DiagonalFormArguments, DiagonalFormResult),
     {{ANY_SIZE, untyped_diagonal_form}}},
    {"simplex", "linear program", RECORDS(SimplexArguments, SimplexResult),
     {{ANY_SIZE, untyped_simplex}}},
    {"widen_grading", "linear program", RECORDS(WidenGradingArguments, WidenGradingArguments),
     {{ANY_SIZE, untyped_widen_grading}}},
    {"extreme_rays", "extreme rays", RECORDS(ExtremeRaysArguments, ExtremeRaysResult),
     {{ANY_SIZE, untyped_extreme_rays}}},
    {"convex_hull", "convex hull", RECORDS(ConvexHullArguments, ConvexHullResult),
     {{ANY_SIZE, untyped_convex_hull}}},
    {"incidences", "incidences", RECORDS(IncidencesArguments, IncidencesResult),
     {{ANY_SIZE, untyped_incidences}}},
    {"shadows", "projection", RECORDS(ShadowsArguments, ShadowsResult),
     {{ANY_SIZE, untyped_shadows}}},
    {"descent", "descent", RECORDS(GradedConeArguments, DescentResult),
     {{ANY_SIZE, untyped_descent}}},
    {"circuits", "circuits", RECORDS(CircuitsArguments, CircuitsResult),
     {{ANY_SIZE, untyped_circuits}}},
    {"lattice_points", "enumeration", RECORDS(LatticePointsArguments, LatticePointsResult),
     {{ANY_SIZE, untyped_lattice_points}}},
    {"buchberger", "Gröbner basis", RECORDS(BuchbergerArguments, BuchbergerResult),
     {{8, untyped_buchberger8, untyped_suits_sparse_index},
      {16, untyped_buchberger16},
      {32, untyped_buchberger32},
      {64, untyped_buchberger64}}},
    {"needed_by_fibres", "minimal generators", RECORDS(NeededByFibresArguments, NeededByFibresResult),
     {{64, untyped_needed_by_fibres}}},
    {"lift_column", "completion", RECORDS(LiftColumnArguments, LiftColumnResult),
     {{16, untyped_lift_column16},
      {32, untyped_lift_column32},
      {64, untyped_lift_column64}}},
    {"orbits", "orbits", RECORDS(OrbitsArguments, OrbitsResult),
     {{8, untyped_orbits8},
      {16, untyped_orbits16},
      {32, untyped_orbits32},
      {64, untyped_orbits64}}},
    {"pulling_triangulation", "triangulation", RECORDS(PullingTriangulationArguments, PullingTriangulationResult),
     {{ANY_SIZE, untyped_pulling_triangulation}}},
    {"partial_triangulation", "triangulation", RECORDS(PartialTriangulationArguments, PartialTriangulationResult),
     {{ANY_SIZE, untyped_partial_triangulation}}},
    {"cone_volume", "triangulation", RECORDS(GradedConeArguments, ConeVolumeResult),
     {{ANY_SIZE, untyped_cone_volume}}},
    {"cone_series", "triangulation", RECORDS(GradedConeArguments, ConeSeriesResult),
     {{ANY_SIZE, untyped_cone_series}}},
    {"parallelepipeds", "parallelepipeds", RECORDS(ParallelepipedsArguments, ParallelepipedsResult),
     {{64, untyped_parallelepipeds}}},
    {"irreducible", "reduction", RECORDS(IrreducibleArguments, IrreducibleResult),
     {{64, untyped_irreducible}}},
    {"barvinok", "signed cones", RECORDS(BarvinokArguments, BarvinokResult),
     {{ANY_SIZE, untyped_barvinok}}},
    {"fibre_complexes", "fibres", RECORDS(FibreComplexesArguments, FibreComplexesResult),
     {{64, untyped_fibre_complexes}}},
    {"homology", "homology", RECORDS(HomologyArguments, HomologyResult),
     {{64, untyped_homology}}},
    {"round_robin", "Apéry set", RECORDS(RoundRobinArguments, RoundRobinResult),
     {{64, untyped_round_robin}}},
    {"census", "semigroups", RECORDS(CensusArguments, CensusResult),
     {{64, untyped_census}}},
    {"f4", "Gröbner basis", RECORDS(F4Arguments, F4Result),
     {{ANY_SIZE, untyped_f4}}},
    {"modular_echelon", "linear algebra", RECORDS(ModularEchelonArguments, ModularEchelonResult),
     {{64, untyped_modular_echelon}}},
    {"normal_forms", "proof over Q", RECORDS(NormalFormsArguments, NormalFormsResult),
     {{64, untyped_normal_forms}}},
    {"remainders", "proof over Q", RECORDS(RemaindersArguments, RemaindersResult),
     {{ANY_SIZE, untyped_remainders}}},
    {"fglm", "change of order", RECORDS(FglmArguments, FglmResult),
     {{ANY_SIZE, untyped_fglm}}},
    {"univariate", "solutions", RECORDS(UnivariateArguments, UnivariateResult),
     {{64, untyped_univariate}}},
    {"schreyer", "resolution", RECORDS(SchreyerArguments, SchreyerResult),
     {{ANY_SIZE, untyped_schreyer}}},
    {"next_layer", "layered graph", RECORDS(NextLayerArguments, NextLayerResult),
     {{64, untyped_next_layer}}},
    {"box_search", "search", RECORDS(BoxSearchArguments, BoxSearchResult),
     {{64, untyped_box_search}}},
    {"direct", "drawing tables", RECORDS(DirectArguments, DirectResult),
     {{64, untyped_direct}}},
    {"pruned_network", "network", RECORDS(PrunedNetworkArguments, PrunedNetworkResult),
     {{64, untyped_pruned_network}}},
    {"tails", "network", RECORDS(TailsArguments, TailsResult),
     {{64, untyped_tails}}},
    {"walk", "walk", RECORDS(WalkArguments, WalkResult),
     {{64, untyped_walk}}},
    {.name = NULL},
};
/* clang-format on */

const Algorithm *all_algorithms(void)
{
    return algorithms;
}
