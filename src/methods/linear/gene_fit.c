#include "src/methods/linear/gene_fit.h"

#include "src/numerics/vector.h"

#include <math.h>

/* A sum of squares below this share of the data's own is rounding error. */
static const double ROUNDING = 1e-24;

static GeneValues gene_values_new(size_t count, Arena *memory) {
    return (GeneValues){ARENA_NEW(memory, double, count), ARENA_NEW(memory, double, count),
                        .version = 1};
}

GeneFit gene_fit_new(const LinearModel *model, SubjectCorrelation correlation, Arena *memory) {
    const Observations *observations = &model->observations;
    return (GeneFit){.model = model,
                     .whitening =
                         whitening_new(observations, model->question.subjects, correlation, memory),
                     .full = least_squares_new(&model->full, observations->count, memory),
                     .precise = ARENA_NEW(memory, double, observations->count)};
}

GeneReader gene_reader_new(const LinearModel *model, const ErrorModel *errors, Arena *memory) {
    size_t count = model->observations.count;
    GeneReader reader = {errors, gene_values_new(count, memory), .first.model = model};
    if (errors->has_trend) {
        reader.weighted =
            (GeneValues){reader.plain.values, ARENA_NEW(memory, double, count), .version = 1};
        reader.first = gene_fit_new(model, (SubjectCorrelation){0}, memory);
    }
    return reader;
}

static void weigh(GeneReader *reader) {
    const LinearModel *model = reader->first.model;
    size_t count = model->observations.count;
    double *roots = reader->weighted.roots;
    gene_fit(&reader->first, &reader->plain);
    for (size_t i = 0; i < count; i++)
        roots[i] = reader->plain.values[i] - reader->first.full.residuals[i] +
                   reader->errors->log_sizes[i];
    broken_line_apply(&reader->errors->trend, roots, count);
    double size = 0;
    for (size_t i = 0; i < count; i++) {
        roots[i] = reader->plain.roots[i] / square(roots[i]);
        size += square(roots[i] * reader->plain.values[i]);
    }
    reader->weighted.size = size;
    reader->weighted.version++;
}

const GeneValues *gene_read(GeneReader *reader, size_t gene) {
    const Observations *observations = &reader->first.model->observations;
    const double *row = dataset_row(observations->data, gene);
    GeneValues *plain = &reader->plain;
    bool changed = false;
    double size = 0;
    for (size_t i = 0; i < observations->count; i++) {
        double value = row[observations->all[i].sample];
        bool present = !isnan(value);
        changed |= present != (plain->roots[i] > 0);
        plain->roots[i] = present;
        plain->values[i] = present ? value : 0;
        size += present ? square(value) : 0;
    }
    plain->size = size;
    plain->version += changed;
    if (!reader->errors->has_trend)
        return plain;
    weigh(reader);
    return &reader->weighted;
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
    fit->squares = !isfinite(gene->size) ? NAN : squares > fit->rounding ? squares : 0;
}

double mean_square(double squares, double df) {
    return df > 0 ? squares / df : NAN;
}
