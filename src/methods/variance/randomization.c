#include "src/methods/variance/randomization.h"

#include "src/base/parallel.h"
#include "src/numerics/vector.h"

#include <math.h>
#include <string.h>

enum { GROUP = 8, PATTERNS = 1 << GROUP, GROUPS_A_WORD = 64 / GROUP, LANES = 8 };
enum { MAX_WORDS = RANDOMIZATION_MAX_FLIPPED / 64, DRAWS_BETWEEN_LOOKS = 16 };
/* The observed arrangement must count as a tie with itself, whatever the order of its sum. */
static const double TIE = 1e-10;
/* Pinelis 1994: random signs reach r × the sum of squared lengths with probability at most
 * 2 exp(−r/2). Beyond this r no draw will, so none is made. */
static const double UNREACHABLE = 80;

/* Every signed sum of each group of 8 vectors, so that a draw adds one row for 8 genes. Rows are
 * padded to whole LANES, which the compiler keeps in registers. */
typedef struct {
    size_t groups, stride;
    double *rows;
} SignTable;

static void fill_table(const Randomization *test, const SignTable *table) {
    size_t stride = table->stride;
    for (size_t group = 0; group < table->groups; group++) {
        double *rows = table->rows + group * PATTERNS * stride;
        for (size_t bit = 0; bit < GROUP; bit++) {
            size_t item = group * GROUP + bit, filled = (size_t)1 << bit;
            memcpy(rows + filled * stride, rows, filled * stride * sizeof *rows);
            for (size_t row = 0; item < test->flipped_count && row < 2 * filled; row++)
                add_scaled(rows + row * stride, test->flipped + item * test->size,
                           row < filled ? 1 : -1, test->size);
        }
    }
}

/* A set bit of `signs` flips its vector. */
static inline double squared_length(const SignTable *table, const uint64_t *signs,
                                    const double *start) {
    double length = 0;
    for (size_t lane = 0; lane < table->stride; lane += LANES) {
        double sum[LANES];
        memcpy(sum, start + lane, sizeof sum);
        for (size_t group = 0; group < table->groups; group++) {
            size_t pattern =
                (signs[group / GROUPS_A_WORD] >> (group % GROUPS_A_WORD * GROUP)) % PATTERNS;
            const double *row = table->rows + (group * PATTERNS + pattern) * table->stride + lane;
#pragma GCC unroll 8
            for (size_t j = 0; j < LANES; j++)
                sum[j] += row[j];
        }
        length += ((square(sum[0]) + square(sum[2])) + (square(sum[4]) + square(sum[6]))) +
                  ((square(sum[1]) + square(sum[3])) + (square(sum[5]) + square(sum[7])));
    }
    return length;
}

/* The fixed vector plus `chosen` of the shuffled ones: at random, or without `random` the first. */
static void choose(const Randomization *test, size_t *order, Random *random, double *start) {
    memcpy(start, test->fixed, sizeof test->fixed);
    for (size_t i = 0; i < min_size(test->chosen, test->shuffled_count); i++) {
        size_t other = random ? i + random_bits(random) % (test->shuffled_count - i) : i;
        size_t item = order[other];
        order[other] = order[i];
        order[i] = item;
        add_scaled(start, test->shuffled + item * test->size, 1, test->size);
    }
}

/* With nothing shuffled the fixed vector is 0, so opposite patterns tie and half of them do. */
static double distinct_patterns(const Randomization *test) {
    return test->shuffled_count > 0 ? INFINITY : exp2((double)test->flipped_count - 1);
}

double randomization_least_p(const Randomization *test, size_t draws) {
    return 1 / fmin(distinct_patterns(test), (double)draws + 1);
}

bool randomization_p(const Randomization *test, DrawLimits draws, Random *random, const Job *job,
                     double *p) {
    _Static_assert(SPLINE_MAX_BASIS % LANES == 0, "vectors must be whole lanes");
    AUTO_ARENA Arena scratch = {0};
    SignTable table = {chunk_count(test->flipped_count, GROUP),
                       chunk_count(test->size, LANES) * LANES, NULL};
    table.rows = arena_alloc(&scratch, table.groups * PATTERNS, table.stride * sizeof(double));
    size_t *order = ARENA_NEW(&scratch, size_t, test->shuffled_count);
    if (scratch.failed)
        return false;
    for (size_t i = 0; i < test->shuffled_count; i++)
        order[i] = i;
    double start[SPLINE_MAX_BASIS], sum[SPLINE_MAX_BASIS];
    choose(test, order, NULL, start);
    memcpy(sum, start, sizeof sum);
    for (size_t i = 0; i < test->flipped_count; i++)
        add_scaled(sum, test->flipped + i * test->size, 1, test->size);
    double squares = dot(test->flipped, test->flipped, test->flipped_count * test->size);
    double observed = dot(sum, sum, test->size) * (1 - TIE);
    *p = randomization_least_p(test, draws.most);
    if (test->shuffled_count == 0 && observed > UNREACHABLE * squares && squares > 0)
        return true;

    fill_table(test, &table);
    bool exact = distinct_patterns(test) <= (double)draws.most + 1;
    size_t others = exact ? (size_t)distinct_patterns(test) - 1 : draws.most, reached = 0;
    size_t words = chunk_count(table.groups, GROUPS_A_WORD);
    uint64_t signs[MAX_WORDS] = {0};
    for (size_t draw = 1; draw <= others; draw++) {
        if (draw % DRAWS_BETWEEN_LOOKS == 0 && job && atomic_load(&job->cancelled))
            break;
        for (size_t word = 0; word < words; word++)
            signs[word] = exact ? draw : random_bits(random);
        if (test->chosen > 0)
            choose(test, order, random, start);
        reached += squared_length(&table, signs, start) >= observed;
        if (!exact && draws.enough > 0 && reached == draws.enough) {
            *p = (double)reached / (double)draw;
            return true;
        }
    }
    *p = (double)(reached + 1) / (double)(others + 1);
    return true;
}
