#include "src/simulation/set_model.h"

#include "src/numerics/random.h"

#include <math.h>

enum { RANDOM_SETS = 60, SMALLEST_SET = 10, LARGEST_SET = 120, STRAYS = 15, SET_STREAM = 1 };

/* The chance that a gene is in its class's set, if it truly changes and if not. A set aims at no
 * more than MOST_DRAWN of either. */
static const double IF_CHANGED = 0.7, IF_UNCHANGED = 0.2, MOST_DRAWN = 100;

static double chance_of(double usual, size_t candidates) {
    return fmin(usual, MOST_DRAWN / (double)max_size(candidates, 1));
}

/* A class past the last has no genes, so its set is drawn wholly at random. */
static bool draw_members(GeneClasses classes, size_t class, double strays, gsl_rng *rng,
                         Simulation *simulation, NamedSet *set, Context *context) {
    size_t genes = simulation->table.gene_count, counts[2] = {0};
    for (size_t gene = 0; gene < genes; gene++)
        counts[simulation->changed[gene]] += classes.of_gene[gene] == class;
    double chances[2] = {chance_of(IF_UNCHANGED, counts[0]), chance_of(IF_CHANGED, counts[1])};
    uint32_t *members = arena_resize(&context->memory, simulation->sets.members, set->first + genes,
                                     sizeof *members);
    if (!members)
        return fail_memory(context);
    simulation->sets.members = members;
    for (size_t gene = 0; gene < genes; gene++)
        if (gsl_rng_uniform(rng) <
            (classes.of_gene[gene] == class ? chances[simulation->changed[gene]]
                                            : fmin(strays / (double)genes, IF_UNCHANGED)))
            members[set->first + set->count++] = (uint32_t)gene;
    return true;
}

bool simulate_sets(GeneClasses classes, uint64_t seed, Simulation *simulation, Context *context) {
    size_t wanted = classes.count + RANDOM_SETS, total = 0;
    SetFile *file = &simulation->sets;
    *file = (SetFile){.sets = ALLOCATE(context, NamedSet, wanted),
                      .labels = simulation->table.symbols->values,
                      .label_count = simulation->table.gene_count};
    if (!allocated(context, NULL))
        return false;
    Random random;
    gsl_rng *rng = random_start(&random, seed, SET_STREAM);
    for (size_t i = 0; i < wanted; i++) {
        NamedSet set = {.name = arena_printf(&context->memory, SIMULATED_SET_PREFIX "%04zu", i + 1),
                        .first = total};
        set.title = set.description =
            i < classes.count ? arena_printf(&context->memory, "%s (simulated)", classes.names[i])
                              : arena_printf(&context->memory, "random set %zu (simulated)",
                                             i - classes.count + 1);
        double strays = i < classes.count ? STRAYS
                                          : SMALLEST_SET * pow((double)LARGEST_SET / SMALLEST_SET,
                                                               gsl_rng_uniform(rng));
        if (!draw_members(classes, i, strays, rng, simulation, &set, context) ||
            !report_progress(context, i, wanted))
            return false;
        if (set.count > 1) {
            file->sets[file->count++] = set;
            total += set.count;
        }
    }
    file->name = "simulated sets";
    set_file_collect(file, "simulated", &context->memory);
    return allocated(context, NULL);
}
