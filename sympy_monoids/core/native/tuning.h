/* The thresholds that decide speed, and never a result.
 *
 * `python -m tests.benchmarks.native --thresholds` builds the C extension with half and with twice
 * each value, and times the workloads that depend on it. The line above each value has those two
 * times over the usual one, as geometric means on a shared machine with two cores. There a
 * difference of a tenth is noise.
 */

#ifndef NATIVE_TUNING_H
#define NATIVE_TUNING_H

/* An index keeps entries below 2^this exact. More bits spare checks of false candidates; fewer save
 * memory, and time when a vector is added. */
/* Halved: 0.99. Doubled: 0.98. */
#define INDEX_EXACT_BITS 6

/* A leaf of a trie is split at this size. Larger leaves are scanned quickly, but skip less. */
/* Halved: 0.97. Doubled: 0.90. */
#define TRIE_LEAF_SIZE 64

/* From so many variables on, the sparse index for pairs beats the dense one. */
/* Halved: 1.06. Doubled: 1.40. */
#define FEWEST_SPARSE_COLUMNS 24

/* The terms of a batch with the sparse index take about twice this. Larger batches share better
 * between threads and fill whole groups; smaller ones stay in the cache, and use new rules sooner.
 */
/* Halved: 0.97. Doubled: 0.98. */
#define SPARSE_BATCH_BYTES 262144

/* The jobs in a batch with the dense index, once threads share them. The trade is the same. */
/* Halved: 1.05. Doubled: 1.01. */
#define DENSE_BATCH 512

/* With fewer rules, a reduction is too quick to be worth a batch. */
/* Halved: 1.05. Doubled: 1.05. */
#define FEWEST_RULES_FOR_THREADS 2000

/* The most jobs in a batch without a grading, where a new rule may make much of a batch needless.
 */
/* Halved: 0.99. Doubled: 0.93. */
#define UNGRADED_BATCH 128

/* Pairs may wait until one rule in so many lacks them. Waiting fills groups, but delays new rules.
 */
/* Halved: 0.97. Doubled: 0.94. */
#define RULES_PER_UNPAIRED_RULE 64

/* A fibre with more terms is left to Buchberger's algorithm, which needs no search. Searches grow
 * by factors of 16. At most 65535. */
/* Halved: 1.02. Doubled: 1.02. */
#define LARGEST_SEARCHED_FIBRE 4096

/* In lifting, the vectors that each thread gets in a batch. More need less waiting; but within a
 * batch, one sum may be found several times. */
/* Halved: 1.01. Doubled: 1.04. */
#define SUMMANDS_PER_THREAD 128

/* A node of a bit pattern tree with so many supports is a leaf. The trade is as for the trie. */
/* Halved: 1.07. Doubled: 1.02. */
#define PATTERN_LEAF_SIZE 24

/* So many supports choose the bit that splits a node. More give an evener tree, at a higher cost.
 */
/* Halved: 1.04. Doubled: 1.10. */
#define PATTERN_SAMPLES 30

/* For fewer queries, scanning all supports each time costs less than building a tree. */
/* Halved: 1.00. Doubled: 0.92. */
#define FEWEST_PATTERN_QUERIES 128

/* Even one ray may need a witness against each ray below. From so many on, a tree finds those. */
/* Halved: 0.93. Doubled: 0.88. */
#define MOST_SCANNED_WITNESSES 2048

/* Vectors count as in general position while a hull makes so many facets for each that it extends.
 * Fewer risk a bad order for a degenerate polytope; more risk placing many inner points. */
/* Halved: 0.93. Doubled: 0.96. */
#define CREATED_PER_EXTENDED 16

/* So many facets are counted in advance, so that an early coincidence does not decide that. */
/* Halved: 1.07. Doubled: 1.15. */
#define FACETS_BEFORE_JUDGING 256

/* So many rays choose the next column to cut. The trade is the same. */
/* Halved: 1.09. Doubled: 1.01. */
#define RAYS_SAMPLED 4096

/* So many of the lowest elements of a parallelepiped sieve the others. More let fewer through, but
 * each one that passes is compared with all. */
/* Halved: 1.00. Doubled: 1.00. */
#define LOWEST_KEPT 12

/* A simplex of less volume is listed as it is: subdividing would cost more in pivots. */
/* Halved: 1.01. Doubled: 0.97. */
#define SMALLEST_SUBDIVIDED 512

/* One element in so many is tried for a subdivision. More trials find lower points, but are lost if
 * none is low enough. */
/* Halved: 1.06. Doubled: 0.98. */
#define VOLUME_PER_SAMPLE 16

/* But no more are tried than this, since a huge simplex gains from almost any low point. */
/* Halved: 0.99. Doubled: 0.98. */
#define MOST_SAMPLES 262144

/* Each facet has so many sets of reducers. More rule out more, and take longer to build. */
/* Halved: 1.09. Doubled: 1.01. */
#define REDUCER_QUANTILES 32

#endif
