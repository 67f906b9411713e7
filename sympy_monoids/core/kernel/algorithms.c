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
#include "polynomials/nullspace.h"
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

/* clang-format off */
static const Algorithm algorithms[] = {
    {
        .name = "products",
        .stage = "matrix product",
        .arguments = {
            FIELD(ProductsArguments, vectors),
            FIELD(ProductsArguments, forms),
        },
        .results = {FIELD(ProductsResult, values)},
        .versions = {{ANY_SIZE, untyped_products}},
    },
    {
        .name = "sort_rows",
        .stage = "sorting",
        .arguments = {
            FIELD(SortRowsArguments, rows),
            FIELD(SortRowsArguments, columns),
            FIELD(SortRowsArguments, up_to_sign),
        },
        .results = {FIELD(SortRowsResult, rows)},
        .versions = {{ANY_SIZE, untyped_sort_rows}},
    },
    {
        .name = "hermite",
        .stage = "normal form",
        .arguments = {FIELD(HermiteArguments, rows)},
        .results = {FIELD(HermiteResult, basis)},
        .versions = {{ANY_SIZE, untyped_hermite}},
    },
    {
        .name = "diagonal_form",
        .stage = "normal form",
        .arguments = {
            FIELD(DiagonalFormArguments, rows),
            FIELD(DiagonalFormArguments, count),
            FIELD(DiagonalFormArguments, shrinks),
        },
        .results = {
            FIELD(DiagonalFormResult, tableau),
            FIELD(DiagonalFormResult, pivots),
            FIELD(DiagonalFormResult, minor),
        },
        .versions = {{ANY_SIZE, untyped_diagonal_form}},
    },
    {
        .name = "simplex",
        .stage = "linear program",
        .arguments = {
            FIELD(SimplexArguments, tableau),
            FIELD(SimplexArguments, denominator),
            FIELD(SimplexArguments, basis),
            FIELD(SimplexArguments, width),
        },
        .results = {
            FIELD(SimplexResult, tableau),
            FIELD(SimplexResult, denominator),
            FIELD(SimplexResult, basis),
            FIELD(SimplexResult, is_bounded),
        },
        .versions = {{ANY_SIZE, untyped_simplex}},
    },
    {
        .name = "widen_grading",
        .stage = "linear program",
        .arguments = {
            FIELD(WidenGradingArguments, tableau),
            FIELD(WidenGradingArguments, denominator),
            FIELD(WidenGradingArguments, pivots),
            FIELD(WidenGradingArguments, grading),
        },
        .results = {
            FIELD(WidenGradingResult, tableau),
            FIELD(WidenGradingResult, denominator),
            FIELD(WidenGradingResult, pivots),
            FIELD(WidenGradingResult, grading),
        },
        .versions = {{ANY_SIZE, untyped_widen_grading}},
    },
    {
        .name = "extreme_rays",
        .stage = "extreme rays",
        .arguments = {
            FIELD(ExtremeRaysArguments, rays),
            FIELD(ExtremeRaysArguments, rank),
            FIELD(ExtremeRaysArguments, is_natural),
            FIELD(ExtremeRaysArguments, is_symmetric),
        },
        .results = {FIELD(ExtremeRaysResult, rays)},
        .versions = {{ANY_SIZE, untyped_extreme_rays}},
    },
    {
        .name = "convex_hull",
        .stage = "convex hull",
        .arguments = {
            FIELD(ConvexHullArguments, vectors),
        },
        .results = {
            FIELD(ConvexHullResult, normals),
            FIELD(ConvexHullResult, placed),
        },
        .versions = {{ANY_SIZE, untyped_convex_hull}},
    },
    {
        .name = "incidences",
        .stage = "incidences",
        .arguments = {
            FIELD(IncidencesArguments, vectors),
            FIELD(IncidencesArguments, forms),
        },
        .results = {
            FIELD(IncidencesResult, sets),
        },
        .versions = {{ANY_SIZE, untyped_incidences}},
    },
    {
        .name = "shadows",
        .stage = "projection",
        .arguments = {
            FIELD(ShadowsArguments, generators),
            FIELD(ShadowsArguments, facets),
        },
        .results = {
            FIELD(ShadowsResult, facets),
            FIELD(ShadowsResult, ends),
        },
        .versions = {{ANY_SIZE, untyped_shadows}},
    },
    {
        .name = "descent",
        .stage = "descent",
        .arguments = {
            FIELD(GradedConeArguments, generators),
            FIELD(GradedConeArguments, facets),
            FIELD(GradedConeArguments, degrees),
        },
        .results = {
            FIELD(DescentResult, numerator),
            FIELD(DescentResult, denominator),
        },
        .versions = {{ANY_SIZE, untyped_descent}},
    },
    {
        .name = "circuits",
        .stage = "circuits",
        .arguments = {
            FIELD(CircuitsArguments, matrix),
        },
        .results = {
            FIELD(CircuitsResult, vectors),
        },
        .versions = {{ANY_SIZE, untyped_circuits}},
    },
    {
        .name = "lattice_points",
        .stage = "enumeration",
        .arguments = {
            FIELD(LatticePointsArguments, forms),
            FIELD(LatticePointsArguments, boundaries),
            FIELD(LatticePointsArguments, is_listed),
        },
        .results = {
            FIELD(LatticePointsResult, points),
            FIELD(LatticePointsResult, size),
        },
        .versions = {{ANY_SIZE, untyped_lattice_points}},
    },
    {
        .name = "buchberger",
        .stage = "Gröbner basis",
        .arguments = {
            FIELD(BuchbergerArguments, goal),
            FIELD(BuchbergerArguments, rows),
            FIELD(BuchbergerArguments, is_monomial),
            FIELD(BuchbergerArguments, count),
            FIELD(BuchbergerArguments, order),
            FIELD(BuchbergerArguments, weights),
            FIELD(BuchbergerArguments, graded),
            FIELD(BuchbergerArguments, modulus),
            FIELD(BuchbergerArguments, degrees),
            FIELD(BuchbergerArguments, bound),
        },
        .results = {
            FIELD(BuchbergerResult, rows),
            FIELD(BuchbergerResult, is_monomial),
            FIELD(BuchbergerResult, needed),
        },
        .versions = {
            {8, untyped_buchberger8, untyped_suits_sparse_index},
            {16, untyped_buchberger16},
            {32, untyped_buchberger32},
            {64, untyped_buchberger64},
        },
    },
    {
        .name = "needed_by_fibres",
        .stage = "minimal generators",
        .arguments = {
            FIELD(NeededByFibresArguments, vectors),
            FIELD(NeededByFibresArguments, weights),
        },
        .results = {FIELD(NeededByFibresResult, needed)},
        .versions = {{64, untyped_needed_by_fibres}},
    },
    {
        .name = "lift_column",
        .stage = "completion",
        .arguments = {
            FIELD(LiftColumnArguments, vectors),
            FIELD(LiftColumnArguments, column),
            FIELD(LiftColumnArguments, is_symmetric),
            FIELD(LiftColumnArguments, cap),
        },
        .results = {FIELD(LiftColumnResult, vectors)},
        .versions = {
            {16, untyped_lift_column16},
            {32, untyped_lift_column32},
            {64, untyped_lift_column64},
        },
    },
    {
        .name = "orbits",
        .stage = "orbits",
        .arguments = {
            FIELD(OrbitsArguments, vectors),
            FIELD(OrbitsArguments, permutations),
        },
        .results = {
            FIELD(OrbitsResult, members),
            FIELD(OrbitsResult, starts),
        },
        .versions = {
            {8, untyped_orbits8},
            {16, untyped_orbits16},
            {32, untyped_orbits32},
            {64, untyped_orbits64},
        },
    },
    {
        .name = "pulling_triangulation",
        .stage = "triangulation",
        .arguments = {
            FIELD(PullingTriangulationArguments, generators),
            FIELD(PullingTriangulationArguments, facets),
        },
        .results = {FIELD(PullingTriangulationResult, simplices)},
        .versions = {{ANY_SIZE, untyped_pulling_triangulation}},
    },
    {
        .name = "partial_triangulation",
        .stage = "triangulation",
        .arguments = {
            FIELD(PartialTriangulationArguments, forms),
            FIELD(PartialTriangulationArguments, count),
        },
        .results = {
            FIELD(PartialTriangulationResult, forms),
            FIELD(PartialTriangulationResult, simplices),
        },
        .versions = {{ANY_SIZE, untyped_partial_triangulation}},
    },
    {
        .name = "cone_volume",
        .stage = "triangulation",
        .arguments = {
            FIELD(GradedConeArguments, generators),
            FIELD(GradedConeArguments, facets),
            FIELD(GradedConeArguments, degrees),
        },
        .results = {
            FIELD(ConeVolumeResult, degrees),
            FIELD(ConeVolumeResult, volumes),
        },
        .versions = {{ANY_SIZE, untyped_cone_volume}},
    },
    {
        .name = "cone_series",
        .stage = "triangulation",
        .arguments = {
            FIELD(GradedConeArguments, generators),
            FIELD(GradedConeArguments, facets),
            FIELD(GradedConeArguments, degrees),
        },
        .results = {
            FIELD(ConeSeriesResult, degrees),
            FIELD(ConeSeriesResult, exponents),
            FIELD(ConeSeriesResult, coefficients),
        },
        .versions = {{ANY_SIZE, untyped_cone_series}},
    },
    {
        .name = "parallelepipeds",
        .stage = "parallelepipeds",
        .arguments = {
            FIELD(ParallelepipedsArguments, vectors),
            FIELD(ParallelepipedsArguments, simplices),
        },
        .results = {
            FIELD(ParallelepipedsResult, points),
            FIELD(ParallelepipedsResult, too_large),
        },
        .versions = {{64, untyped_parallelepipeds}},
    },
    {
        .name = "irreducible",
        .stage = "reduction",
        .arguments = {
            FIELD(IrreducibleArguments, points),
            FIELD(IrreducibleArguments, facets),
        },
        .results = {FIELD(IrreducibleResult, points)},
        .versions = {{64, untyped_irreducible}},
    },
    {
        .name = "barvinok",
        .stage = "signed cones",
        .arguments = {
            FIELD(BarvinokArguments, forms),
            FIELD(BarvinokArguments, constants),
            FIELD(BarvinokArguments, signs),
            FIELD(BarvinokArguments, vertices),
            FIELD(BarvinokArguments, cones),
            FIELD(BarvinokArguments, direction),
            FIELD(BarvinokArguments, largest_index),
            FIELD(BarvinokArguments, primes),
            FIELD(BarvinokArguments, logarithms),
            FIELD(BarvinokArguments, reciprocals),
            FIELD(BarvinokArguments, inverse_factorials),
        },
        .results = {
            FIELD(BarvinokResult, is_generic),
            FIELD(BarvinokResult, sums),
            FIELD(BarvinokResult, too_large),
        },
        .versions = {{ANY_SIZE, untyped_barvinok}},
    },
    {
        .name = "fibre_complexes",
        .stage = "fibres",
        .arguments = {
            FIELD(FibreComplexesArguments, basis),
            FIELD(FibreComplexesArguments, terms),
        },
        .results = {
            FIELD(FibreComplexesResult, facets),
            FIELD(FibreComplexesResult, ends),
        },
        .versions = {{64, untyped_fibre_complexes}},
    },
    {
        .name = "homology",
        .stage = "homology",
        .arguments = {
            FIELD(HomologyArguments, faces),
            FIELD(HomologyArguments, ends),
            FIELD(HomologyArguments, wanted_sizes),
            FIELD(HomologyArguments, characteristic),
        },
        .results = {
            FIELD(HomologyResult, ranks),
            FIELD(HomologyResult, too_large),
        },
        .versions = {{64, untyped_homology}},
    },
    {
        .name = "round_robin",
        .stage = "Apéry set",
        .arguments = {
            FIELD(RoundRobinArguments, generators),
            FIELD(RoundRobinArguments, modulus),
        },
        .results = {
            FIELD(RoundRobinResult, table),
            FIELD(RoundRobinResult, needed),
        },
        .versions = {{64, untyped_round_robin}},
    },
    {
        .name = "census",
        .stage = "semigroups",
        .arguments = {
            FIELD(CensusArguments, top),
            FIELD(CensusArguments, has_top),
            FIELD(CensusArguments, genus),
            FIELD(CensusArguments, prefixes),
            FIELD(CensusArguments, is_whole),
        },
        .results = {FIELD(CensusResult, size)},
        .versions = {{64, untyped_census}},
    },
    {
        .name = "f4",
        .stage = "Gröbner basis",
        .arguments = {
            FIELD(F4Arguments, exponents),
            FIELD(F4Arguments, coefficients),
            FIELD(F4Arguments, ends),
            FIELD(F4Arguments, order),
            FIELD(F4Arguments, max_degree),
            FIELD(F4Arguments, numerator),
            FIELD(F4Arguments, eliminated),
            FIELD(F4Arguments, primes),
            FIELD(F4Arguments, trace),
        },
        .results = {
            FIELD(F4Result, exponents),
            FIELD(F4Result, residues),
            FIELD(F4Result, ends),
            FIELD(F4Result, unlucky),
            FIELD(F4Result, trace),
            FIELD(F4Result, needed),
        },
        .versions = {{64, untyped_f4}},
    },
    {
        .name = "modular_echelon",
        .stage = "linear algebra",
        .arguments = {
            FIELD(ModularEchelonArguments, columns),
            FIELD(ModularEchelonArguments, coefficients),
            FIELD(ModularEchelonArguments, ends),
            FIELD(ModularEchelonArguments, width),
            FIELD(ModularEchelonArguments, primes),
        },
        .results = {
            FIELD(ModularEchelonResult, columns),
            FIELD(ModularEchelonResult, residues),
            FIELD(ModularEchelonResult, ends),
            FIELD(ModularEchelonResult, unlucky),
            FIELD(ModularEchelonResult, useful),
        },
        .versions = {{64, untyped_modular_echelon}},
    },
    {
        .name = "normal_forms",
        .stage = "proof over Q",
        .arguments = {
            FIELD(NormalFormsArguments, exponents),
            FIELD(NormalFormsArguments, coefficients),
            FIELD(NormalFormsArguments, ends),
            FIELD(NormalFormsArguments, basis_size),
            FIELD(NormalFormsArguments, order),
            FIELD(NormalFormsArguments, max_degree),
            FIELD(NormalFormsArguments, primes),
            FIELD(NormalFormsArguments, denominator),
            FIELD(NormalFormsArguments, half),
            FIELD(NormalFormsArguments, small_primes),
            FIELD(NormalFormsArguments, seed),
        },
        .results = {
            FIELD(NormalFormsResult, all_vanish),
            FIELD(NormalFormsResult, all_small),
            FIELD(NormalFormsResult, sample),
        },
        .versions = {{64, untyped_normal_forms}},
    },
    {
        .name = "next_layer",
        .stage = "layered graph",
        .arguments = {
            FIELD(NextLayerArguments, states),
            FIELD(NextLayerArguments, slots),
            FIELD(NextLayerArguments, kept),
            FIELD(NextLayerArguments, largest),
            FIELD(NextLayerArguments, room),
        },
        .results = {
            FIELD(NextLayerResult, fits),
            FIELD(NextLayerResult, states),
            FIELD(NextLayerResult, firsts),
            FIELD(NextLayerResult, ends),
            FIELD(NextLayerResult, targets),
        },
        .versions = {{64, untyped_next_layer}},
    },
    {
        .name = "box_search",
        .stage = "search",
        .arguments = {
            FIELD(BoxSearchArguments, columns),
            FIELD(BoxSearchArguments, coefficients),
            FIELD(BoxSearchArguments, ends),
            FIELD(BoxSearchArguments, bounds),
            FIELD(BoxSearchArguments, lows),
            FIELD(BoxSearchArguments, highs),
            FIELD(BoxSearchArguments, most),
        },
        .results = {
            FIELD(BoxSearchResult, points),
        },
        .versions = {{64, untyped_box_search}},
    },
    {
        .name = "direct",
        .stage = "drawing tables",
        .arguments = {
            FIELD(DirectArguments, start),
            FIELD(DirectArguments, shapes),
            FIELD(DirectArguments, rows),
            FIELD(DirectArguments, column_totals),
            FIELD(DirectArguments, fitted),
            FIELD(DirectArguments, statistic),
            FIELD(DirectArguments, cap),
            FIELD(DirectArguments, unit),
            FIELD(DirectArguments, size),
            FIELD(DirectArguments, seed),
            FIELD(DirectArguments, keeps),
        },
        .results = {
            FIELD(DirectResult, scores),
            FIELD(DirectResult, tables),
        },
        .versions = {{64, untyped_direct}},
    },
    {
        .name = "pruned_network",
        .stage = "network",
        .arguments = {
            FIELD(PrunedNetworkArguments, row_totals),
            FIELD(PrunedNetworkArguments, column_totals),
            FIELD(PrunedNetworkArguments, is_tied),
            FIELD(PrunedNetworkArguments, costs),
            FIELD(PrunedNetworkArguments, rests),
            FIELD(PrunedNetworkArguments, limit),
            FIELD(PrunedNetworkArguments, room),
        },
        .results = {
            FIELD(PrunedNetworkResult, fits),
            FIELD(PrunedNetworkResult, heights),
            FIELD(PrunedNetworkResult, firsts),
            FIELD(PrunedNetworkResult, ends),
            FIELD(PrunedNetworkResult, targets),
            FIELD(PrunedNetworkResult, kept),
            FIELD(PrunedNetworkResult, dropped),
        },
        .versions = {{64, untyped_pruned_network}},
    },
    {
        .name = "tails",
        .stage = "network",
        .arguments = {
            FIELD(TailsArguments, heights),
            FIELD(TailsArguments, firsts),
            FIELD(TailsArguments, ends),
            FIELD(TailsArguments, targets),
            FIELD(TailsArguments, factors),
            FIELD(TailsArguments, parts),
            FIELD(TailsArguments, fractions),
            FIELD(TailsArguments, exponents),
            FIELD(TailsArguments, threshold),
            FIELD(TailsArguments, margin),
            FIELD(TailsArguments, effort),
        },
        .results = {
            FIELD(TailsResult, fits),
            FIELD(TailsResult, extreme),
            FIELD(TailsResult, doubtful),
        },
        .versions = {{64, untyped_tails}},
    },
    {
        .name = "walk",
        .stage = "walk",
        .arguments = {
            FIELD(WalkArguments, start),
            FIELD(WalkArguments, moves),
            FIELD(WalkArguments, reaches),
            FIELD(WalkArguments, fitted),
            FIELD(WalkArguments, statistic),
            FIELD(WalkArguments, cap),
            FIELD(WalkArguments, unit),
            FIELD(WalkArguments, threshold),
            FIELD(WalkArguments, batches),
            FIELD(WalkArguments, length),
            FIELD(WalkArguments, seed),
            FIELD(WalkArguments, keeps),
            FIELD(WalkArguments, restarts),
        },
        .results = {
            FIELD(WalkResult, hits),
            FIELD(WalkResult, last_scores),
            FIELD(WalkResult, total_scores),
            FIELD(WalkResult, tables),
        },
        .versions = {{64, untyped_walk}},
    },
    {.name = NULL},
};
/* clang-format on */

const Algorithm *all_algorithms(void)
{
    return algorithms;
}
