/* How a condition's mean may vary with time: a basis of functions of time. */
#pragma once

#include "src/methods/linear/model/observations.h"
#include "src/methods/time_axis.h"
#include "src/numerics/spline.h"

typedef enum { CURVE_AUTO, CURVE_MEANS, CURVE_SPLINE, CURVE_RHYTHM } CurveKind;

typedef struct {
    double shortest, longest;
} PeriodRange;

typedef struct {
    CurveKind kind;
    bool has_knots;
    Spline knots;     /* as shares of the range of times, on the spline's scale */
    double period;    /* NaN for a day */
    bool in_log_time; /* for a spline */
    /* {0} unless each gene is to take its own period. The curve that is built is then no rhythm,
     * but means or a spline, which favour no period. */
    PeriodRange searched;
} CurveChoice;

static inline bool searches_periods(const CurveChoice *choice) {
    return choice->searched.longest > 0;
}

/* Whether each gene's own curve is a rhythm. */
static inline bool gives_rhythms(const CurveChoice *choice) {
    return choice->kind == CURVE_RHYTHM || searches_periods(choice);
}

/* For means and splines, the first function is 1 at the first time, where the others are 0, and
 * they all add up to 1. A rhythm has 1, the cosine and the sine. */
typedef struct {
    CurveChoice choice; /* with nothing left automatic */
    double first_time, last_time;
    size_t size;   /* the number of functions */
    double *rows;  /* their values at each of the observations' times */
    TimeAxis axis; /* on which a spline runs */
} TimeCurve;

enum { RHYTHM_COSINE = 1, RHYTHM_SINE, RHYTHM_SIZE };

/* Why a mean for each time would not do, as a clause; NULL where it would. */
const char *reason_for_spline(const Observations *observations);

/* Refuses a curve that some condition's times cannot determine. */
MUST_CHECK bool curve_build(const Observations *observations, CurveChoice choice, TimeCurve *curve,
                            Context *context);

/* Refuses nothing, but finds the first condition whose times leave it open, or NO_INDEX. */
MUST_CHECK bool rhythm_at_period(const Observations *observations, double period, TimeCurve *curve,
                                 size_t *open, Context *context);

/* Of a spline or a rhythm, at any times within the observations' range. */
MUST_CHECK bool curve_rows(const TimeCurve *curve, const double *times, size_t count, double *rows,
                           Context *context);

static inline const double *curve_row(const TimeCurve *curve, size_t time) {
    return curve->rows + time * curve->size;
}

/* As --curve-knots takes them. */
const char *knots_text(const Spline *knots, Arena *memory);
