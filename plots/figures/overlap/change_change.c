#include "plots/figures/overlap/change_change.h"

#include "plots/figures/overlap/list_colours.h"
#include "plots/figures/parts/kind.h"
#include "plots/figures/parts/named_genes.h"

#include <string.h>

enum { MOST_PANELS = 10, PANE_POINTS = 1500, PANE_MARKERS = 30, NAMED_OF_EACH = 5 };

typedef struct {
    const Overlap *overlap;
    size_t first, second;
} Pair;

/* Its panel is then small. */
static bool is_one_of_many(Pair pair) {
    return pair.overlap->named.count > 2;
}

static const char *axis_label(Pair pair, size_t question, bool is_brief, Context *context) {
    const Answer *answer = &pair.overlap->answers[question];
    const Dataset *data = pair.overlap->data;
    if (is_brief)
        return arena_printf(&context->memory, "Change in %s", answer->name);
    return arena_printf(&context->memory, "%s in %s%s",
                        !question_spans_times(&answer->question) && !is_one_of_many(pair)
                            ? "Largest change"
                            : "Change",
                        answer->name, data->transform == TRANSFORM_NONE ? "" : " (log2)");
}

/* Both axes have one range, so that equal changes lie on the diagonal. */
static Panel *open_panel(Figure *figure, Pair pair, bool is_brief, Context *context) {
    const double *x = pair.overlap->answers[pair.first].change;
    const double *y = pair.overlap->answers[pair.second].change;
    double low = 0, high = 0;
    for (size_t gene = 0; gene < pair.overlap->data->gene_count; gene++) {
        if (isfinite(x[gene] + y[gene])) {
            low = fmin(low, fmin(x[gene], y[gene]));
            high = fmax(high, fmax(x[gene], y[gene]));
        }
    }
    double margin = high > low ? 0.04 * (high - low) : 1;
    Panel *panel = figure_add_panel(figure, NULL, axis_label(pair, pair.first, is_brief, context),
                                    axis_label(pair, pair.second, is_brief, context));
    panel_range(panel, AXIS_X, low - margin, high + margin);
    panel_range(panel, AXIS_Y, low - margin, high + margin);
    panel_segments(panel, &(Segment){low, low, high, high}, 1,
                   (Style){is_brief || is_one_of_many(pair) ? NULL : "equal", COLOUR_GREY,
                           .dash = DASH_DASHED});
    return panel;
}

/* Every `stride`-th of the genes. */
static void add_genes(Panel *panel, Pair pair, GeneList genes, size_t stride, Style style,
                      Context *context) {
    double *x = ALLOCATE(context, double, genes.count), *y = ALLOCATE(context, double, genes.count);
    size_t count = 0;
    for (size_t i = 0; x && y && i < genes.count; i += stride, count++) {
        x[count] = pair.overlap->answers[pair.first].change[genes.genes[i]];
        y[count] = pair.overlap->answers[pair.second].change[genes.genes[i]];
    }
    if (count > 0)
        panel_points(panel, x, y, count, style);
}

Panel *figure_add_region_changes(Figure *figure, const Overlap *overlap, size_t first,
                                 size_t second, const Region *region, Context *context) {
    Pair pair = {overlap, first, second};
    Panel *panel = open_panel(figure, pair, true, context);
    add_genes(panel, pair, overlap->genes, 1 + overlap->genes.count / PANE_POINTS,
              (Style){.colour = COLOUR_GREY, .marker = MARKER_DOT}, context);
    if (!region)
        return panel;
    add_genes(panel, pair, region->genes, 1 + region->genes.count / PANE_POINTS,
              (Style){.colour = COLOUR_PURPLE, .marker = MARKER_DOT}, context);
    /* So that the region shows without colour too. */
    add_genes(panel, pair, region->genes, 1 + region->genes.count / PANE_MARKERS,
              (Style){.colour = COLOUR_PURPLE, .marker = MARKER_CIRCLE}, context);
    return panel;
}

/* By which of the pair's lists they are in: bit 0 for the first, and bit 1 for the second. */
enum { IN_NEITHER, IN_FIRST, IN_SECOND, IN_BOTH, CLASS_COUNT };

static const char *class_name(Pair pair, size_t class, size_t count, Arena *memory) {
    if (class == IN_NEITHER || class == IN_BOTH)
        return arena_printf(memory, "%zu in %s", count, class == IN_BOTH ? "both" : "neither");
    const Answer *answers = pair.overlap->answers;
    if (is_one_of_many(pair))
        return arena_printf(memory, "%zu just %s", count,
                            answers[class == IN_FIRST ? pair.first : pair.second].name);
    return arena_printf(memory, "%zu in %s, not %s", count,
                        answers[class == IN_FIRST ? pair.first : pair.second].name,
                        answers[class == IN_FIRST ? pair.second : pair.first].name);
}

