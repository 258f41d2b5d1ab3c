#include "src/cache/parameters.h"

#include "src/base/number.h"
#include "src/cache/statistic_id.h"
#include "src/methods/question_kinds.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define AUTO NAN
#define CHOICES(...) ((const char *const[]){__VA_ARGS__, NULL})

const Parameter parameters[PARAMETER_COUNT] = {
    [PARAMETER_NONE] = {.name = ""},
#define PARAMETER(id, ...) [PARAMETER_##id] = {__VA_ARGS__},
#include "src/cache/parameters.def"
#undef PARAMETER
};

ParameterId parameter_named(const char *name) {
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        if (strcmp(parameters[id].name, name) == 0)
            return id;
    return PARAMETER_NONE;
}

size_t parameter_choice_count(ParameterId id) {
    size_t count = 0;
    while (parameters[id].choices && parameters[id].choices[count])
        count++;
    return count;
}

/* So that three steps of 0.1 give the 0.3 that a user would type. */
static double tidy(double value) {
    return strtod(number_general(value, 12).text, NULL);
}

static double next_rung(double from, int direction, bool whole) {
    static const double rungs[] = {1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8};
    enum { RUNGS = COUNT_OF(rungs) };
    double decade = floor(log10(from)) - 1, below = from;
    for (int i = 0; i < 3 * RUNGS; i++) {
        int decades_up = i / RUNGS;
        double rung = tidy(rungs[i % RUNGS] * pow(10, decade + decades_up));
        if (whole && rung != floor(rung))
            continue;
        if (rung > from && direction > 0)
            return rung;
        below = rung < from ? rung : below;
    }
    return below;
}

static void travel(const Parameter *parameter, double *first, double *last) {
    bool limited = parameter->ladder[0] != parameter->ladder[1];
    double margin = parameter->open ? parameter->step : 0;
    *first = limited ? parameter->ladder[0] : parameter->low + margin;
    *last = limited ? parameter->ladder[1] : parameter->high - margin;
}

static double step_number(const Parameter *parameter, double from, int direction) {
    double first, last;
    travel(parameter, &first, &last);
    if (direction < 0 && from <= first)
        return !parameter->open && isfinite(parameter->low) ? parameter->low : from;
    if (direction > 0 && from >= last)
        return parameter->allows_infinity ? INFINITY : from;
    if (isnan(from) || from < first || from > last)
        return from > last ? last : first;
    double step = parameter->step;
    double next =
        step > 0
            ? tidy((direction > 0 ? floor(from / step + 1e-9) + 1 : ceil(from / step - 1e-9) - 1) *
                   step)
            : next_rung(from, direction, parameter->kind == KIND_INTEGER);
    return fmin(fmax(next, first), last);
}

double parameter_step(ParameterId id, double from, int direction) {
    if (parameters[id].kind == KIND_SWITCH)
        return from == 0;
    if (parameters[id].kind != KIND_CHOICE)
        return step_number(&parameters[id], from, direction);
    double count = (double)parameter_choice_count(id);
    return fmod(from + direction + count, count);
}

double parameter_position(ParameterId id, double value) {
    double first, last;
    travel(&parameters[id], &first, &last);
    value = fmin(fmax(value, first), last);
    return parameters[id].step > 0 ? (value - first) / (last - first)
                                   : log(value / first) / log(last / first);
}
