/* What the files of this folder share. */
#pragma once

#include "plots/figures/patterns/patterns.h"
#include "src/methods/patterns/meaning.h"

/* Fails where no gene is listed. */
static inline const Patterns *require_patterns(Analysis *analysis, Context *context) {
    const Patterns *patterns = analysis_require(analysis, &patterns_stage, context);
    if (!patterns || patterns->list.count > 0)
        return patterns;
    set_failure(context, FAILURE_DATA, "no gene passes the filter; loosen it");
    return NULL;
}

/* courses.c */

/* Ticks and rules for a panel of profiles, and the label that its x axis then needs. */
void frame_courses(Panel *panel, const Profiler *profiler, Context *context);
const char *across_label(const Profiler *profiler, Context *context);
/* What draw_profile draws, of profiles or of their shapes. */
const char *course_label(const Profiler *profiler, Wording wording, Context *context);

typedef enum { ROLE_MEMBER, ROLE_CENTRE, ROLE_SELECTED } CourseRole;

/* `name` is for the legend, and may be NULL. */
void draw_profile(Panel *panel, const Profiler *profiler, const double *values, double factor,
                  CourseRole role, const char *name, Context *context);

/* Where conditions are overlaid, their genes' lines could not be told apart. In their place this
 * draws a band for each condition, which holds the middle 80% of these profiles at each time. */
void draw_spread(Panel *panel, const Profiler *profiler, const double *const *profiles,
                 size_t count, double factor, bool in_legend, Context *context);

/* shapes.c */

/* "dip at 30", "wt steady, ko rising"; NULL where there is no word for it. */
const char *group_shape(const Grouping *grouping, size_t group, Arena *memory);

/* bars.c */

/* The rows' groups, if there are several, and a break after each block of rows. */
void annotate_rows(HeatMap *map, const Patterns *patterns, Context *context);
