#include "src/dataset/companions.h"

#include "src/base/file.h"
#include "src/dataset/truth_file.h"
#include "src/formats/sets/reading.h"

#include <string.h>

static bool read_annotation(Input *inputs, size_t count, Experiment *experiment, Context *context) {
    (void)count;
    return table_annotate(inputs, &experiment->table, &experiment->annotation, context);
}

static bool read_sets(Input *inputs, size_t count, Experiment *experiment, Context *context) {
    return sets_read(inputs, count, &experiment->sets, context);
}

static bool read_truth(Input *inputs, size_t count, Experiment *experiment, Context *context) {
    (void)count;
    return truth_read(inputs, experiment, context);
}

/* NAME.genes.tsv is not read unasked, as results may well have been saved under that name. */
static void advise_on_symbols(const LoadRequest *request, const Table *table, Context *context) {
    static const char *const endings[] = {".genes.tsv", ".genes.csv", ".annotation.tsv"};
    if (table->symbols || request->options[LOAD_ANNOTATION])
        return;
    const char *beside = request->path_count == 1 ? file_beside(request->paths[0], endings,
                                                                COUNT_OF(endings), &context->memory)
                                                  : NULL;
    if (beside)
        add_notice(context, "the genes have no symbols; if %s has them, give it to --annotation",
                   path_name(beside));
    else if (table->platform)
        add_notice(context,
                   "for the genes' symbols, give --annotation the table of the platform %s: "
                   "\"Download full table\" at "
                   "https://www.ncbi.nlm.nih.gov/geo/query/acc.cgi?acc=%s",
                   table->platform, table->platform);
}

const char *truth_beside(const LoadRequest *request, Arena *memory) {
    static const char *const ending = ".truth.tsv";
    return request->path_count == 1 ? file_beside(request->paths[0], &ending, 1, memory) : NULL;
}

/* It is not read unasked, as a class may be meant to find the genes first. */
static void offer_truth(const LoadRequest *request, const Table *table, Context *context) {
    (void)table;
    const char *beside =
        request->options[LOAD_TRUTH] ? NULL : truth_beside(request, &context->memory);
    if (beside)
        add_notice(context,
                   "%s says what is really so in these data; --truth counts the errors by it",
                   path_name(beside));
}

const Companion companions[COMPANION_COUNT] = {
    [COMPANION_ANNOTATION] = {LOAD_ANNOTATION, "annotation", NULL, false, read_annotation,
                              advise_on_symbols},
    [COMPANION_SETS] = {LOAD_SETS, "gene sets", ".sets.gmt", true, read_sets, NULL},
    [COMPANION_TRUTH] = {LOAD_TRUTH, "truth", NULL, false, read_truth, offer_truth},
};

CompanionId companion_of_option(LoadOptionId option) {
    CompanionId id = 0;
    while (id < COMPANION_COUNT && companions[id].option != option)
        id++;
    return id;
}

bool load_option_names_file(LoadOptionId option, const char *value) {
    return load_options[option].is_path &&
           (option == LOAD_SAMPLES || strcmp(value, NO_COMPANION) != 0);
}

/* A file that is named twice is read once. */
static void add_path(List *paths, const char *path, Context *context) {
    for (size_t i = 0; i < paths->count; i++)
        if (same_file(paths->items[i], path))
            return;
    list_append_once(paths, path, context);
}

static bool add_paths(CompanionId id, const char *value, List *paths, Context *context) {
    List items = {0};
    if (companions[id].takes_several && strchr(value, ',') && !file_exists(value) &&
        !list_split(value, &items, context))
        return false;
    if (items.count == 0)
        add_path(paths, arena_copy(&context->memory, value), context);
    /* A shell expands no ~ after a comma. */
    for (size_t i = 0; i < items.count; i++)
        add_path(paths, path_expand_home(items.items[i], &context->memory), context);
    return allocated(context, NULL);
}

bool companion_paths(CompanionId id, const char *value, List *paths, Context *context) {
    *paths = (List){0};
    return add_paths(id, value, paths, context);
}

const char *companion_value(List paths, Arena *memory) {
    if (paths.count == 1)
        return paths.items[0];
    AUTO_TEXT Text value = {0};
    for (size_t i = 0; i < paths.count; i++)
        list_add(&value, paths.items[i]);
    return text_keep(&value, memory);
}

