#include "ui/tui/actions/styling.h"

#include "plots/description/colour_names.h"
#include "plots/figures/parts/labels.h"
#include "plots/figures/parts/palette.h"
#include "plots/figures/parts/wording.h"
#include "ui/tui/widgets/menu.h"
#include "ui/tui/widgets/prompt.h"

/* An item's value. Those below WORDING_COUNT are the words, and the last is a condition's place. */
enum { FIGURE = WORDING_COUNT, GENE_LABELS, FIRST_COLOUR };

static const char *const WORDING_NAMES[WORDING_COUNT] = {"title", "x label", "y label"};

/* A handler has one argument, for an item and the view's plot that the menu is about. */
static int packed(int item, int plot) {
    return item * (MOST_LISTED_PLOTS + 1) + plot;
}

static int item_of(int argument) {
    return argument / (MOST_LISTED_PLOTS + 1);
}

static int plot_of(int argument) {
    return argument % (MOST_LISTED_PLOTS + 1);
}

static void open_items(App *app, int argument);

static const char *kind_name(const App *app, int argument) {
    const PlotKind *kind = app_plots(app).kinds[plot_of(argument)];
    return kind ? kind->name : ANY_FIGURE;
}

static const char *words_of(const App *app, int argument, Context *context) {
    return wording_alone(app_settings(app)->values[wording_parameters[item_of(argument)]].text,
                         kind_name(app, argument), context);
}

/* The menu comes back, for the next change. */
static bool set_text(App *app, ParameterId id, const char *text, int argument, Context *context) {
    if (!allocated(context, NULL)) {
        app_complain(app, "%s", context->reason);
        return false;
    }
    app_set(app, id, text_value(text ? arena_copy(app_document_memory(app), text) : NULL));
    open_items(app, argument);
    return true;
}

static bool means_automatic(const char *typed) {
    return !*typed || strcmp(typed, "auto") == 0;
}

static bool accept_words(App *app, const char *typed, int argument) {
    AUTO_CONTEXT Context context = {0};
    ParameterId id = wording_parameters[item_of(argument)];
    const char *list = app_settings(app)->values[id].text, *kind = kind_name(app, argument);
    if (!means_automatic(typed))
        list = wording_with(list, kind, typed, &context);
    else /* whichever text the menu showed */
        list = wording_with(list, wording_of(list, kind, &context) ? kind : ANY_FIGURE, NULL,
                            &context);
    return set_text(app, id, list, argument, &context);
}

/* Colours that cannot be read, as from a saved analysis that was edited, are chosen anew. */
static ChosenColours colours_now(const App *app, Context *context) {
    ChosenColours chosen;
    if (!chosen_colours(app_settings(app), &chosen, context))
        chosen.palette = (ConditionPalette){0};
    return chosen;
}

static bool accept_colour(App *app, const char *typed, int argument) {
    AUTO_CONTEXT Context context = {0};
    ChosenColours chosen = colours_now(app, &context);
    int place = item_of(argument) - FIRST_COLOUR;
    chosen.palette.is_chosen[place] = !means_automatic(typed);
    AUTO_CONTEXT Context reading = {0};
    if (!means_automatic(typed) && !colour_parse(typed, &chosen.palette.rgb[place], &reading)) {
        app_complain(app, "%s", strchr(reading.reason, ' ') + 1); /* without the flag */
        return false;
    }
    return set_text(app, PARAMETER_COLOURS, chosen_colours_text(&chosen, &context.memory), argument,
                    &context);
}

static const char *colour_name(const ChosenColours *chosen, size_t place, Arena *memory) {
    return colour_in_words(palette_rgb(&chosen->palette, colour_of_place(place)), memory);
}

static void labelling_chosen(App *app, int labelling, int argument) {
    app_set(app, PARAMETER_GENE_LABELS, number_value(labelling));
    open_items(app, argument);
}

