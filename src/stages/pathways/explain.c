#include "src/stages/pathways/explain.h"

#include "src/numerics/multiple_testing.h"
#include "src/stages/pathways/detail.h"

enum { MOST_NAMED_GENES = 30, MOST_NAMED_SETS = 20 };

#define BRIEF(value) (number_short(value, 2).text)

typedef struct {
    const Pathways *pathways;
    const Pathway *pathway;
    const PathwayTests *tested;
    Text *page;
    Context *context;
} SetPage;

static void add_best_column(const SetPage *it) {
    text_add_visible(it->page,
                     pathway_column_in_words(it->tested, it->pathway->best, &it->context->memory));
}

static void add_outcome(const SetPage *it) {
    const Pathway *pathway = it->pathway;
    text_printf(it->page, "Rank %zu of %zu sets. ", pathway->rank + 1, it->pathways->count);
    if (pathway_moves(pathway)) {
        text_add(it->page, "It is ");
        text_add_visible(it->page, pathway_movement(it->pathways, pathway, &it->context->memory));
    } else {
        text_printf(it->page, "It is not shown to move, as no q is %g or less", USUAL_Q);
    }
    text_printf(it->page, ". Its least q is %s", BRIEF(pathway->q[pathway->best]));
    add_best_column(it);
    text_add(it->page, ".\n");
}

static const char *decider_of(const SetChanges *tests, size_t at) {
    if (tests->t[at] * tests->z[at] < 0)
        return "opposed";
    return tests->p_samples[at] >= tests->p_genes[at] ? "samples" : "genes";
}

static void add_steps(const SetPage *it) {
    const SetChanges *tests = &it->tested->tests;
    size_t at = pathway_entry(it->tested, it->pathway, it->pathway->best), size = it->pathway->size;
    Text *page = it->page;
    text_printf(page,
                "\nScore\tEach gene is centred, and divided by its standard deviation (SD). A "
                "sample's score is the mean of this set's %zu genes, less that of the other %zu.\n",
                size, it->tested->tests.universe - size);
    text_printf(page, "Shift\t%s SD", SHOWN(tests->shift[at]));
    add_best_column(it);
    text_add(page, ". A shift is a change in the score: ");
    text_add_visible(page, it->tested->meaning);
    text_printf(page,
                ".\nSamples\tIs that more than the samples' noise? t = %s / %s = %s, on %s "
                "degrees of freedom, so p = %s.%s\n",
                SHOWN(tests->shift[at]), SHOWN(tests->errors[at]), SHOWN(tests->t[at]),
                number_short(tests->df[at], 3).text, BRIEF(tests->p_samples[at]),
                has_subject_noise(it->tested->model)
                    ? " The standard error allows for how the subjects differ in this very change."
                    : "");
    text_printf(page,
                "Genes\tDo its genes move more than the others? With all ranked by their own t, "
                "its rank sum has z = %s, so p = %s.\n",
                SHOWN(tests->z[at]), BRIEF(tests->p_genes[at]));
    text_printf(page, "p\t%s: ", BRIEF(tests->p_values[at]));
    if (tests->t[at] * tests->z[at] < 0)
        text_add(page, "the two tests point in opposite directions.\n");
    else
        text_printf(page, "the larger of the two, so here the %s decide.\n", decider_of(tests, at));
    text_printf(page, "q\t%s, allowing for the tests of %zu sets in %zu change%s.\n",
                BRIEF(tests->q_values[at]), tests->set_count, tests->change_count,
                plural(tests->change_count));
}

static void add_change(const SetPage *it, size_t column) {
    const SetChanges *tests = &it->tested->tests;
    const PathwayColumn *change = &it->tested->columns[column];
    size_t at = pathway_entry(it->tested, it->pathway, column);
    if (change->comparison &&
        (column == 0 || strcmp(change[-1].comparison, change->comparison) != 0)) {
        text_add_visible(it->page, change->comparison);
        text_add(it->page, ":\n");
    }
    text_add_visible(it->page, isnan(change->time)
                                   ? change->label
                                   : dataset_time_in_words(pathways_data(it->tested), change->time,
                                                           &it->context->memory));
    if (isnan(tests->p_values[at])) {
        text_add(it->page, "\tno test\n");
        return;
    }
    text_printf(it->page, "\t%+6.2f │%+6.1f %-7s │%+6.1f %-7s │ %-7s │ %s%s\n", tests->shift[at],
                tests->t[at], BRIEF(tests->p_samples[at]), tests->z[at], BRIEF(tests->p_genes[at]),
                decider_of(tests, at), BRIEF(tests->q_values[at]),
                tests->q_values[at] <= USUAL_Q ? " *" : "");
}

