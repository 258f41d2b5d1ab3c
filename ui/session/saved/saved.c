#include "ui/session/saved/saved.h"

const char *input_role_name(InputRole role) {
    static const char *const names[INPUT_COMPANION] = {"data", "sheet", "sheet-beside"};
    return role < INPUT_COMPANION ? names[role]
                                  : load_options[companions[role - INPUT_COMPANION].option].name;
}

const char *input_role_noun(InputRole role) {
    if (role >= INPUT_COMPANION)
        return companions[role - INPUT_COMPANION].noun;
    return role == INPUT_DATA ? "data" : "sheet";
}

InputRole input_role(const Session *session, size_t file) {
    if (file < session->command_line.load.path_count)
        return INPUT_DATA;
    CompanionId companion = companion_of_file(&session->experiment, file);
    if (companion < COMPANION_COUNT)
        return (InputRole)(INPUT_COMPANION + companion);
    bool is_named =
        session->command_line.load.options[LOAD_SAMPLES] && !session->found_sheet_beside;
    return is_named ? INPUT_SHEET : INPUT_SHEET_BESIDE;
}
