#include "ui/session/saved/inputs.h"

#include "src/base/file.h"
#include "src/base/shell.h"
#include "ui/session/saved/paths.h"

#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>

static const SavedInput *saved_sheet(const Saved *saved) {
    const SavedInput *last = &saved->inputs[saved->input_count - 1];
    return last->role == INPUT_DATA ? NULL : last;
}

static size_t saved_data_count(const Saved *saved) {
    return saved->input_count - (saved_sheet(saved) != NULL);
}

static bool same_bytes(const InputFile *a, const InputFile *b) {
    return a->bytes == b->bytes && a->crc32 == b->crc32;
}

/* Where the input was saved, seen from the current folder. */
static const char *place_of(const Saved *saved, const SavedInput *input, Arena *memory) {
    if (!input->file.path)
        return "FILE";
    const char *path = path_beside(path_followed(saved->path, memory), input->file.path, memory);
    return !file_exists(path) && input->absolute ? input->absolute : path;
}

/* The words that would open the analysis with `path` in the place of the input. A flag replaces all
 * the saved files of its kind, so it names the others too. */
static const char *remedy(const Saved *saved, const SavedInput *input, const char *path,
                          Context *context) {
    AUTO_TEXT Text words = {0};
    text_add(&words, "genetempo");
    shell_add_word(&words, saved->path, false);
    if (input->role >= INPUT_COMPANION) {
        for (const SavedInput *one = &saved->companions[input->role - INPUT_COMPANION]; one;
             one = one->next) {
            text_printf(&words, " --%s", input_role_name(input->role));
            shell_add_word(&words, one == input ? path : place_of(saved, one, &context->memory),
                           false);
        }
    } else if (input->role == INPUT_DATA && saved_data_count(saved) > 1) {
        text_add(&words, " FILE...");
    } else {
        text_add(&words, input->role == INPUT_DATA ? "" : " --samples");
        shell_add_word(&words, path, false);
    }
    return arena_copy(&context->memory, text_string(&words));
}

static bool fail_changed(const Saved *saved, const SavedInput *input, const char *path,
                         const char *difference, Context *context) {
    return fail(context, FAILURE_DATA,
                "%s has changed since %s was saved (%s), so the results may differ; restore it, "
                "or name it to use it as it is: %s",
                path, saved->path, difference, remedy(saved, input, path, context));
}

/* Looks from the analysis's folder, then where the file once was, then beside the analysis. */
static bool locate(const Saved *saved, const SavedInput *input, const char **path,
                   Context *context) {
    if (!input->file.path)
        return fail(context, FAILURE_DATA,
                    "%s: its %s came from standard input, a pipe or a name that it could not keep; "
                    "give the same file (or -) again: %s",
                    saved->path, input_role_noun(input->role),
                    remedy(saved, input, "FILE", context));
    const char *home = path_followed(saved->path, &context->memory), *changed = NULL;
    const char *places[] = {input->file.path, input->absolute, path_name(input->file.path)};
    uint64_t bytes = 0;
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        struct stat status;
        *path = places[i] ? path_beside(home, places[i], &context->memory) : "";
        if (stat(*path, &status) != 0 || !S_ISREG(status.st_mode))
            continue;
        if ((uint64_t)status.st_size == input->file.bytes)
            return true;
        bytes = changed ? bytes : (uint64_t)status.st_size;
        changed = changed ? changed : *path;
    }
    if (changed)
        return fail_changed(saved, input, changed,
                            arena_printf(&context->memory,
                                         "it had %" PRIu64 " bytes and has %" PRIu64,
                                         input->file.bytes, bytes),
                            context);
    return fail(context, FAILURE_DATA,
                "%s: its input %s is missing; put it back, or say where it is now: %s", saved->path,
                path_beside(home, input->file.path, &context->memory),
                remedy(saved, input, "FILE", context));
}

static bool check_located(const Saved *saved, const SavedInput *input, const InputFile *file,
                          Context *context) {
    return same_bytes(&input->file, file) ||
           fail_changed(saved, input, file->path, "its checksum differs", context);
}

/* The files that the command line names besides the analysis; else the saved ones. */
static bool choose_data(const Saved *saved, LoadRequest *load, bool *is_named, Context *context) {
    const char **paths = ALLOCATE(context, const char *, load->path_count + saved->input_count);
    if (!allocated(context, NULL))
        return false;
    size_t count = 0;
    for (size_t i = 0; i < load->path_count; i++)
        if (load->paths[i] != saved->path)
            paths[count++] = load->paths[i];
    *is_named = count > 0;
    for (; !*is_named && count < saved_data_count(saved); count++)
        if (!locate(saved, &saved->inputs[count], &paths[count], context))
            return false;
    load->paths = paths;
    load->path_count = count;
    return true;
}