bool load_option_repeat(LoadOptionId option, const char *old, const char **value,
                        Context *context) {
    CompanionId id = companion_of_option(option);
    if (!old || !*old || !**value || id == COMPANION_COUNT || !companions[id].takes_several ||
        !load_option_names_file(option, old) || !load_option_names_file(option, *value))
        return true;
    List paths;
    if (!companion_paths(id, old, &paths, context) || !add_paths(id, *value, &paths, context))
        return false;
    *value = companion_value(paths, &context->memory);
    return allocated(context, NULL);
}

static size_t first_file_of(const Experiment *experiment, CompanionId id) {
    size_t first = experiment->file_count;
    for (; id < COMPANION_COUNT; id++)
        first -= experiment->companion_counts[id];
    return first;
}

static bool record_files(CompanionId id, List paths, const Input *inputs, Experiment *experiment,
                         Context *context) {
    InputFile *files = ALLOCATE(context, InputFile, experiment->file_count + paths.count);
    if (!allocated(context, NULL))
        return false;
    size_t first = first_file_of(experiment, id), count = 0;
    for (; count < first; count++)
        files[count] = experiment->files[count];
    for (size_t i = 0; i < paths.count; i++)
        files[count++] = (InputFile){paths.items[i], inputs[i].stored, inputs[i].crc32};
    for (size_t i = first + experiment->companion_counts[id]; i < experiment->file_count; i++)
        files[count++] = experiment->files[i];
    experiment->files = files;
    experiment->file_count = count;
    experiment->companion_counts[id] = paths.count;
    return true;
}

bool companion_attach(CompanionId id, const char *value, const LoadRequest *request,
                      Experiment *experiment, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    List paths;
    if (!companion_paths(id, value, &paths, context))
        return false;
    Input *inputs = ARENA_NEW(&scratch, Input, paths.count);
    size_t said = context->messages.count;
    bool is_read = allocated(context, &scratch);
    for (size_t i = 0; is_read && i < paths.count; i++)
        is_read = input_open(paths.items[i], request->options[LOAD_ENCODING], &inputs[i], context);
    is_read = is_read && companions[id].read(inputs, paths.count, experiment, context);
    for (size_t i = 0; inputs && i < paths.count; i++) {
        is_read = is_read && input_finish(&inputs[i], context);
        input_close(&inputs[i]);
    }
    for (; is_read && said < context->messages.count; said++)
        context->messages.items[said].file = paths.items[0];
    return is_read && record_files(id, paths, inputs, experiment, context);
}

void companion_advise(CompanionId id, const LoadRequest *request, const Table *table,
                      Context *context) {
    if (companions[id].advise)
        companions[id].advise(request, table, context);
}

bool companions_load(const LoadRequest *request, Experiment *experiment, Context *context) {
    for (CompanionId id = 0; id < COMPANION_COUNT; id++) {
        const char *path = request->options[companions[id].option];
        if (!path && companions[id].beside && request->path_count == 1)
            path = file_beside(request->paths[0], &companions[id].beside, 1, &context->memory);
        if (path && load_option_names_file(companions[id].option, path) &&
            !companion_attach(id, path, request, experiment, context))
            return false;
    }
    for (CompanionId id = COMPANION_COUNT; id-- > 0;)
        companion_advise(id, request, &experiment->table, context);
    return true;
}

CompanionId companion_of_file(const Experiment *experiment, size_t file) {
    for (CompanionId id = COMPANION_COUNT; id-- > 0;)
        if (file >= first_file_of(experiment, id))
            return id;
    return COMPANION_COUNT;
}

const InputFile *companion_file(const Experiment *experiment, CompanionId id) {
    return experiment->companion_counts[id] ? &experiment->files[first_file_of(experiment, id)]
                                            : NULL;
}

List companion_files(const Experiment *experiment, CompanionId id, Arena *memory) {
    List paths = {ARENA_NEW(memory, const char *, experiment->companion_counts[id]), 0};
    for (; paths.items && paths.count < experiment->companion_counts[id]; paths.count++)
        paths.items[paths.count] = companion_file(experiment, id)[paths.count].path;
    return paths;
}
