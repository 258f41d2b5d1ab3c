#include "src/methods/linear/gene_fit.h"

#include "src/numerics/vector.h"

#include <math.h>

/* A sum of squares below this share of the data's own is rounding error. */
static const double ROUNDING = 1e-24;

GeneFit gene_fit_new(const LinearModel *model, SubjectCorrelation correlation, Arena *memory) {
    const Observations *observations = &model->observations;
    return (GeneFit){.model = model,
                     .whitening = whitening_new(observations, model->subjects, correlation, memory),
                     .full = least_squares_new(&model->full, observations->count, memory),
                     .precise = ARENA_NEW(memory, double, observations->count)};
}

GeneReader gene_reader_new(const LinearModel *model, const ValueMatrix *matrix, const double *roots,
                           Arena *memory) {
    size_t count = model->observations.count;
    double *is_present = ARENA_NEW(memory, double, count);
    return (GeneReader){&model->observations,
                        matrix,
                        roots,
                        is_present,
                        false,
                        (GeneValues){ARENA_NEW(memory, double, count), is_present, .version = 1}};
}

/* Most genes have every value, so that is tried first; the size is NaN where one is missing. */
static double gather(const Observations *observations, const double *row, const double *roots,
                     double *values) {
    double size = 0;
    const Observation *all = observations->all;
    if (roots) {
        for (size_t i = 0; i < observations->count; i++)
            size += square(roots[i] * (values[i] = row[all[i].sample]));
        return size;
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < observations->count; i++)
        size += square(values[i] = row[all[i].sample]);
    return size;
}

/* Sets the missing values to 0, and returns whether they are others than the last gene's. */
static bool mark_missing(GeneReader *reader) {
    GeneValues *gene = &reader->gene;
    bool changed = false;
    gene->size = 0;
    for (size_t i = 0; i < reader->observations->count; i++) {
        bool present = !isnan(gene->values[i]);
        changed |= present != (reader->is_present[i] > 0);
        reader->is_present[i] = present;
        gene->values[i] = present ? gene->values[i] : 0;
        gene->size += square(gene->roots[i] * gene->values[i]);
    }
    return changed;
}

const GeneValues *gene_read(GeneReader *reader, size_t gene) {
    GeneValues *read = &reader->gene;
    const double *roots = reader->all_roots;
    if (roots)
        read->roots = roots += gene * reader->observations->count;
    read->size =
        gather(reader->observations, matrix_row(reader->matrix, gene), roots, read->values);
    bool is_complete = !isnan(read->size);
    bool changed = !(is_complete && reader->was_complete) && mark_missing(reader);
    reader->was_complete = is_complete;
    read->version += changed || roots;
    return read;
}

bool gene_factor(GeneFit *fit, const GeneValues *gene) {
    if (fit->version == gene->version)
        return false;
    whitening_prepare(&fit->whitening, gene->roots);
    least_squares_factor(&fit->full, &fit->whitening);
    fit->version = gene->version;
    fit->df = (double)fit->whitening.df - (double)fit->full.rank;
    return true;
}

void gene_fit(GeneFit *fit, const GeneValues *gene) {
    gene_factor(fit, gene);
    apply_precision(&fit->whitening, gene->values, fit->precise);
    double squares = least_squares_solve(&fit->full, &fit->whitening, gene->values, fit->precise);
    fit->rounding = ROUNDING * gene->size;
    fit->squares = beyond_rounding(squares, fit->rounding);
}

double mean_square(double squares, double df) {
    return df > 0 ? squares / df : NAN;
}
