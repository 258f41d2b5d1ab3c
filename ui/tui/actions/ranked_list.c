/* The keys that arrange a list of ranked genes. */
#include "ui/tui/widgets/knob_editing.h"
#include "ui/tui/widgets/ranked_genes.h"

static void edit_listing(App *app, int id) {
    if (app_view(app)->genes == ranked_genes)
        knob_edit(app, (ParameterId)id);
    else
        app_say(app, "That key is for the views of ranked genes.");
}

static const Action actions[] = {
    {"s", "Sort the ranked genes another way", edit_listing, PARAMETER_SORT, "s sort"},
    {"b", "Show a second statistic beside the first", edit_listing, PARAMETER_BESIDE, NULL},
    {"T", "List only the top genes", edit_listing, PARAMETER_TOP, NULL},
    {0},
};

const ActionGroup ranked_actions = {"The ranked list", actions, true};
