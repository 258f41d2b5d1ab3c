#include "ui/report/provenance.h"

#include "src/base/file.h"
#include "src/base/number.h"

#include <string.h>

const char *value_in_words(const Analysis *analysis, ParameterId id, Arena *memory) {
    Value value = analysis_value(analysis, id);
    if (value_is_automatic(id, value))
        return parameter_unset_word(id);
    if (parameters[id].kind == KIND_REAL && !value_is_range(value))
        return arena_copy(memory, number_short(value.number, 6).text);
    AUTO_TEXT Text text = {0};
    value_add_text(&text, id, value);
    return arena_copy(memory, text_string(&text));
}

static void note(ValuesUsed *used, const Analysis *analysis, Arena *memory) {
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        if ((used->values[id] && !used->is_open[id]) || !analysis_any_reads(analysis, id))
            continue;
        bool is_automatic = value_is_automatic(id, analysis->settings.values[id]);
        used->is_open[id] = value_is_automatic(id, analysis_value(analysis, id));
        used->values[id] =
            is_automatic && parameters[id].unset
                ? parameters[id].unset
                : arena_printf(memory, "%s%s", value_in_words(analysis, id, memory),
                               !used->is_open[id] && analysis_estimated(analysis, id) ? " (auto)"
                                                                                      : "");
    }
}

void settings_used_note_question(SettingsUsed *used, const Analysis *analysis, const char *name,
                                 Arena *memory) {
    size_t at = 0;
    while (name && at < used->named_count && strcmp(used->named[at].name, name) != 0)
        at++;
    ValuesUsed *values = name ? &used->named[at] : &used->current;
    used->named_count += name && at == used->named_count;
    values->name = name;
    note(values, analysis, memory);
}

/* One value where all agree, and else each question's own. NULL where none used any. */
static const char *values_in_words(const SettingsUsed *used, ParameterId id, Arena *memory) {
    bool is_open = used->current.is_open[id];
    const char *current = is_open ? NULL : used->current.values[id], *common = current,
               *each = NULL;
    bool agree = true;
    for (const ValuesUsed *it = used->named; it < used->named + used->named_count; it++) {
        if (!it->values[id])
            continue;
        agree &= !common || strcmp(common, it->values[id]) == 0;
        common = it->values[id];
        each = arena_printf(memory, "%s%s%s: %s", each ? each : "", each ? "; " : "", it->name,
                            it->values[id]);
    }
    if (agree)
        return common ? common : used->current.values[id];
    return current ? arena_printf(memory, "%s; elsewhere: %s", each, current) : each;
}

Listing settings_listing(const SettingsUsed *used, const Session *session, const Settings *settings,
                         Context *context) {
    Listing table = {.row_count = PARAMETER_COUNT + LOAD_OPTION_COUNT + MOST_NAMED_QUESTIONS};
    const char **flags = listing_new_texts(&table, "setting", context);
    const char **values = listing_new_texts(&table, "value", context);
    const char **meanings = listing_new_texts(&table, "meaning", context);
    size_t row = 0;
    if (context->memory.failed)
        return (Listing){0};
    for (size_t i = 0; i < LOAD_OPTION_COUNT; i++) {
        values[row] = session->command_line.load.options[i];
        flags[row] = arena_printf(&context->memory, "--%s", load_options[i].name);
        meanings[row] = load_options[i].meaning;
        row += values[row] && !load_options[i].is_path;
    }
    Analysis asked = {.settings = *settings};
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        const char *value = values_in_words(used, id, &context->memory);
        bool is_set = !value_is_default(id, settings->values[id]);
        if (is_set && !value && !(used->named_count > 0 && named_questions_fix(id)))
            value = value_in_words(&asked, id, &context->memory);
        if (id == PARAMETER_ASK)
            value = settings->values[id].text;
        /* Each named question is a line of --ask, and gets a row. */
        while (value && row < table.row_count) {
            const char *end = id == PARAMETER_ASK ? strchr(value, '\n') : NULL;
            flags[row] = arena_printf(&context->memory, "--%s", parameters[id].name);
            values[row] =
                end ? arena_printf(&context->memory, "%.*s", (int)(end - value), value) : value;
            meanings[row++] = parameters[id].meaning;
            value = end && end[1] ? end + 1 : NULL;
        }
    }
    table.row_count = row;
    return table;
}

Listing inputs_listing(const Experiment *experiment, Context *context) {
    Listing files = {.row_count = experiment->file_count};
    const char **names = listing_new_texts(&files, "file", context);
    double *sizes = listing_new_integers(&files, "bytes", context);
    const char **sums = listing_new_texts(&files, "crc32", context);
    for (size_t i = 0; !context->memory.failed && i < files.row_count; i++) {
        const InputFile *file = &experiment->files[i];
        names[i] = strcmp(file->path, "-") == 0 ? "standard input" : path_name(file->path);
        sizes[i] = (double)file->bytes;
        sums[i] = arena_printf(&context->memory, "%08x", (unsigned)file->crc32);
    }
    return context->memory.failed ? (Listing){0} : files;
}