/* The largest class is drawn first, so that it hides no other. */
static void add_classes(Panel *panel, Pair pair, Context *context) {
    ListColours colours = list_colours(pair.overlap);
    const Style styles[CLASS_COUNT] = {
        {.colour = COLOUR_GREY, .marker = MARKER_DOT, .weight = WEIGHT_FAINT},
        {.colour = colours.of_question[pair.first], .marker = MARKER_TRIANGLE},
        {.colour = colours.of_question[pair.second], .marker = MARKER_SQUARE},
        {.colour = colours.of_both, .marker = MARKER_CIRCLE}};
    enum { CROWD = 400 };
    const Overlap *overlap = pair.overlap;
    size_t genes = overlap->data->gene_count, unplotted = 0;
    GeneList classes[CLASS_COUNT];
    for (size_t class = 0; class < CLASS_COUNT; class ++)
        classes[class] = (GeneList){ALLOCATE(context, size_t, genes), 0};
    if (context->memory.failed)
        return;
    for (size_t gene = 0; gene < genes; gene++) {
        size_t class = IN_FIRST * list_set_has(overlap->lists_of[gene], pair.first) +
                       IN_SECOND * list_set_has(overlap->lists_of[gene], pair.second);
        classes[class].genes[classes[class].count++] = gene;
        unplotted += class != IN_NEITHER && !isfinite(overlap->answers[pair.first].change[gene] +
                                                      overlap->answers[pair.second].change[gene]);
    }
    for (size_t drawn = 0; drawn < CLASS_COUNT; drawn++) {
        size_t class = IN_NEITHER;
        for (size_t other = IN_FIRST; drawn > 0 && other < CLASS_COUNT; other++)
            class = classes[other].count > classes[class].count ? other : class;
        Style style = styles[class];
        style.name = class_name(pair, class, classes[class].count, &context->memory);
        style.marker = classes[class].count > CROWD ? MARKER_DOT : style.marker;
        add_genes(panel, pair, classes[class], 1, style, context);
        classes[class].count = 0;
    }
    if (panel && unplotted > 0)
        panel->note = arena_printf(&context->memory, "%zu listed, but lacking a change", unplotted);
}

/* Without --gene, the best of each list in turn; but small panels have no room for them. */
static bool name_best(Panel *panel, Analysis *analysis, Pair pair, Context *context) {
    const Answer *answers[] = {&pair.overlap->answers[pair.first],
                               &pair.overlap->answers[pair.second]};
    size_t genes[2 * NAMED_OF_EACH], count = 0;
    for (size_t turn = 0; turn < COUNT_OF(genes); turn++) {
        GeneList list = answers[turn % 2]->list;
        bool is_new = turn / 2 < list.count;
        for (size_t i = 0; is_new && i < count; i++)
            is_new = genes[i] != list.genes[turn / 2];
        if (is_new)
            genes[count++] = list.genes[turn / 2];
    }
    return name_genes(panel, analysis, (GeneList){genes, is_one_of_many(pair) ? 0 : count},
                      answers[0]->change, answers[1]->change, context);
}

/* Says what the changes compare, once for all the questions in which that is the same. */
static const char *title_of(const Overlap *overlap, Arena *memory) {
    AUTO_TEXT Text title = {0};
    const Answer *answers = overlap->answers;
    ListSet all = exact_region(0, overlap->named).out, left = all;
    while (left) {
        const char *meaning = answers[__builtin_ctz(left)].change_is;
        RegionChoice alike = {0};
        for (size_t i = 0; i < overlap->named.count; i++)
            alike.in |= (ListSet)(strcmp(answers[i].change_is, meaning) == 0) << i;
        text_add(&title, left == all ? "Change" : ";");
        if (alike.in != all)
            text_printf(&title, " %s", region_in_words(alike, overlap->named, memory));
        text_printf(&title, ": %s", meaning);
        left &= ~alike.in;
    }
    return text_keep(&title, memory);
}

static Figure *build_change_change(Analysis *analysis, Context *context) {
    const Overlap *overlap = analysis_require(analysis, &overlap_stage, context);
    if (!overlap)
        return NULL;
    size_t count = overlap->named.count, pairs = count * (count - 1) / 2;
    if (pairs == 0) {
        set_failure(context, FAILURE_USAGE,
                    "change against change needs two named questions; add another --ask");
        return NULL;
    }
    Figure *figure = figure_new(title_of(overlap, &context->memory), context);
    for (size_t second = 1, shown = 0; second < count; second++) {
        for (size_t first = 0; first < second && shown < MOST_PANELS; first++, shown++) {
            Pair pair = {overlap, first, second};
            Panel *panel = open_panel(figure, pair, false, context);
            Style guide = {.colour = COLOUR_GREY, .weight = WEIGHT_FAINT};
            panel_rule_x(panel, 0, guide);
            panel_rule_y(panel, 0, guide);
            add_classes(panel, pair, context);
            if (!name_best(panel, analysis, pair, context))
                return NULL;
        }
    }
    if (pairs > MOST_PANELS)
        add_notice(context,
                   "the first %d of the %zu pairs are drawn; name fewer questions for the others",
                   MOST_PANELS, pairs);
    add_notice(context, ABSENCE_CAVEAT ".");
    return figure;
}

const PlotKind change_change_plot = {.name = "change-change",
                                     .summary = "One named question's changes against another's",
                                     .groups = GROUPS_RANKING | GROUP_PLOT | NAMED_QUESTIONS_ONLY,
                                     .build = build_change_change,
                                     .of_many_genes = true};
