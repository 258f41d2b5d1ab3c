#include "src/cache/inputs.h"

Inputs inputs_that_differ(const Settings *a, const Settings *b) {
    StatisticId first = statistic_set_in(a), second = statistic_set_in(b);
    Inputs differing = {.design = a->design != b->design,
                        .statistics = STATISTIC_BIT(first) ^ STATISTIC_BIT(second),
                        .capabilities =
                            statistic_capabilities[first] ^ statistic_capabilities[second]};
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++)
        differing.parameters[id] = !values_equal(a->values[id], b->values[id]);
    return differing;
}

bool inputs_overlap(const Inputs *a, const Inputs *b) {
    bool shared = (a->design && b->design) || a->statistics & b->statistics ||
                  a->capabilities & b->capabilities;
    for (size_t id = 0; id < PARAMETER_COUNT; id++)
        shared |= a->parameters[id] && b->parameters[id];
    return shared;
}

void inputs_add(Inputs *inputs, const Inputs *more) {
    for (size_t id = 0; id < PARAMETER_COUNT; id++)
        inputs->parameters[id] |= more->parameters[id];
    inputs->design |= more->design;
    inputs->statistics |= more->statistics;
    inputs->capabilities |= more->capabilities;
}

Inputs inputs_without(Inputs inputs, const Inputs *others) {
    for (size_t id = 0; id < PARAMETER_COUNT; id++)
        inputs.parameters[id] &= !others->parameters[id];
    inputs.design &= !others->design;
    inputs.statistics &= ~others->statistics;
    inputs.capabilities &= ~others->capabilities;
    return inputs;
}

void inputs_add_overrides(Inputs *inputs, const Override *overrides, size_t count) {
    for (size_t i = 0; i < count; i++) {
        inputs->parameters[overrides[i].id] = true;
        if (overrides[i].id == PARAMETER_STATISTIC) {
            inputs->statistics = EVERY_STATISTIC;
            inputs->capabilities = ~0U;
        }
    }
}
