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
    return (GeneReader){&model->observations, matrix, roots, is_present,
                        (GeneValues){ARENA_NEW(memory, double, count), is_present, .version = 1}};
}

static void read_weighted(GeneReader *reader, const double *row, const double *roots) {
    const Observations *observations = reader->observations;
    GeneValues *gene = &reader->gene;
    double size = 0;
    for (size_t i = 0; i < observations->count; i++) {
        double value = row[observations->all[i].sample];
        gene->values[i] = isnan(value) ? 0 : value;
        size += square(roots[i] * gene->values[i]);
    }
    *gene = (GeneValues){gene->values, roots, gene->version + 1, size};
}

static void read_plain(GeneReader *reader, const double *row) {
    const Observations *observations = reader->observations;
    GeneValues *gene = &reader->gene;
    bool changed = false;
    double size = 0;
    for (size_t i = 0; i < observations->count; i++) {
        double value = row[observations->all[i].sample];
        bool present = !isnan(value);
        changed |= present != (reader->is_present[i] > 0);
        reader->is_present[i] = present;
        gene->values[i] = present ? value : 0;
        size += present ? square(value) : 0;
    }
    gene->size = size;
    gene->version += changed;
}

const GeneValues *gene_read(GeneReader *reader, size_t gene) {
    const double *row = matrix_row(reader->matrix, gene);
    if (reader->all_roots)
        read_weighted(reader, row, reader->all_roots + gene * reader->observations->count);
    else
        read_plain(reader, row);
    return &reader->gene;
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
    fit->squares = beyond_rounding(squares, gene);
}

double beyond_rounding(double squares, const GeneValues *gene) {
    return !isfinite(gene->size) ? NAN : squares > ROUNDING * gene->size ? squares : 0;
}

double mean_square(double squares, double df) {
    return df > 0 ? squares / df : NAN;
}
