#include "ui/session/open/figure_flags.h"

#include "plots/figures/kinds.h"
#include "plots/figures/parts/palette.h"
#include "plots/figures/parts/wording.h"

/* The KIND of KIND=TEXT; NULL where it begins with none. */
static const char *kind_before(const char *item, Arena *memory) {
    const char *equals = strchr(item, '=');
    const char *name = equals ? arena_copy_bytes(memory, item, (size_t)(equals - item)) : NULL;
    return name && (plot_kind_named(name) || strcmp(name, ANY_FIGURE) == 0) ? name : NULL;
}

/* What is no list of KIND=TEXT is one text, whatever commas and quotes it has. */
static List entries_of(const char **typed, Context *context) {
    AUTO_CONTEXT Context attempt = {0};
    List items = {0};
    bool is_list = list_split(*typed, &items, &attempt) && items.count > 0;
    for (size_t i = 0; is_list && i < items.count; i++)
        is_list = kind_before(items.items[i], &attempt.memory);
    return is_list && list_split(*typed, &items, context) ? items : (List){typed, 1};
}

/* `plot KIND` takes its text as it stands. A saved analysis keeps the texts of other kinds. */
static const char *settled_wording(const char *typed, const char *saved, const PlotKind *plotted,
                                   Context *context) {
    if (plotted)
        return wording_with(saved, plotted->name, typed, context);
    List entries = entries_of(&typed, context);
    for (size_t i = 0; i < entries.count; i++) {
        const char *entry = entries.items[i], *kind = kind_before(entry, &context->memory);
        saved = wording_with(saved, kind ? kind : ANY_FIGURE,
                             kind ? entry + strlen(kind) + 1 : entry, context);
    }
    return saved;
}

static bool settle_colours(Settings *settings, Context *context) {
    ChosenColours chosen;
    if (!chosen_colours(settings, &chosen, context))
        return false;
    if (settings->design->unclear) /* its conditions are yet to be given */
        return true;
    if (chosen.unused)
        return fail(context, FAILURE_USAGE, "%s", chosen.unused);
    const char *named = chosen_colours_text(&chosen, &context->memory);
    if (chosen.is_in_order && settings->values[PARAMETER_CONDITIONS].text)
        add_notice(context,
                   "the colours go by the design's order, whichever conditions are chosen: %s; "
                   "--colours CONDITION=COLOUR names them",
                   named);
    settings->values[PARAMETER_COLOURS].text = named;
    return true;
}

bool settle_figure_flags(const CommandLine *typed, Session *session, Context *context) {
    const PlotKind *plotted = typed->operand ? plot_kind_named(typed->operand) : NULL;
    for (size_t i = 0; i < WORDING_COUNT; i++) {
        ParameterId id = wording_parameters[i];
        const char *text = typed->settings.values[id].text;
        if (typed->given[id] && text)
            session->settings.values[id].text =
                settled_wording(text, session->saved.settings.values[id].text, plotted, context);
    }
    return (!typed->given[PARAMETER_COLOURS] || settle_colours(&session->settings, context)) &&
           allocated(context, NULL);
}
