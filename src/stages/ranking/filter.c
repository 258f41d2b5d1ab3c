#include "src/stages/ranking/filter.h"

#include "src/stages/data/subset.h"
#include "src/stages/ranking/overlap.h"

#include <string.h>

void filter_clear(Settings *settings) {
    for (const ParameterId *id = sieve_parameters; *id; id++)
        settings->values[*id] = value_default(*id);
    settings->values[PARAMETER_MIN_CHANGE_OF] = value_default(PARAMETER_MIN_CHANGE_OF);
    settings->values[PARAMETER_REGION] = value_default(PARAMETER_REGION);
}

static bool keep_to_region(StageRun *run, const char *text, Filter *filter, Context *context) {
    const NamedQuestions *named = run_require(run, &named_questions_stage);
    RegionChoice choice;
    if (!named || !region_read(text, *named, &choice, context))
        return false;
    const Overlap *overlap = run_require(run, &overlap_stage);
    bool *passes = overlap ? ALLOCATE(context, bool, overlap->data->gene_count) : NULL;
    if (!overlap || !allocated(context, NULL))
        return false;
    for (size_t gene = 0; gene < overlap->data->gene_count; gene++)
        passes[gene] = region_holds(choice, overlap->lists_of[gene]) &&
                       (!filter->passes || filter->passes[gene]);
    const char *words = region_in_words(choice, *named, &context->memory);
    if (choice.out)
        add_notice(context, "the listed genes are %s. %s", words, ABSENCE_CAVEAT);
    *filter = (Filter){
        passes,
        filter->summary ? arena_printf(&context->memory, "%s; %s", words, filter->summary) : words};
    return true;
}

static bool compute_filter(StageRun *run, void *result, Context *context) {
    const Filter *sieved = run_require(run, &sieve_stage);
    if (!sieved)
        return false;
    Filter *filter = result;
    *filter = *sieved;
    const char *region = run_text(run, PARAMETER_REGION);
    if (region && !keep_to_region(run, region, filter, context))
        return false;
    if (!filter->passes)
        return true;
    const Dataset *data = run_require(run, &dataset_stage);
    if (data && !memchr(filter->passes, true, data->gene_count))
        add_notice(context, "no gene passes the filter: %s", filter->summary);
    return data != NULL;
}

const Stage filter_stage = {NULL, sizeof(Filter), compute_filter};
