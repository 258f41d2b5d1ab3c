#include "ui/tui/widgets/rhythms.h"

#include "src/numerics/multiple_testing.h"
#include "src/numerics/vector.h"
#include "src/stages/rhythms/rhythms.h"
#include "ui/tui/widgets/page.h"

#include <string.h>

enum { MOST_LISTED_CONDITIONS = 4 };

void want_rhythms(App *app, WantedStages *wanted) {
    if (ranks_rhythms(app_settings(app)))
        want(wanted, &rhythms_stage);
}

bool shows_rhythms(const App *app) {
    return results_wants(&app->document->results, &rhythms_stage);
}

static const GeneRhythms *shown_rhythms(App *app) {
    return shows_rhythms(app) ? app_result(app, &rhythms_stage) : NULL;
}

/* In three characters, where it can be. */
static NumberText brief(double amplitude) {
    NumberText text = number_short(amplitude, amplitude < 0.1 ? 1 : 3);
    if (amplitude >= 0.095 && amplitude < 9.95)
        snprintf(text.text, sizeof text.text, "%.1f", amplitude);
    return text;
}

/* "1.2 at 6.5", or "1.2 at 7" in a narrow column. A rhythm that the gene can do without has no
 * phase worth reading. */
static TextInk write_rhythm(const GeneColumn *column, size_t gene, int width, Text *cell) {
    const ConditionRhythms *own = column->user_data;
    int room = min_int(width - (int)strlen("1.2 at "), 4);
    if (isnan(own->amplitude[gene]))
        text_add(cell, "NA");
    else if (own->is_rhythmic[gene])
        text_printf(cell, "%s at %*.*f", brief(own->amplitude[gene]).text, room,
                    room < 4 ? 0 : -column->digits, own->phase[gene]);
    else
        text_add(cell, "flat");
    return own->is_rhythmic[gene] ? INK_PLAIN : INK_DIM;
}

/* Phases get as many decimals as four characters hold. Whole numbers do where a cycle has many. */
static GeneColumn condition_column(const GeneRhythms *rhythms, size_t condition) {
    double longest = extent_of(rhythms->period, rhythms->data->gene_count).high;
    int decimals = longest < 10 ? 2 : longest < 100 ? 1 : 0, spare = decimals == 1 ? 2 : 0;
    return (GeneColumn){rhythms->conditions[condition].name,
                        .width = (longest < 1e4 ? 11 : 13) - spare,
                        .growth = spare,
                        .priority = 3,
                        .completes_previous = condition > 0,
                        .digits = -decimals,
                        .write = write_rhythm,
                        .user_data = &rhythms->conditions[condition],
                        .alignment = ALIGN_RIGHT};
}

static TextInk write_change(const GeneColumn *column, size_t gene, int width, Text *cell) {
    (void)width;
    RhythmChange change = ((const GeneRhythms *)column->user_data)->changes[gene];
    text_add(cell, change == RHYTHM_UNKNOWN ? "NA" : rhythm_change_names[change]);
    return change == RHYTHM_NONE ? INK_DIM : INK_PLAIN;
}

void add_rhythm_list_columns(App *app, GeneColumns *columns) {
    DIMMING_SCOPE;
    const GeneRhythms *rhythms = shown_rhythms(app);
    if (!rhythms)
        return;
    if (rhythms->was_searched)
        add_column(columns, number_column("Period", rhythms->period, 3, 2));
    if (rhythms->changes)
        add_column(columns, (GeneColumn){"Rhythm", .width = 7, .priority = 2, .write = write_change,
                                         .user_data = rhythms});
    if (rhythms->condition_count == 1) {
        add_column(columns, number_column("Amplitude", rhythms->conditions->amplitude, 3, 3));
        add_column(columns, number_column("Phase", rhythms->conditions->phase, 3, 3));
    }
    if (rhythms->condition_count > 1 && rhythms->condition_count <= MOST_LISTED_CONDITIONS)
        for (size_t c = 0; c < rhythms->condition_count; c++)
            add_column(columns, condition_column(rhythms, c));
}

void explain_rhythm_columns(App *app, Text *page) {
    const GeneRhythms *rhythms = shown_rhythms(app);
    if (!rhythms)
        return;
    if (rhythms->was_searched)
        text_add(page, "Period\tThe length of the cycle that fits the gene best\n");
    if (rhythms->changes) {
        AUTO_ARENA Arena scratch = {0};
        text_add(page, "Rhythm\t");
        text_add_visible(page, rhythm_changes_in_words(rhythms, &scratch));
        text_add_char(page, '\n');
    }
    text_add(page, rhythms->condition_count == 1
                       ? "Amplitude\tHalf the distance from trough to peak\n"
                         "Phase\tThe time of the peak, within the cycle\n"
                       : "1.2 at 6\tIn that condition, an amplitude of 1.2 (half the distance from "
                         "trough to peak) and a peak at time 6; flat where no rhythm is needed\n");
}

bool add_rhythm_finding(App *app, const double *q, Text *text) {
    static const RhythmChange named[] = {RHYTHM_LOST, RHYTHM_GAINED, RHYTHM_CHANGED};
    const GeneRhythms *rhythms = shown_rhythms(app);
    size_t counts[RHYTHM_UNKNOWN + 1] = {0};
    if (!rhythms || !rhythms->changes || rhythms->data->gene_count != app_data(app)->gene_count)
        return false;
    for (size_t gene = 0; gene < rhythms->data->gene_count; gene++)
        counts[rhythms->changes[gene]] += q[gene] <= USUAL_Q;
    text_add(text, OPTIONAL_CLAUSE "; in ");
    text_add_visible(text, rhythms->conditions[1 - rhythms->reference].name);
    for (size_t i = 0; i < COUNT_OF(named); i++)
        text_printf(text, "%s %zu %s%s", i > 0 ? "," : "", counts[named[i]],
                    rhythm_change_names[named[i]], i == 0 ? " a rhythm" : "");
    return true;
}

void add_gene_rhythms(Text *page, const App *app, size_t gene) {
    const GeneRhythms *rhythms =
        shows_rhythms(app) ? analysis_peek(&app->document->results.current, &rhythms_stage) : NULL;
    if (!rhythms)
        return;
    text_add(page, "\n" PAGE_HEADING "rhythm: amplitude │ phase\n");
    for (size_t c = 0; c < rhythms->condition_count; c++) {
        const ConditionRhythms *own = &rhythms->conditions[c];
        text_add_visible(page, rhythms->data->condition_count > 1 ? own->name : "Fitted");
        text_printf(page, "\t%-6s │ %s%s\n", number_short(own->amplitude[gene], 3).text,
                    number_short(own->phase[gene], 3).text,
                    own->is_rhythmic[gene] || isnan(own->amplitude[gene]) ? ""
                                                                          : " (no clear rhythm)");
    }
    text_printf(page, "Period\t%s%s\n", number_short(rhythms->period[gene], 6).text,
                rhythms->was_searched ? ", the best of those searched" : "");
    if (!rhythms->changes || rhythms->changes[gene] == RHYTHM_UNKNOWN)
        return;
    text_printf(page, "Rhythm\t%s", rhythm_change_names[rhythms->changes[gene]]);
    if (rhythms->changes[gene] != RHYTHM_NONE && rhythms->changes[gene] != RHYTHM_SAME) {
        text_add(page, " in ");
        text_add_visible(page, rhythms->conditions[1 - rhythms->reference].name);
    }
    text_add_char(page, '\n');
}
