#include "src/methods/linear/model/followed.h"

#include "src/base/list.h"
#include "src/methods/linear/model/covariates.h"
#include "src/numerics/order.h"
#include "src/numerics/vector.h"

static bool check_role(const DesignColumns *columns, const Annotation *column, Context *context) {
    if (column == columns->time)
        return fail(context, FAILURE_USAGE,
                    "--follows: '%s' is the time; use --follows off --test trend", column->name);
    return column != columns->replicate ||
           fail(context, FAILURE_USAGE,
                "--follows: '%s' labels the replicates, and so has no slope; name a column of "
                "measurements, or use --follows off",
                column->name);
}

/* One a sample of the data set, and NaN for those that are not observed. */
static bool read_numbers(const Observations *observations, const Annotation *annotation,
                         double **numbers, Extent *extent, Context *context) {
    const Dataset *data = observations->data;
    SheetColumn column = sheet_column(data, annotation, TYPE_MEASUREMENT, context);
    *numbers = ALLOCATE(context, double, data->sample_count);
    if (!allocated(context, NULL) || !check_role(&data->columns, annotation, context))
        return false;
    *extent = (Extent){INFINITY, -INFINITY};
    for (size_t i = 0; i < observations->count; i++) {
        size_t sample = observations->all[i].sample;
        double number = (*numbers)[sample] = column.typed->cells[sample].number;
        *extent = (Extent){fmin(extent->low, number), fmax(extent->high, number)};
    }
    if (extent->low > extent->high)
        return fail(
            context, FAILURE_DATA,
            "--follows: '%s' holds no plain numbers, and so has no slope; write it as "
            "numbers, or compare its groups with --follows off --sheet-columns 'condition=%s'",
            column.name, column.name);
    Covariate unused;
    const Doubt *obstacle;
    if (!covariate_build(observations, column, &unused, &obstacle, context))
        return false;
    if (obstacle)
        return fail(context, FAILURE_DATA, "--follows: %s; %s", obstacle->cause, obstacle->remedy);
    return extent->low < extent->high ||
           fail(context, FAILURE_DATA,
                "--follows: '%s' is the same in all these samples; choose more --conditions or "
                "--times, or use --follows off",
                column.name);
}

bool can_be_followed(const Observations *observations, const Annotation *column) {
    const DesignColumns *columns = &observations->data->columns;
    TakenFor role = columns_taken_for(columns, column);
    AUTO_CONTEXT Context attempt = {0};
    double *numbers;
    Extent extent;
    return (role == TAKEN_FOR_NOTHING || role == TAKEN_FOR_CONDITION) &&
           !column_typed(columns, column)->has_labels &&
           read_numbers(observations, column, &numbers, &extent, &attempt);
}

static bool refuse_name(const Observations *observations, const char *name, Context *context) {
    const DesignColumns *columns = &observations->data->columns;
    List offered = {0};
    for (const Annotation *it = columns->all; it < columns->all + columns->count; it++)
        if (can_be_followed(observations, it))
            list_append_once(&offered, it->name, context);
    return fail(context, FAILURE_USAGE,
                "--follows: there is no column '%s'; add it to a sample sheet (--samples)%s%s",
                name, offered.count > 0 ? ", or choose from " : "",
                offered.count > 0 ? list_describe(offered.items, offered.count, context) : "");
}

/* False unless each condition has one value, and some differ. A shared baseline belongs to none. */
static bool find_doses(const Observations *observations, const double *numbers, double *doses) {
    size_t conditions = observations->condition_count;
    for (size_t c = 0; c < conditions; c++)
        doses[c] = NAN;
    for (const Observation *it = observations->all; it < observations->all + observations->count;
         it++) {
        if (is_shared_time(observations, it->time))
            continue;
        if (!isnan(doses[it->condition]) && doses[it->condition] != numbers[it->sample])
            return false;
        doses[it->condition] = numbers[it->sample];
    }
    Extent extent = extent_of(doses, conditions);
    return !any_missing(doses, conditions) && extent.low < extent.high;
}

bool follow_column(const Observations *observations, const char *name, Question *question,
                   Context *context) {
    const Annotation *column = columns_find(&observations->data->columns, name);
    if (!column)
        return refuse_name(observations, name, context);
    double *numbers, *doses = ALLOCATE(context, double, observations->condition_count);
    double *weights = ALLOCATE(context, double, observations->condition_count);
    Extent extent;
    if (!read_numbers(observations, column, &numbers, &extent, context))
        return false;
    question->follows = (FollowedColumn){column->name, numbers, extent.high - extent.low};
    if (!find_doses(observations, numbers, doses))
        return true;
    double range = weights_for_rise(doses, observations->condition_count, weights);
    question->follows = (FollowedColumn){column->name, NULL, range};
    question->difference = (Difference){.weights = weights};
    return true;
}

bool trait_varies_among_replicates(const Observations *observations, const double *trait) {
    const Observation *end = observations->all + observations->count;
    for (const Observation *a = observations->all; a < end; a++)
        for (const Observation *b = observations->all; b < a; b++)
            if (a->condition == b->condition && a->time == b->time &&
                trait[a->sample] != trait[b->sample])
                return true;
    return !observations->replicated;
}
