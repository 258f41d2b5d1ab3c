#include "src/simulation/responses.h"

#include "src/simulation/set_model.h"

/* For each shape, the genes that go up and those that go down. */
static const char *const CLASS_NAMES[2 * SHAPE_COUNT] = {
    "early induction",   "early repression",   "late induction",    "late repression",
    "lasting induction", "lasting repression", "gradual induction", "gradual repression"};

double response_at(ResponseShape shape, double course) {
    if (shape == PLATEAU)
        return 1 - exp(-8 * course);
    if (shape == RAMP)
        return course;
    double x = course / (shape == EARLY_PULSE ? 0.13 : 0.4);
    return pow(x * exp(1 - x), 2);
}

size_t response_class(ResponseShape shape, double amplitude) {
    return amplitude == 0 ? NO_INDEX : 2 * (size_t)shape + (amplitude < 0);
}

bool simulation_add_symbols(Simulation *simulation, Context *context) {
    Table *table = &simulation->table;
    Annotation *symbols = ALLOCATE(context, Annotation, 1);
    const char **values = ALLOCATE(context, const char *, table->gene_count);
    if (!allocated(context, NULL))
        return false;
    *symbols = (Annotation){"symbol", values};
    table->symbols = table->annotations = symbols;
    table->annotation_count = 1;
    return true;
}

const char *draw_symbol(size_t gene, gsl_rng *rng, Arena *memory) {
    static const char letters[] = "bcdghlmprstv";
    enum { LETTERS = sizeof letters - 1, STEMS = LETTERS * LETTERS * LETTERS, COPRIME = 1069 };
    size_t stem = (gene + 1) % STEMS * COPRIME % STEMS;
    size_t number = 1 + gene / STEMS * 9 + gsl_rng_uniform_int(rng, 9);
    return arena_printf(memory, "%c%c%c%zu", letters[stem % LETTERS],
                        letters[stem / LETTERS % LETTERS], letters[stem / LETTERS / LETTERS],
                        number);
}

bool simulate_response_sets(const size_t *classes, uint64_t seed, Simulation *simulation,
                            Context *context) {
    return simulate_sets((GeneClasses){CLASS_NAMES, COUNT_OF(CLASS_NAMES), classes}, seed,
                         simulation, context);
}
