#include "ui/report/contents.h"

#include <string.h>

#define USUAL_SECTIONS "auto"
#define NO_SECTIONS "none"

static void want_at_least(Contents *contents, const Section *section, Wanted wanted) {
    if (contents->wanted[section - sections] < wanted)
        contents->wanted[section - sections] = wanted;
}

static void want_usual(const Snapshot *snapshot, bool every_method, Contents *contents) {
    for (const Section *section = sections; section->id; section++)
        if (!section->is_in_use || section->is_in_use(snapshot) ||
            (every_method && !section->only_in_use))
            want_at_least(contents, section, WANTED_IF_READY);
}

static bool refuse(const char *name, Context *context) {
    List names = {0};
    for (const Section *section = sections; section->id; section++)
        if (section->scope == SCOPE_CHOSEN)
            list_append_once(&names, section->id, context);
    list_append_once(&names, SCORES_SECTION, context);
    return fail(context, FAILURE_USAGE,
                "--sections: there is no section '%s'; choose among %s; or give " ALL_SECTIONS
                ", " USUAL_SECTIONS " or " NO_SECTIONS,
                name, list_describe(names.items, names.count, context));
}

static bool want(const char *name, const Snapshot *snapshot, Contents *contents, Context *context) {
    const Section *section = sections;
    while (section->id && strcmp(section->id, name) != 0)
        section++;
    bool is_all = strcmp(name, ALL_SECTIONS) == 0, is_scores = strcmp(name, SCORES_SECTION) == 0;
    contents->has_scores |= is_all || is_scores;
    if (section->id)
        want_at_least(contents, section, WANTED_BY_NAME);
    else if (is_all || strcmp(name, USUAL_SECTIONS) == 0)
        want_usual(snapshot, is_all, contents);
    else if (!is_scores && strcmp(name, NO_SECTIONS) != 0 && strcmp(name, "methods") != 0 &&
             strcmp(name, "settings") != 0)
        return refuse(name, context);
    return true;
}

bool contents_choose(const Snapshot *snapshot, Contents *contents, Context *context) {
    *contents = (Contents){0};
    for (const Section *section = sections; section->id; section++)
        if (section->scope != SCOPE_CHOSEN)
            want_at_least(contents, section, WANTED_IF_READY);
    const char *asked = snapshot->settings.values[PARAMETER_SECTIONS].text;
    List names;
    if (!list_split(asked ? asked : USUAL_SECTIONS, &names, context))
        return false;
    for (size_t i = 0; i < names.count; i++)
        if (!want(names.items[i], snapshot, contents, context))
            return false;
    return true;
}