static bool check_data(const Saved *saved, const Session *session, bool is_named, bool *differ,
                       Context *context) {
    size_t count = session->command_line.load.path_count;
    bool same = count == saved_data_count(saved);
    for (size_t i = 0; same && i < count; i++) {
        if (!is_named &&
            !check_located(saved, &saved->inputs[i], &session->experiment.files[i], context))
            return false;
        same = same_bytes(&saved->inputs[i].file, &session->experiment.files[i]);
    }
    *differ |= !same;
    if (!same)
        add_warning(context,
                    "%s differs from the data that %s was saved with, so the results may too",
                    session->experiment.name, path_name(saved->path));
    return true;
}

bool saved_option_differs(const Saved *saved, const Session *session, LoadOptionId option) {
    const char *used = session->command_line.load.options[option], *kept = saved->options[option];
    return option != LOAD_SAMPLES && used && (!kept || strcmp(used, kept) != 0);
}

/* Format 1 is older than the rules of known programs, and its design and marks are those of the
 * plain reading. */
static bool load_as_saved(const Saved *saved, LoadRequest *load, Experiment *experiment,
                          Context *context) {
    bool reads_plainly = saved->version == 1 && !load->options[LOAD_PRODUCER];
    if (reads_plainly)
        load->options[LOAD_PRODUCER] = "none";
    if (!experiment_load(load, experiment, context))
        return false;
    if (reads_plainly && !experiment->table.has_known_producer)
        load->options[LOAD_PRODUCER] = NULL;
    return true;
}

/* Sets `*value` to what the companion's flag would need to name its saved files. */
static bool locate_all(const Saved *saved, const SavedInput *input, const char **value,
                       Context *context) {
    List paths = {0};
    for (; input; input = input->next) {
        const char *path = NULL;
        if (!locate(saved, input, &path, context))
            return false;
        list_append_once(&paths, path, context);
    }
    *value = companion_value(paths, &context->memory);
    return allocated(context, NULL);
}

/* The saved ones, but for those that the command line names. */
static bool load_companions(const Saved *saved, Session *session, Context *context) {
    LoadRequest *load = &session->command_line.load;
    const SavedInput *kept[COMPANION_COUNT];
    for (CompanionId id = 0; id < COMPANION_COUNT; id++) {
        const char **value = &load->options[companions[id].option];
        kept[id] =
            !*value && saved->companions[id].role != INPUT_DATA ? &saved->companions[id] : NULL;
        if (kept[id] && !locate_all(saved, kept[id], value, context))
            return false;
    }
    if (!companions_load(load, &session->experiment, context))
        return false;
    for (CompanionId id = 0; id < COMPANION_COUNT; id++) {
        const InputFile *read = companion_file(&session->experiment, id);
        size_t count = session->experiment.companion_counts[id];
        /* Two saved files that are now one leave the last without its like. */
        for (size_t i = 0; read && kept[id]; kept[id] = kept[id]->next, i++)
            if (!check_located(saved, kept[id], &read[min_size(i, count - 1)], context))
                return false;
    }
    return true;
}

bool saved_load_inputs(const Saved *saved, Session *session, InputChanges *changes,
                       Context *context) {
    LoadRequest *load = &session->command_line.load;
    const SavedInput *sheet = saved_sheet(saved);
    bool names_data, names_sheet = load->options[LOAD_SAMPLES] != NULL;
    if (!choose_data(saved, load, &names_data, context))
        return false;
    /* Data that the command line names bring the sheet that is beside them. */
    bool keeps_sheet = sheet && !names_sheet && (sheet->role == INPUT_SHEET || !names_data);
    const char *sheet_path = NULL;
    if (keeps_sheet && !locate(saved, sheet, &sheet_path, context))
        return false;
    session->inputs_replaced = names_data || names_sheet;
    for (LoadOptionId i = 0; i < LOAD_OPTION_COUNT; i++) {
        session->inputs_replaced |= saved_option_differs(saved, session, i);
        changes->any |=
            saved_option_differs(saved, session, i) && companion_of_option(i) == COMPANION_COUNT;
        load->options[i] = load->options[i] ? load->options[i] : saved->options[i];
    }
    if (keeps_sheet)
        load->options[LOAD_SAMPLES] = sheet_path;
    if (!load_as_saved(saved, load, &session->experiment, context) ||
        !check_data(saved, session, names_data, &changes->any, context))
        return false;
    const InputFile *read = session->experiment.file_count > load->path_count
                                ? &session->experiment.files[load->path_count]
                                : NULL;
    changes->has_new_sheet = read && !keeps_sheet && (names_data || names_sheet) &&
                             !(sheet && same_bytes(&sheet->file, read));
    changes->any |= changes->has_new_sheet || !read != !sheet;
    if (changes->has_new_sheet)
        add_warning(context,
                    "%s is not the sheet that %s was saved with, so the results may differ",
                    path_name(read->path), path_name(saved->path));
    session->found_sheet_beside = keeps_sheet && sheet->role == INPUT_SHEET_BESIDE;
    return (!keeps_sheet || !read || check_located(saved, sheet, read, context)) &&
           load_companions(saved, session, context);
}
