#include "src/design/exclude.h"

#include "src/base/list.h"
#include "src/names/headings.h"
#include "src/text/words.h"

#include <fnmatch.h>
#include <string.h>

static bool fits(const char *pattern, const char *name) {
    return name && (strcmp(pattern, name) == 0 || fnmatch(pattern, name, 0) == 0);
}

bool exclusion_names(const char *pattern, const Table *table, size_t column) {
    return fits(pattern, table->sample_names[column]) ||
           (table->sample_titles && fits(pattern, table->sample_titles[column]));
}

void exclusion_add(Text *list, const char *name) {
    AUTO_TEXT Text pattern = {0};
    for (; *name; name++)
        text_printf(&pattern, "%s%c", strchr("*?[\\", *name) ? "\\" : "", *name);
    list_add(list, text_string(&pattern));
    list->failed |= pattern.failed;
}

const char *exclusion_with(const char *list, const char *const *names, size_t count,
                           Arena *memory) {
    AUTO_TEXT Text longer = {0};
    text_add(&longer, list ? list : "");
    for (size_t i = 0; i < count; i++)
        exclusion_add(&longer, names[i]);
    return text_keep(&longer, memory);
}

bool exclusion_add_lanes(Text *list, const char *pattern, const Table *table,
                         const Design *design) {
    bool any = false;
    for (size_t s = 0; s < table->sample_count; s++) {
        if (!fits(pattern, design->samples[s].library))
            continue;
        exclusion_add(list, table->sample_names[s]);
        any = true;
    }
    return any;
}

bool exclude_named(const Table *table, const char *list, Design *design, Context *context) {
    List listed;
    if (!list_split(list, &listed, context))
        return false;
    const char **patterns = listed.items;
    for (size_t i = 0; i < listed.count; i++) {
        size_t found = 0;
        for (size_t s = 0; s < table->sample_count; s++) {
            bool matches = exclusion_names(patterns[i], table, s);
            design->samples[s].excluded |= matches;
            found += matches;
        }
        if (found == 0)
            return fail(context, FAILURE_USAGE, "--exclude: no sample is called '%s'; they are %s",
                        patterns[i],
                        names_in_brief(table->sample_names, table->sample_count, &context->memory));
    }
    return true;
}

bool exclude_marked(const Annotation *column, const char *origin, Design *design,
                    Context *context) {
    bool excludes = heading_of(column->name) == HEADING_EXCLUDE;
    for (size_t s = 0; s < design->sample_count; s++) {
        const char *mark = column->values[s];
        bool yes = is_named(mark, "yes y true t 1 10 x"), no = is_named(mark, "no n false f 0 00");
        if (mark[0] && !yes && !no)
            return fail(context, FAILURE_DATA, "%s: '%.40s' in column '%.40s' must be yes or no",
                        origin, mark, column->name);
        design->samples[s].excluded |= excludes ? yes : no;
    }
    return true;
}