static void add_changes(const SetPage *it) {
    if (it->tested->tests.change_count < 2)
        return;
    text_printf(it->page,
                "\n" PAGE_HEADING "Each change (* for q ≤ %g)\n"
                "\t shift │ samples: t, p │  genes: z, p  │ decided │ q\n",
                USUAL_Q);
    for (size_t column = 0; column < it->tested->tests.change_count; column++)
        add_change(it, column);
}

static void add_reasons(Text *page) {
    text_add(page,
             "\n" PAGE_HEADING "Why two tests?\n"
             "A set's genes rise and fall together even where nothing is done to them. The ranks "
             "take each gene as fresh evidence, so alone they call sets that are only noise. The "
             "score's t sees that noise, but alone it calls any set that has a few strong genes, "
             "and where most genes change nearly every set has. A set must pass both.\n");
}

static bool add_drivers(const SetPage *it) {
    const PathwayTests *tested = it->tested;
    size_t best = it->pathway->best;
    PathwayGenes genes;
    if (!pathway_genes(tested, it->pathway, &genes, it->context))
        return false;
    if (genes.drivers == 0)
        return true;
    text_printf(it->page, "\n" PAGE_HEADING "%s\n%zu of its %zu genes lead the way %s",
                pathway_moves(it->pathway) ? "The genes that drive it"
                                           : "The genes that go furthest",
                genes.drivers, genes.genes.count, it->pathway->t[best] < 0 ? "down" : "up");
    add_best_column(it);
    text_add(it->page, ". With their t: ");
    for (size_t i = 0; i < min_size(genes.drivers, MOST_NAMED_GENES); i++) {
        size_t gene = genes.genes.genes[i];
        text_add(it->page, i > 0 ? ", " : "");
        text_add_visible(it->page, gene_short_name(pathways_data(tested), gene));
        text_printf(it->page, " %+.1f", tested->gene_t[gene * tested->tests.change_count + best]);
    }
    if (genes.drivers > MOST_NAMED_GENES)
        text_printf(it->page, ", and %zu more", genes.drivers - MOST_NAMED_GENES);
    text_add(it->page, ".\n");
    return true;
}

/* `is_own` has an entry a unit. */
static void add_relative(const SetPage *it, const bool *is_own, const Pathway *other) {
    Members units = members_of(&it->tested->sets->match.of_sets, other->set);
    size_t shared = 0;
    for (size_t i = 0; i < units.count; i++)
        shared += is_own[units.items[i]];
    text_add_visible(it->page, pathway_set(it->pathways, other)->title);
    text_printf(it->page, " has %zu genes, and shares %zu with it.\n", other->size, shared);
}

static bool add_folding(const SetPage *it) {
    const Pathway *pathway = it->pathway;
    if (!pathway->under && pathway->folded == 0)
        return true;
    const SetMatch *match = &it->tested->sets->match;
    bool *is_own = ALLOCATE(it->context, bool, match->of_units.count);
    if (!allocated(it->context, NULL))
        return false;
    Members units = members_of(&match->of_sets, pathway->set);
    for (size_t i = 0; i < units.count; i++)
        is_own[units.items[i]] = true;
    if (pathway->under) {
        text_add(it->page, "\n" PAGE_HEADING "It is folded under a better set, as one finding\n");
        add_relative(it, is_own, pathway->under);
        return true;
    }
    text_printf(it->page, "\n" PAGE_HEADING "%zu set%s folded under it, as one finding\n",
                pathway->folded, pathway->folded == 1 ? " is" : "s are");
    for (size_t i = 1; i <= min_size(pathway->folded, MOST_NAMED_SETS); i++)
        add_relative(it, is_own, pathway + i);
    if (pathway->folded > MOST_NAMED_SETS)
        text_printf(it->page, "There are %zu more.\n", pathway->folded - MOST_NAMED_SETS);
    return true;
}

bool explain_pathway(Explanation *explanation) {
    Context *context = explanation->context;
    const Pathways *pathways = analysis_require(explanation->analysis, &pathways_stage, context);
    if (!pathways)
        return false;
    const Pathway *pathway = pathways->all, *end = pathways->all + pathways->count;
    while (pathway < end && pathway->set != explanation->set)
        pathway++;
    if (pathway == end)
        return fail(context, FAILURE_DATA,
                    "only sets with %d to %d of the analysed genes are tested", SMALLEST_TESTED_SET,
                    LARGEST_TESTED_SET);
    SetPage it = {pathways, pathway, pathways->tested, explanation->page, context};
    if (isnan(pathway->q[pathway->best])) {
        text_add(it.page, "This set could not be tested. That takes enough values of its genes, "
                          "other genes to compare them with, and a score that varies between "
                          "replicates.\n");
        return true;
    }
    add_outcome(&it);
    add_steps(&it);
    add_changes(&it);
    add_reasons(it.page);
    return add_drivers(&it) && add_folding(&it) && allocated(context, NULL);
}
