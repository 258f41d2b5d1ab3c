#include "ui/tables/info_text.h"

#include "src/base/list.h"
#include "src/base/number.h"
#include "src/dataset/normalize.h"
#include "src/design/brief.h"
#include "src/design/column_levels.h"
#include "src/design/grid.h"
#include "src/stages/data/checks.h"
#include "src/stages/data/subjects.h"

#include <string.h>

enum { LISTED_SAMPLES = 12, GRID_WIDTH = 78, WIDEST_CONDITION = 24 };

const char **annotation_names(const Table *table, Context *context) {
    const char **names = ALLOCATE(context, const char *, table->annotation_count);
    for (size_t a = 0; names && a < table->annotation_count; a++)
        names[a] = table->annotations[a].name;
    return names;
}

/* Those of the reading and of the checks, whatever else has been computed. */
List list_warnings(const Analysis *analysis, Context *context) {
    Messages messages = {0};
    List warnings = {0};
    messages_merge(&messages, analysis->experiment->messages, &context->memory);
    analysis_messages(analysis, &checked_stage, &messages, context);
    if (analysis_peek(analysis, &subjects_stage))
        analysis_messages(analysis, &subjects_stage, &messages, context);
    for (size_t i = 0; i < messages.count; i++)
        if (messages.items[i].kind == MESSAGE_WARNING)
            list_append_once(&warnings, messages.items[i].text, context);
    return warnings;
}

static void add_fact(Text *out, const char *term, const char *meaning) {
    text_printf(out, "%-13s", term);
    text_add_visible(out, meaning);
    text_add_char(out, '\n');
}

static void add_table_facts(Text *out, const Experiment *experiment, const Checked *checked,
                            Context *context) {
    const Dataset *data = checked->data;
    const Table *table = &experiment->table;
    Arena *memory = &context->memory;
    add_fact(out, "File", arena_printf(memory, "%s (%s)", experiment->name, experiment->format));
    const char *kept = data->gene_count < table->gene_count
                           ? arena_printf(memory, ", of which %zu are kept", data->gene_count)
                           : "";
    add_fact(out, "Genes",
             arena_printf(memory, "%zu%s; the first is %s", table->gene_count, kept,
                          data->gene_names[0]));
    size_t excluded = table->sample_count - design_included(checked->design);
    size_t lanes = table->sample_count - excluded - data->sample_count;
    add_fact(
        out, "Samples",
        arena_printf(memory, "%zu%s%s", table->sample_count,
                     excluded ? arena_printf(memory, ", of which %zu excluded", excluded) : "",
                     lanes ? arena_printf(memory, "; %zu once lanes are joined", data->sample_count)
                           : ""));
    const char **annotations = annotation_names(table, context);
    if (annotations && table->annotation_count > 0)
        add_fact(out, "Annotations", names_in_brief(annotations, table->annotation_count, memory));
    const GeneAnnotation *names = &experiment->annotation;
    if (names->name)
        add_fact(out, "Named from",
                 arena_printf(memory, "%s (%s), which matches %zu genes by '%s'", names->name,
                              names->format, names->matched, names->matched_by));
    for (size_t i = 0; i < experiment->sets.collection_count; i++) {
        const SetCollection *sets = &experiment->sets.collections[i];
        add_fact(out, i == 0 ? "Gene sets" : "",
                 arena_printf(memory, "%s: %zu set%s from %s%s%s", sets->name, sets->count,
                              plural(sets->count), sets->file, sets->ontology ? " and " : "",
                              sets->ontology ? sets->ontology : ""));
    }
    add_fact(out, "Transform", transform_names[data->transform]);
    if (normalization_in_brief(data))
        add_fact(out, "", normalization_in_brief(data));
}

static void add_subjects(Text *out, const Subjects *subjects, Arena *memory) {
    add_fact(out, "Subjects", subjects_in_words(subjects, memory));
    const char *pairing = pairing_in_words(subjects, memory);
    if (pairing)
        add_fact(out, "", pairing);
}

/* By characters, which lines up all but the wide scripts. */
static int room_beside(const char *text, size_t width) {
    AUTO_TEXT Text visible = {0};
    size_t characters = 0;
    text_add_visible(&visible, text);
    for (const char *at = text_string(&visible); *at; characters++)
        utf8_next(&at);
    return (int)(width - min_size(width, characters));
}

static void add_padded(Text *out, const char *text, size_t width) {
    text_add_visible(out, text);
    text_printf(out, "%*s", room_beside(text, width) + 2, "");
}

static void add_right_aligned(Text *out, const char *text, size_t width) {
    text_printf(out, "%*s", max_int(room_beside(text, width), 1), "");
    text_add_visible(out, text);
}

static size_t widest_of(const char *const *texts, size_t count, size_t least, size_t most) {
    for (size_t i = 0; i < count; i++)
        least = max_size(least, min_size(strlen(texts[i] ? texts[i] : ""), most));
    return least;
}

