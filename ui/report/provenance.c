#include "ui/report/provenance.h"

#include "src/base/file.h"
#include "src/base/number.h"

#include <string.h>

const char *value_in_words(const Analysis *analysis, ParameterId id, Arena *memory) {
    Value value = analysis_value(analysis, id);
    if (value_is_automatic(id, value))
        return parameter_unset_word(id);
    if (parameters[id].kind == KIND_REAL)
        return arena_copy(memory, number_short(value.number, 6).text);
    AUTO_TEXT Text text = {0};
    value_add_text(&text, id, value);
    return arena_copy(memory, text_string(&text));
}

void settings_used_note(SettingsUsed *used, const Analysis *analysis, Arena *memory) {
    for (ParameterId id = 1; id < PARAMETER_COUNT; id++) {
        used->is_used[id] |= analysis_any_reads(analysis, id);
        if (!used->chosen[id] && !parameters[id].unset &&
            value_is_automatic(id, analysis->settings.values[id]) &&
            !value_is_automatic(id, analysis_value(analysis, id)))
            used->chosen[id] = arena_printf(memory, "%s%s", value_in_words(analysis, id, memory),
                                            analysis_estimated(analysis, id) ? " (auto)" : "");
    }
}

Listing settings_listing(const SettingsUsed *used, const Session *session, const Settings *settings,
                         Context *context) {
    Listing table = {.row_count = PARAMETER_COUNT + LOAD_OPTION_COUNT};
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
        Value value = asked.settings.values[id];
        if (!used->is_used[id] && value_is_default(id, value))
            continue;
        flags[row] = arena_printf(&context->memory, "--%s", parameters[id].name);
        values[row] = value_in_words(&asked, id, &context->memory);
        if (used->chosen[id] && value_is_automatic(id, value))
            values[row] = used->chosen[id];
        meanings[row++] = parameters[id].meaning;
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
