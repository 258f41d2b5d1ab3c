#include "src/methods/subjects/likeness.h"

#include "src/methods/quality/sketch.h"
#include "src/numerics/vector.h"

/* Many samples need fewer genes, since each label then has many pairs. */
enum { MOST_PRODUCTS = 80 * 1000 * 1000, FEWEST_GENES = 200 };
static const double ROUNDING = 1e-9;

/* What is taken out of a vector that has a number for each sample. */
typedef struct {
    size_t count;
    size_t *cell_of;      /* the first sample with the same condition and time */
    double *sums, *sizes; /* room, by that sample */
    double *basis;        /* orthonormal rows: the covariates' terms, less their cells' means */
    size_t rank;
} Fitted;

/* Leaves 0 where a value is missing, and returns the squared length. */
static double leave_residuals(const Fitted *fitted, double *vector) {
    size_t count = fitted->count;
    for (size_t i = 0; i < count; i++)
        fitted->sums[i] = fitted->sizes[i] = 0;
    for (size_t i = 0; i < count; i++) {
        fitted->sums[fitted->cell_of[i]] += isnan(vector[i]) ? 0 : vector[i];
        fitted->sizes[fitted->cell_of[i]] += !isnan(vector[i]);
    }
    for (size_t i = 0; i < count; i++) {
        size_t cell = fitted->cell_of[i];
        vector[i] = isnan(vector[i]) ? 0 : vector[i] - fitted->sums[cell] / fitted->sizes[cell];
    }
    for (const double *row = fitted->basis; row < fitted->basis + fitted->rank * count;
         row += count)
        add_scaled(vector, row, -dot(row, vector, count), count);
    return dot(vector, vector, count);
}

/* Makes it a residual of length 1; false, and all zeros, where nothing but rounding is left. */
static bool normalise(const Fitted *fitted, double *vector) {
    double before = 0;
    for (size_t i = 0; i < fitted->count; i++)
        before += isnan(vector[i]) ? 0 : square(vector[i]);
    double squares = leave_residuals(fitted, vector);
    bool is_left = squares > square(ROUNDING) * before;
    for (size_t i = 0; i < fitted->count; i++)
        vector[i] = is_left ? vector[i] / sqrt(squares) : 0;
    return is_left;
}

static bool add_covariate(Fitted *fitted, const Covariate *covariate, const size_t *samples,
                          Context *context) {
    size_t terms = covariate->term_count, count = fitted->count;
    double *rows = ALLOCATE(context, double, (count * terms));
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < count; i++)
        covariate_fill(covariate, samples[i], rows + i * terms);
    for (size_t term = 0; term < terms && fitted->rank < count; term++) {
        double *next = fitted->basis + fitted->rank * count;
        for (size_t i = 0; i < count; i++)
            next[i] = rows[i * terms + term];
        fitted->rank += normalise(fitted, next);
    }
    return true;
}

static bool find_fitted(const Dataset *data, const size_t *samples, size_t count,
                        Adjustment adjustment, Fitted *fitted, Context *context) {
    *fitted = (Fitted){count, ALLOCATE(context, size_t, count), ALLOCATE(context, double, count),
                       ALLOCATE(context, double, count),
                       .basis = ALLOCATE(context, double, (adjustment.count ? count * count : 1))};
    Observations observations = {
        .data = data, .count = count, .all = ALLOCATE(context, Observation, count)};
    if (!allocated(context, NULL))
        return false;
    for (size_t i = 0; i < count; i++) {
        const Sample *own = &data->samples[samples[i]];
        size_t *first = &fitted->cell_of[i];
        while (data->samples[samples[*first]].condition != own->condition ||
               data->samples[samples[*first]].time != own->time)
            ++*first;
        observations.all[i] = (Observation){samples[i], own->condition, own->time, i};
    }
    for (size_t c = 0; c < adjustment.count; c++) {
        Covariate covariate;
        const Doubt *obstacle;
        if (!covariate_build(&observations, adjustment.columns[c], &covariate, &obstacle,
                             context) ||
            (!obstacle && !add_covariate(fitted, &covariate, samples, context)))
            return false;
    }
    return true;
}

/* Turns the products below the diagonal into cosines, and adds `sign` times each to the total. */
static void add_cosines(const Fitted *fitted, const double *products, double sign, double *total) {
    size_t count = fitted->count;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < i; j++) {
            double one = products[i * count + i], other = products[j * count + j];
            if (fitted->cell_of[i] != fitted->cell_of[j] && fmin(one, other) > ROUNDING)
                total[j * count + i] = total[i * count + j] +=
                    sign * products[i * count + j] / sqrt(one * other);
        }
    }
}

bool likeness_measure(const Dataset *data, const size_t *samples, size_t count,
                      Adjustment adjustment, Likeness *likeness, Context *context) {
    AUTO_CONTEXT Context work = {.job = context->job};
    *likeness = (Likeness){count, samples, ALLOCATE(context, double, (count * count))};
    double *products = ALLOCATE(&work, double, (count * count));
    double *vector = ALLOCATE(&work, double, count);
    Sketch sketch;
    Fitted fitted;
    if (!allocated(context, &work.memory))
        return false;
    if (!sketch_build(data, &sketch, &work) ||
        !find_fitted(data, samples, count, adjustment, &fitted, &work))
        return fail_like(context, &work);
    size_t genes =
        min_size(sketch.gene_count, max_size(MOST_PRODUCTS / (count * count + 1), FEWEST_GENES));
    for (size_t g = 0; g < genes; g++) {
        for (size_t i = 0; i < count; i++)
            vector[i] = sketch_row(&sketch, samples[i])[g * sketch.gene_count / genes];
        if (normalise(&fitted, vector))
            for (size_t i = 0; i < count; i++)
                add_scaled(products + i * count, vector, vector[i], i + 1);
        if (g % 64 == 0 && !report_progress(context, g, genes))
            return false;
    }
    add_cosines(&fitted, products, 1, likeness->correlations);
    /* Taking out a batch makes its samples unlike, which would favour labels that cut across it. */
    for (size_t i = 0; i < count && fitted.rank > 0; i++) {
        double *row = products + i * count;
        for (size_t j = 0; j < count; j++)
            row[j] = i == j;
        leave_residuals(&fitted, row);
    }
    if (fitted.rank > 0)
        add_cosines(&fitted, products, -1, likeness->correlations);
    return true;
}
