#include "src/stages/data/undetected.h"

#include "src/methods/detection/fill.h"
#include "src/methods/detection/vanishing.h"
#include "src/stages/data/subset.h"

typedef struct {
    Gaps gaps;
    bool follow_level;
} Missingness;

static bool compute_missingness(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &subset_stage);
    Missingness *missingness = result;
    if (!subset || !gaps_find(subset, &missingness->gaps, context))
        return false;
    missingness->follow_level = gaps_follow_level(&missingness->gaps);
    return true;
}

static const Stage missingness_stage = {NULL, sizeof(Missingness), compute_missingness};

/* It stays zeroed where no gene vanishes. */
static bool compute_filled(StageRun *run, void *result, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    const Missingness *missingness = run_require(run, &missingness_stage);
    if (!missingness)
        return false;
    const Gaps *gaps = &missingness->gaps;
    bool *vanishes = ARENA_NEW(&scratch, bool, gaps->gene_count);
    if (!allocated(context, &scratch) || !find_vanishing(gaps, vanishes, context))
        return false;
    return !memchr(vanishes, true, gaps->gene_count) ||
           fill_absences(gaps, vanishes, result, context);
}

static const Stage filled_stage = {NULL, sizeof(Dataset), compute_filled};

static void report_filling(const Undetected *undetected, UndetectedChoice asked, Context *context) {
    size_t genes = undetected->gene_count;
    add_notice(context,
               "%s%zu gene%s missing from whole groups of samples more than chance explains, so "
               "those %zu values were put about the limit of detection (%s), and the true changes "
               "may be larger; other missing values stay missing",
               asked == UNDETECTED_AUTO
                   ? "--undetected auto chose low: low values are the likeliest to be missing. "
                   : "",
               genes, genes == 1 ? " is" : "s are", undetected->value_count,
               number_short(undetected->limit, 3).text);
}

static bool compute_detected(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &subset_stage);
    if (!subset)
        return false;
    Subset *detected = result;
    *detected = *subset;
    if (!subset->data->has_missing)
        return true;
    UndetectedChoice asked = (UndetectedChoice)run_choice(run, PARAMETER_UNDETECTED);
    if (asked == UNDETECTED_MISSING)
        return true;
    const Missingness *missingness = run_require(run, &missingness_stage);
    bool may_vanish = missingness && (asked == UNDETECTED_LOW || missingness->follow_level);
    const Dataset *filled = may_vanish ? run_require(run, &filled_stage) : NULL;
    if (!missingness || (may_vanish && !filled))
        return false;
    size_t genes = filled ? filled->undetected.gene_count : 0;
    bool fills = genes > 0 && (asked == UNDETECTED_LOW || run_statistic_has(run, MENDS_UNASKED));
    run_chose(run, PARAMETER_UNDETECTED, number_value(fills ? UNDETECTED_LOW : UNDETECTED_MISSING));
    if (fills) {
        detected->data = filled;
        report_filling(&filled->undetected, asked, context);
    } else if (genes > 0) {
        add_warning(
            context,
            "%zu gene%s to fall below the limit of detection in whole groups of samples, "
            "which this statistic does not count as a change; use --undetected low, or else "
            "--undetected missing",
            genes, genes == 1 ? " seems" : "s seem");
    } else if (asked == UNDETECTED_LOW) {
        add_notice(context,
                   "--undetected low: no gene is missing from whole groups of samples more "
                   "than chance explains, so the missing values stay missing");
    }
    return true;
}

const Stage detected_subset_stage = {NULL, sizeof(Subset), compute_detected};
