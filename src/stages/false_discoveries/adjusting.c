#include "src/stages/false_discoveries/adjusting.h"

#include "src/base/list.h"
#include "src/methods/linear/model/covariates.h"

static bool add_terms(TwoGroups *two, const Covariate *covariate, bool *confounded,
                      Context *context) {
    double *term = ALLOCATE(context, double, groups_size(two));
    for (size_t level = 1; term && level <= covariate->term_count; level++) {
        for (size_t s = 0; s < groups_size(two); s++) {
            double value = covariate->values[groups_sample(two, s)];
            term[s] = covariate->is_slope ? value : value == (double)level;
        }
        if (!groups_add_term(two, term, confounded, context))
            return false;
    }
    return allocated(context, NULL);
}

/* Sets *obstacle to why the column cannot be used, and then leaves the groups as they were. */
static bool add_column(TwoGroups *two, const Observations *samples, SheetColumn column,
                       const Doubt **obstacle, Context *context) {
    static const char other_groups[] = "choose other groups";
    static const Doubt aliased = {"its effect cannot be told from the difference between them",
                                  other_groups};
    static const Doubt saturated = {"too few samples would be left to measure the noise",
                                    other_groups};
    Covariate covariate;
    size_t before = two->terms.count;
    bool confounded = false;
    if (!covariate_build(samples, column, &covariate, obstacle, context) ||
        (!*obstacle && !add_terms(two, &covariate, &confounded, context)))
        return false;
    if (*obstacle)
        return true;
    size_t spent = two->terms.count - before;
    if (confounded)
        *obstacle = &aliased;
    else if (groups_size(two) < 2 + two->terms.count + FEWEST_DF)
        *obstacle = &saturated;
    else if (spent > 0)
        add_notice(context,
                   "the two groups are adjusted for '%s' as a %s, which takes %zu degree%s of "
                   "freedom from t",
                   column.name, covariate.is_slope ? "slope" : "factor", spent, plural(spent));
    if (*obstacle)
        two->terms.count = before;
    return allocated(context, NULL);
}

static Observations observed_samples(const TwoGroups *two, Context *context) {
    Observations samples = {.data = two->data,
                            .count = groups_size(two),
                            .all = ALLOCATE(context, Observation, groups_size(two))};
    for (size_t s = 0; samples.all && s < samples.count; s++)
        samples.all[s].sample = groups_sample(two, s);
    return samples;
}

bool adjust_groups(StageRun *run, TwoGroups *two, Context *context) {
    Adjustment adjustment;
    Observations samples = observed_samples(two, context);
    if (!adjustment_named(two->data, run_text(run, PARAMETER_ADJUST), &adjustment, context))
        return false;
    AUTO_TEXT Text used = {0};
    for (size_t c = 0; c < adjustment.count; c++) {
        const char *name = adjustment.columns[c].name;
        const Doubt *obstacle;
        size_t before = two->terms.count;
        if (!add_column(two, &samples, adjustment.columns[c], &obstacle, context))
            return false;
        if (obstacle && adjustment.was_asked_for)
            return fail(context, FAILURE_DATA,
                        "'%s' and '%s' cannot be adjusted for '%s': %s; %s, or leave it out of "
                        "--adjust",
                        two->groups[0].name, two->groups[1].name, name, obstacle->cause,
                        obstacle->remedy);
        if (obstacle)
            add_warning(context,
                        "the two groups are not adjusted for '%s', whose effects may pass for real "
                        "ones: %s",
                        name, doubt_text(obstacle, &context->memory));
        if (two->terms.count > before)
            list_add(&used, name);
    }
    if (used.failed)
        return fail_memory(context);
    const char *names = arena_copy(&context->memory, text_string(&used));
    if (!allocated(context, NULL) || !*names)
        return allocated(context, NULL);

    return groups_take_off_terms(two, names, context);
}
