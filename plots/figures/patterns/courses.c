/* A profile as lines: one, or one for each condition, side by side or over each other. */
#include "plots/figures/parts/labels.h"
#include "plots/figures/patterns/parts.h"
#include "src/numerics/order.h"

#include <gsl/gsl_sort.h>

static bool is_side_by_side(const Profiler *profiler) {
    return profiler->kind == PROFILE_BY_CONDITION && !profiler->overlaid;
}

/* Lines that each lay round their own mean would cross, and seem to begin apart. */
static bool starts_at_zero(const Profiler *profiler) {
    return profiler->overlaid && profiler->ignores_levels;
}

const char *across_label(const Profiler *profiler, Context *context) {
    const Subset *subset = profiler->subset;
    if (is_side_by_side(profiler))
        return subset->time_count > 1 ? "Condition and time" : "Condition";
    return subset->data->has_times ? time_axis_label(subset->data, context) : NULL;
}

const char *course_label(const Profiler *profiler, Wording wording, Context *context) {
    wording.from_start = starts_at_zero(profiler);
    return profile_meaning(profiler, wording, &context->memory);
}

static void name_conditions(Panel *panel, const Profiler *profiler, Context *context) {
    const Subset *subset = profiler->subset;
    double *at = ALLOCATE(context, double, subset->condition_count);
    const char **names = ALLOCATE(context, const char *, subset->condition_count);
    if (!at || !names)
        return;
    for (size_t c = 0, end = 0; c < subset->condition_count; c++) {
        size_t start = end;
        for (size_t time = 0; time < subset->time_count; time++)
            end += profile_is_sampled(profiler, c * subset->time_count + time);
        at[c] = (double)(start + end) / 2 - 0.5;
        names[c] = subset_condition_name(subset, c);
    }
    panel_ticks(panel, AXIS_X, at, names, subset->condition_count);
}

void frame_courses(Panel *panel, const Profiler *profiler, Context *context) {
    if (is_side_by_side(profiler))
        name_conditions(panel, profiler, context);
    else
        label_time_axis(panel, profiler->subset->data, context);
    if (profiler->length == 1)
        panel_hide_axis(panel, AXIS_X);
    if (!profile_is_centred(profiler) || starts_at_zero(profiler))
        panel_rule_y(panel, 0, (Style){.dash = DASH_DOTTED, .weight = WEIGHT_FAINT});
}

/* Conditions stand side by side with a gap in the line between their time courses. */
static size_t trace_whole(const Profiler *profiler, const double *values, double *x, double *y) {
    size_t count = 0, times = profiler->subset->time_count;
    for (size_t entry = 0, place = 0, last = 0; entry < profiler->length; entry++) {
        if (!profile_is_sampled(profiler, entry))
            continue;
        if (place > 0 && times > 1 && entry / times != last / times) {
            x[count] = y[count] = NAN;
            count++;
        }
        x[count] = is_side_by_side(profiler) ? (double)place : subset_time(profiler->subset, entry);
        y[count++] = values[entry];
        last = entry;
        place++;
    }
    return count;
}

static size_t trace_condition(const Profiler *profiler, const double *values, size_t condition,
                              double *x, double *y) {
    size_t count = 0, times = profiler->subset->time_count;
    double start = starts_at_zero(profiler) ? NAN : 0;
    for (size_t time = 0, entry = condition * times; time < times; time++, entry++) {
        if (!profile_is_sampled(profiler, entry))
            continue;
        start = isnan(start) ? values[entry] : start;
        x[count] = subset_time(profiler->subset, time);
        y[count++] = values[entry] - start;
    }
    return count;
}

static Style style_of(const Profiler *profiler, size_t line, CourseRole role, const char *name) {
    static const Style styles[] = {
        [ROLE_MEMBER] = {.colour = COLOUR_GREY, .weight = WEIGHT_FAINT},
        [ROLE_CENTRE] = {.colour = COLOUR_INK, .weight = WEIGHT_BOLD},
        [ROLE_SELECTED] = {.colour = COLOUR_ORANGE, .dash = DASH_DASHED, .weight = WEIGHT_BOLD}};
    const Subset *subset = profiler->subset;
    Style style = styles[role];
    style.name = name;
    if (role == ROLE_CENTRE && subset->condition_count == 1)
        style.colour = condition_colour(subset->data, subset->conditions[0]);
    if (role == ROLE_CENTRE && profiler->overlaid) {
        style = condition_style(subset->data, subset->conditions[line]);
        style.dash = series_style(line, NULL).dash; /* as in a gene's plot */
        style.weight = WEIGHT_BOLD;
    }
    return style;
}

void draw_profile(Panel *panel, const Profiler *profiler, const double *values, double factor,
                  CourseRole role, const char *name, Context *context) {
    double *x = ALLOCATE(context, double, 2 * profiler->length);
    double *y = ALLOCATE(context, double, 2 * profiler->length);
    size_t lines = profiler->overlaid ? profiler->subset->condition_count : 1;
    for (size_t line = 0; x && y && line < lines; line++) {
        size_t count = profiler->overlaid ? trace_condition(profiler, values, line, x, y)
                                          : trace_whole(profiler, values, x, y);
        for (size_t i = 0; i < count; i++)
            y[i] *= factor;
        (count > 1 ? panel_line : panel_points)(panel, x, y, count,
                                                style_of(profiler, line, role, name));
    }
}

void draw_spread(Panel *panel, const Profiler *profiler, const double *const *profiles,
                 size_t count, double factor, bool in_legend, Context *context) {
    const Subset *subset = profiler->subset;
    size_t times = subset->time_count;
    double *x = ALLOCATE(context, double, times),
           *lines = ALLOCATE(context, double, (count * times));
    double *low = ALLOCATE(context, double, times), *high = ALLOCATE(context, double, times);
    double *values = ALLOCATE(context, double, count);
    for (size_t c = 0; c < subset->condition_count && !context->memory.failed; c++) {
        size_t length = 0;
        for (size_t i = 0; i < count; i++)
            length = trace_condition(profiler, profiles[i], c, x, lines + i * times);
        for (size_t time = 0; time < length; time++) {
            size_t present = 0;
            for (size_t i = 0; i < count; i++)
                if (!isnan(lines[i * times + time]))
                    values[present++] = factor * lines[i * times + time];
            gsl_sort(values, 1, present);
            low[time] = present > 0 ? quantile_of_sorted(values, present, 0.1) : NAN;
            high[time] = present > 0 ? quantile_of_sorted(values, present, 0.9) : NAN;
        }
        Style style = condition_style(subset->data, subset->conditions[c]);
        style.name = in_legend
                         ? arena_printf(&context->memory, "%s, middle 80%% of genes", style.name)
                         : NULL;
        panel_band(panel, x, low, high, length, style);
    }
}