static void open_labellings(App *app, int argument) {
    static const char *const notes[] = {[LABELS_AUTO] = "The symbol, and more where there is room",
                                        [LABELS_SYMBOLS] = "The symbol alone",
                                        [LABELS_NAMES] = "The name in the table's first column",
                                        [LABELS_NONE] = "No gene is named"};
    MenuItem items[COUNT_OF(notes)];
    for (int i = 0; i < (int)COUNT_OF(notes); i++)
        items[i] = (MenuItem){parameters[PARAMETER_GENE_LABELS].choices[i], notes[i], i,
                              app_settings(app)->values[PARAMETER_GENE_LABELS].number == i};
    menu_open(app, "Genes' labels, in every figure", items, COUNT_OF(items), labelling_chosen,
              argument);
}

static void figure_chosen(App *app, int plot, int argument) {
    (void)argument;
    app->last_plot = app_plots(app).kinds[plot];
    open_items(app, packed(0, plot));
}

static void open_figures(App *app, int argument) {
    ViewPlots plots = app_plots(app);
    MenuItem items[MOST_LISTED_PLOTS];
    int count = 0;
    for (; plots.kinds[count]; count++)
        items[count] = (MenuItem){plots.kinds[count]->name, plots.kinds[count]->summary, count,
                                  count == plot_of(argument)};
    menu_open(app, "Whose title and axis labels?", items, (size_t)count, figure_chosen, 0);
}

static void item_chosen(App *app, int item, int plot) {
    AUTO_CONTEXT Context context = {0};
    Arena *memory = &context.memory;
    int argument = packed(item, plot);
    if (item == FIGURE) {
        open_figures(app, argument);
    } else if (item == GENE_LABELS) {
        open_labellings(app, argument);
    } else if (item < WORDING_COUNT) {
        const char *words = words_of(app, argument, &context);
        prompt_open(app,
                    arena_printf(memory, "The %s of the plot %s", WORDING_NAMES[item],
                                 kind_name(app, argument)),
                    words ? words : "", "Leave it empty for the plot's own, or type none.",
                    accept_words, argument);
    } else {
        ChosenColours chosen = colours_now(app, &context);
        size_t place = (size_t)(item - FIRST_COLOUR);
        if (place < chosen.conditions.count)
            prompt_open(app,
                        arena_printf(memory, "The colour of %s", chosen.conditions.items[place]),
                        colour_name(&chosen, place, memory),
                        "A name, such as red, navy or grey, or #RRGGBB. Empty for the usual one.",
                        accept_colour, argument);
    }
}

static void open_items(App *app, int argument) {
    AUTO_CONTEXT Context context = {0};
    Arena *memory = &context.memory;
    MenuItem items[FIRST_COLOUR + CONDITION_COLOURS];
    size_t count = 0;
    int plot = plot_of(argument);
    if (app_plots(app).kinds[1])
        items[count++] = (MenuItem){"plot", kind_name(app, argument), FIGURE, false};
    for (int i = 0; i < WORDING_COUNT; i++) {
        const char *words = words_of(app, packed(i, plot), &context);
        items[count++] = (MenuItem){arena_printf(memory, "  its %s", WORDING_NAMES[i]),
                                    words ? words : "auto", i, false};
    }
    size_t labelling = (size_t)app_settings(app)->values[PARAMETER_GENE_LABELS].number;
    items[count++] = (MenuItem){
        "genes' labels", parameters[PARAMETER_GENE_LABELS].choices[labelling], GENE_LABELS, false};
    ChosenColours chosen = colours_now(app, &context);
    for (size_t c = 0; c < min_size(chosen.conditions.count, CONDITION_COLOURS); c++)
        items[count++] =
            (MenuItem){arena_printf(memory, "colour of %s", chosen.conditions.items[c]),
                       colour_name(&chosen, c, memory), FIRST_COLOUR + (int)c, false};
    for (size_t i = 0; i < count; i++)
        items[i].ticked = items[i].value == item_of(argument);
    menu_open(app, arena_printf(memory, "Style of the plot %s", kind_name(app, argument)), items,
              count, item_chosen, plot);
}

void style_on_request(App *app, int argument) {
    (void)argument;
    ViewPlots plots = app_plots(app);
    int plot = 0;
    for (int i = 0; plots.kinds[i]; i++)
        plot = plots.kinds[i] == app->last_plot ? i : plot;
    open_items(app, packed(0, plot));
}
