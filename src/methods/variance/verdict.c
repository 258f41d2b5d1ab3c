#include "src/methods/variance/verdict.h"

#include "src/base/number.h"

void variance_add_widest(Text *text, const VarianceResults *results, size_t condition) {
    const ConditionCurves *curves = &results->curves->conditions[condition];
    const double *sd = results->spreads[condition].sd_sample;
    size_t widest = 0;
    for (size_t t = 1; t < curves->time_count; t++)
        widest = sd[t] > sd[widest] ? t : widest;
    NumberText room;
    const char *when = dataset_time_label(results->data, curves->time[widest], 4, &room);
    const char *unit = when == room.text ? results->data->time_unit : NULL;
    text_printf(text, "%s spread most at %s%s%s%s",
                results->curves->level == GENE_LEVEL_KEEP ? "Genes" : "Responses",
                unit ? "" : "time ", when, unit ? " " : "", unit ? unit : "");
    if (results->curves->condition_count > 1)
        text_printf(text, " in %s", curves->name);
}

void variance_add_classes(Text *text, const VarianceResults *results, size_t condition) {
    size_t conditions = results->curves->condition_count, classes = results->classes->class_count;
    if (conditions == 2)
        text_printf(text, "%s %s (p = %s)", results->curves->conditions[1 - condition].name,
                    classes == 1 ? "looks alike" : "differs",
                    number_short(results->classes->p[0], 2).text);
    else if (classes == 1)
        text_printf(text, "all %zu conditions look alike", conditions);
    else
        text_printf(text, "the %zu conditions fall into %zu classes", conditions, classes);
}
