#include "tests/unit/support/loading.h"

#include "src/base/name_index.h"
#include "src/base/text.h"

void load_paths(Loaded *loaded, const char *flags, const char *const *paths) {
    context_free(&loaded->context);
    LoadRequest request = {.paths = paths};
    while (paths[request.path_count])
        request.path_count++;
    size_t count = 0;
    const char **items = names_split(flags, ' ', &count, &loaded->context.memory);
    for (size_t i = 0; i < count; i++) {
        size_t option = 0, length = strcspn(items[i], "=");
        while (strlen(load_options[option].name) != length ||
               strncmp(load_options[option].name, items[i], length) != 0)
            assert_true(++option < LOAD_OPTION_COUNT);
        request.options[option] = items[i] + length + 1;
    }
    loaded->loaded = experiment_load(&request, &loaded->experiment, &loaded->context);
}

void load_text(Loaded *loaded, const char *flags, const char *text) {
    load_paths(loaded, flags, (const char *[]){file_of_text("table", text), NULL});
}

void load_with_sheet(Loaded *loaded, const char *flags, const char *text, const char *sheet) {
    file_of_text("study.samples.tsv", sheet);
    load_paths(loaded, flags, (const char *[]){file_of_text("study.tsv", text), NULL});
}

void loaded_free(Loaded *loaded) {
    context_free(&loaded->context);
}

static void add_number(Text *words, const char *before, double value, const char *missing) {
    text_add(words, before);
    if (isnan(value))
        text_add(words, missing);
    else
        text_printf(words, "%.15g", value);
}

const char *table_in_words(Loaded *loaded) {
    if (!loaded->loaded)
        return loaded->context.reason;
    const Table *table = &loaded->experiment.table;
    AUTO_TEXT Text words = {0};
    for (size_t s = 0; s < table->sample_count; s++)
        text_printf(&words, "%s%s", s ? " " : "", table->sample_names[s]);
    for (size_t gene = 0; gene < table->gene_count; gene++) {
        text_printf(&words, "; %s", table->gene_names[gene]);
        for (size_t s = 0; s < table->sample_count; s++)
            add_number(&words, " ", table->values[gene * table->sample_count + s], "NA");
    }
    return arena_copy(&loaded->context.memory, text_string(&words));
}

const char *design_in_words(Loaded *loaded) {
    const Design *design = &loaded->experiment.design;
    if (!loaded->loaded || design->unclear)
        return loaded->loaded ? doubt_text(design->unclear, &loaded->context.memory)
                              : loaded->context.reason;
    AUTO_TEXT Text words = {0};
    for (size_t s = 0; s < design->sample_count; s++) {
        const SampleFacts *facts = &design->samples[s];
        text_printf(&words, "%s%s%s", s ? " " : "", facts->excluded ? "(" : "",
                    facts->condition ? facts->condition : "");
        add_number(&words, "/", facts->time, "");
        text_printf(&words, "/%s%s", facts->replicate ? facts->replicate : "",
                    facts->excluded ? ")" : "");
    }
    if (design->time_unit)
        text_printf(&words, " %s", design->time_unit);
    return arena_copy(&loaded->context.memory, text_string(&words));
}

const char *all_said(Loaded *loaded) {
    AUTO_TEXT Text words = {0};
    for (size_t i = 0; i < loaded->context.messages.count; i++)
        text_printf(&words, "%s\n", loaded->context.messages.items[i].text);
    if (!loaded->loaded || loaded->experiment.design.unclear)
        text_add(&words, design_in_words(loaded));
    return arena_copy(&loaded->context.memory, text_string(&words));
}
