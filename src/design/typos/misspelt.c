#include "src/design/typos/misspelt.h"

#include "src/names/label_fold.h"

#include <string.h>

enum { MOST_TYPOS = 4, MOST_LEVELS = 200 };

typedef struct {
    const char *text, *folded, *first_sample;
    size_t uses;
} Level;

/* The commonest level that this one may be a slip for; NULL where there is none. A label of another
 * spelling must be alone, and one that differs only in case or spacing must be the rarer by half.
 */
static const Level *level_meant(const Level *levels, size_t count, const Level *rare) {
    const Level *meant = NULL;
    for (const Level *it = levels; it < levels + count; it++)
        if (it->uses >= 2 * rare->uses && (!meant || it->uses > meant->uses) &&
            (strcmp(it->folded, rare->folded) == 0 ||
             (rare->uses == 1 && labels_look_alike(rare->folded, it->folded))))
            meant = it;
    return meant;
}

void warn_of_misspelt_levels(const char *origin, const char *column_name, const TypedColumn *column,
                             const char *const *names, size_t count, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    Level *levels = ARENA_NEW(&scratch, Level, column->level_count);
    for (size_t s = 0; levels && s < count && column->level_count <= MOST_LEVELS; s++) {
        const TypedCell *cell = &column->cells[s];
        Level *level = &levels[cell->level];
        if (names[s] && cell->state_as[TYPE_FACTOR] == CELL_USABLE && level->uses++ == 0)
            *level = (Level){cell->text, label_fold(cell->text, &scratch), names[s], 1};
    }
    context->memory.failed |= scratch.failed;
    for (size_t i = 0, told = 0; !scratch.failed && i < column->level_count && told < MOST_TYPOS;
         i++) {
        const Level *rare = &levels[i];
        const Level *meant = rare->uses ? level_meant(levels, column->level_count, rare) : NULL;
        if (!meant)
            continue;
        told++;
        add_warning(
            context,
            "%s: column '%.40s' has '%.40s' for '%.60s'%s, which counts as a group of its own "
            "beside '%.40s'; if they are one, correct the cell%s",
            origin, column_name, rare->text, rare->first_sample,
            rare->uses > 1 ? arena_printf(&scratch, " and %zu more", rare->uses - 1) : "",
            meant->text, plural(rare->uses));
    }
}

void warn_of_misspelt_batches(const Table *table, const Design *design, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    const DesignColumns *columns = &design->columns;
    const char **names = ARENA_NEW(&scratch, const char *, design->sample_count);
    context->memory.failed |= !names;
    for (size_t s = 0; names && s < design->sample_count; s++)
        names[s] = design->samples[s].excluded ? NULL : table->sample_names[s];
    for (size_t c = 0; names && c < columns->count; c++)
        if (is_batch_column(columns, &columns->all[c]))
            warn_of_misspelt_levels(columns->origin, columns->all[c].name, &columns->typed[c],
                                    names, design->sample_count, context);
}
