#include "ui/studies/studies.h"

#include "src/base/list.h"

#include <string.h>

const StudyKind *const studies[] = {
    &bayes_study_kind,
    &wald_study_kind,
    &discovery_errors_study_kind,
    &discovery_adjusted_study_kind,
    &discovery_fits_study_kind,
    &variance_study_kind,
    &variance_replicates_study_kind,
    NULL,
};

size_t study_table_count(const StudyPart *part) {
    size_t count = 0;
    while (count < MOST_STUDY_TABLES && part->tables[count])
        count++;
    return count;
}

const char *study_other_figures(const StudyKind *study, const StudyPart *drawn, Context *context) {
    const char *names[MOST_STUDY_PARTS];
    size_t count = 0;
    for (const StudyPart *part = study->parts; part < study->parts + MOST_STUDY_PARTS; part++)
        if (part->plot && part != drawn)
            names[count++] = part->tables[study_table_count(part) - 1];
    return count > 0 ? list_describe(names, count, context) : NULL;
}

bool study_find_part(const StudyKind *study, const char *table, bool to_draw,
                     const StudyPart **part, Context *context) {
    const char *names[MOST_STUDY_PARTS * MOST_STUDY_TABLES];
    size_t count = 0;
    for (*part = study->parts; *part < study->parts + MOST_STUDY_PARTS; ++*part)
        for (size_t i = 0; i < study_table_count(*part); i++) {
            const char *name = names[count++] = (*part)->tables[i];
            bool serves = !to_draw || (*part)->plot;
            if (table ? strcmp(name, table) == 0 : serves)
                return serves || fail(context, FAILURE_USAGE,
                                      "the table %s has no figure; write it as .tsv, .csv or "
                                      ".json, or draw one of %s",
                                      table, study_other_figures(study, NULL, context));
        }
    if (!table)
        return fail(context, FAILURE_USAGE,
                    "this study has no figure; write it as .tsv, .csv or .json");
    return fail(context, FAILURE_USAGE, "--table '%s' is not one of %s", table,
                list_describe(names, count, context));
}
