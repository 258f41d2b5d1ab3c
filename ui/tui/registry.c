#include "ui/tui/registry.h"

extern const View bayes_view, wald_view, discoveries_view, variance_view, data_view, compare_view,
    patterns_view, pathways_view;

extern const ActionGroup knob_actions, gene_actions, ranked_actions, filter_actions, named_actions,
    saving_actions, why_actions, lesson_actions, laboratory_actions, opening_actions,
    attaching_actions, remedy_actions, general_actions;

const View *const views[VIEW_COUNT] = {
    [VIEW_BAYES] = &bayes_view,
    [VIEW_WALD] = &wald_view,
    [VIEW_DISCOVERIES] = &discoveries_view,
    [VIEW_VARIANCE] = &variance_view,
    [VIEW_DATA] = &data_view,
    [VIEW_COMPARE] = &compare_view,
    [VIEW_PATTERNS] = &patterns_view,
    [VIEW_PATHWAYS] = &pathways_view,
};

const ActionGroup *const action_groups[] = {
    &knob_actions,       &gene_actions,
    &ranked_actions,     &filter_actions,
    &named_actions,      &saving_actions,
    &why_actions,        &lesson_actions,
    &laboratory_actions, &opening_actions,
    &attaching_actions,  &remedy_actions,
    &general_actions,    NULL,
};
