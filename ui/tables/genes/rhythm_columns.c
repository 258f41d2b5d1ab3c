#include "ui/tables/genes/rhythm_columns.h"

#include "src/stages/rhythms/rhythms.h"

/* `condition` is NULL where there is only one, whose columns a ranking may have already. */
static void add_reals(Listing *listing, const char *key, const char *condition,
                      const double *values, Context *context) {
    if (condition)
        key = arena_printf(&context->memory, "%s_%s", key, condition);
    if (!listing_find(listing, key))
        listing_add(listing, (Column){key, COLUMN_REAL, .numbers = values}, context);
}

static void add_changes(const GeneRhythms *rhythms, Listing *listing, Context *context) {
    const char **names = ALLOCATE(context, const char *, rhythms->data->gene_count);
    for (size_t gene = 0; names && gene < rhythms->data->gene_count; gene++)
        names[gene] = rhythm_change_names[rhythms->changes[gene]];
    listing_add(listing, (Column){"rhythm_change", .texts = names}, context);
}

bool add_rhythm_columns(Analysis *analysis, Listing *listing, Context *context) {
    if (!ranks_rhythms(&analysis->settings))
        return true;
    const GeneRhythms *rhythms = analysis_require(analysis, &rhythms_stage, context);
    if (!rhythms)
        return false;
    for (size_t c = 0; c < rhythms->condition_count; c++) {
        const ConditionRhythms *own = &rhythms->conditions[c];
        const char *name = rhythms->condition_count > 1 ? own->name : NULL;
        add_reals(listing, "amplitude", name, own->amplitude, context);
        add_reals(listing, "phase", name, own->phase, context);
    }
    if (rhythms->changes)
        add_changes(rhythms, listing, context);
    if (rhythms->was_searched)
        add_reals(listing, "period", NULL, rhythms->period, context);
    return allocated(context, NULL);
}

void put_rhythms(const Analysis *analysis, const Listing *listing, json_t *genes,
                 Context *context) {
    const GeneRhythms *rhythms =
        ranks_rhythms(&analysis->settings) ? analysis_peek(analysis, &rhythms_stage) : NULL;
    for (size_t row = 0; rhythms && row < json_array_size(genes); row++) {
        size_t gene = listing_entry(listing, row);
        json_t *all = json_put(json_array_get(genes, row), "rhythms", json_object(), context);
        for (size_t c = 0; c < rhythms->condition_count; c++) {
            const ConditionRhythms *own = &rhythms->conditions[c];
            json_t *one = json_put(all, own->name, json_object(), context);
            json_put(one, "amplitude", json_of_number(own->amplitude[gene]), context);
            json_put(one, "phase", json_of_number(own->phase[gene]), context);
        }
    }
}