/* Samples by condition and time, in as many blocks of times as the width takes. */
static void add_grid(Text *out, const DesignGrid *grid, Context *context) {
    size_t *counts = ALLOCATE(context, size_t, grid->time_count);
    size_t margin =
               widest_of(grid->conditions, grid->condition_count, strlen("Time"), WIDEST_CONDITION),
           width = 3;
    for (size_t t = 0; t < grid->time_count; t++)
        width = max_size(
            width,
            min_size(strlen(design_grid_time(grid, t, &(NumberText){0})), WIDEST_CONDITION) + 1);
    size_t per_block = (GRID_WIDTH - margin - 2) / width;
    for (size_t first = 0; counts && first < grid->time_count; first += per_block) {
        size_t end = min_size(first + per_block, grid->time_count);
        text_add(out, first ? "\n" : "\nSamples at each time\n");
        add_padded(out, "Time", margin);
        for (size_t t = first; t < end; t++)
            add_right_aligned(out, design_grid_time(grid, t, &(NumberText){0}), width);
        for (size_t c = 0; c < grid->condition_count; c++) {
            const char *unnamed = grid->condition_count > 1 ? "?" : "all";
            text_add_char(out, '\n');
            add_padded(out, grid->conditions[c][0] ? grid->conditions[c] : unnamed, margin);
            design_grid_row(grid, c, counts);
            for (size_t t = first; t < end; t++)
                text_printf(out, "%*s", (int)width,
                            counts[t] ? number_general((double)counts[t], 9).text : ".");
        }
        text_add_char(out, '\n');
    }
}

static void add_first_samples(Text *out, const Table *table, const Design *design,
                              const DesignGrid *grid) {
    size_t shown = min_size(design->sample_count, LISTED_SAMPLES);
    size_t names = widest_of(table->sample_names, shown, strlen("Sample"), GRID_WIDTH);
    size_t conditions =
        widest_of(grid->conditions, grid->condition_count, strlen("Condition"), GRID_WIDTH);
    text_printf(out, "\n%-*s  %-*s  %-8s  Replicate\n", (int)names, "Sample", (int)conditions,
                "Condition", "Time");
    for (size_t s = 0; s < shown; s++) {
        const SampleFacts *facts = &design->samples[s];
        add_padded(out, table->sample_names[s], names);
        add_padded(out, facts->condition ? facts->condition : "-", conditions);
        add_padded(out, sample_time_label(facts, &(NumberText){0}), 8);
        text_add_visible(out, facts->replicate ? facts->replicate : "-");
        text_add(out, facts->excluded ? "  (excluded)\n" : "\n");
    }
    if (shown < design->sample_count)
        text_printf(out, "and %zu more; --table samples lists them all\n",
                    design->sample_count - shown);
}

/* Only where there is a choice, or a doubt. */
static void add_readings(Text *out, Readings readings, Arena *memory) {
    if (readings.count == 0 ||
        (readings.count == 1 && readings.items->is_taken && !readings.items->is_close))
        return;
    text_add(out, "\nReadings\n");
    for (size_t i = 0; i < readings.count; i++) {
        const Reading *reading = &readings.items[i];
        const char *standing = reading->is_close ? "Close" : "Less likely";
        add_fact(out, reading->is_taken ? "Taken" : standing, reading->words);
        add_fact(out, "", reading_flag(reading, memory));
        if (reading->reasons[0])
            add_fact(out, "", reading->reasons);
    }
}

bool info_write_plain(Analysis *analysis, Text *out, Context *context) {
    const Checked *checked = analysis_require(analysis, &checked_stage, context);
    DesignGrid grid;
    if (!checked ||
        (!checked->design->unclear && !analysis_require(analysis, &subjects_stage, context)))
        return false;
    const Design *design = checked->design;
    if (!design_grid(design, &grid, &context->memory))
        return fail_memory(context);
    add_table_facts(out, analysis->experiment, checked, context);
    add_fact(out, "Design", design->origin);
    if (design->unclear)
        add_fact(out, "Unclear", doubt_text(design->unclear, &context->memory));
    else
        add_fact(out, "", design_in_brief(design, &context->memory));
    if (design->spacing_unknown)
        add_fact(out, "", "the times are labels in this order; their spacing is unknown");
    if (!design->unclear)
        add_subjects(out, analysis_peek(analysis, &subjects_stage), &context->memory);
    List warnings = list_warnings(analysis, context);
    for (size_t i = 0; i < warnings.count; i++)
        add_fact(out, "Warning", warnings.items[i]);
    if (grid.time_count > 0 && !isnan(grid.times[0]))
        add_grid(out, &grid, context);
    add_first_samples(out, &analysis->experiment->table, design, &grid);
    add_readings(out, experiment_readings(analysis->experiment, design, &context->memory),
                 &context->memory);
    if (design->unclear)
        text_add(out, "\n--table sheet writes a sample sheet to fill in; the explorer's Data view "
                      "edits one.\n");
    return true;
}
