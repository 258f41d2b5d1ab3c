#include "src/dataset/companions.h"

#include "src/base/file.h"
#include "src/dataset/truth_file.h"

#include <string.h>

static bool read_annotation(Input *input, Experiment *experiment, Context *context) {
    return table_annotate(input, &experiment->table, &experiment->annotation, context);
}

static bool read_sets(Input *input, Experiment *experiment, Context *context) {
    return gmt_read(input, &experiment->sets, context);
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
    [COMPANION_ANNOTATION] = {LOAD_ANNOTATION, "annotation", NULL, read_annotation,
                              advise_on_symbols},
    [COMPANION_SETS] = {LOAD_SETS, "gene sets", ".sets.gmt", read_sets, NULL},
    [COMPANION_TRUTH] = {LOAD_TRUTH, "truth", NULL, truth_read, offer_truth},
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

bool companion_attach(CompanionId id, const char *path, const LoadRequest *request,
                      Experiment *experiment, Context *context) {
    AUTO_INPUT Input input = {0};
    InputFile *files = ALLOCATE(context, InputFile, experiment->file_count + 1);
    path = arena_copy(&context->memory, path);
    size_t said = context->messages.count;
    if (!allocated(context, NULL) ||
        !input_open(path, request->options[LOAD_ENCODING], &input, context) ||
        !companions[id].read(&input, experiment, context) || !input_finish(&input, context))
        return false;
    for (; said < context->messages.count; said++)
        context->messages.items[said].file = path;
    if (experiment->file_count > 0)
        memcpy(files, experiment->files, experiment->file_count * sizeof *files);
    if (!experiment->companion_files[id])
        experiment->companion_files[id] = ++experiment->file_count;
    files[experiment->companion_files[id] - 1] = (InputFile){path, input.stored, input.crc32};
    experiment->files = files;
    return true;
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
    CompanionId id = 0;
    while (id < COMPANION_COUNT && experiment->companion_files[id] != file + 1)
        id++;
    return id;
}

const InputFile *companion_file(const Experiment *experiment, CompanionId id) {
    size_t number = experiment->companion_files[id];
    return number ? &experiment->files[number - 1] : NULL;
}
