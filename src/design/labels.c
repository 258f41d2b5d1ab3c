#include "src/design/making.h"

#include "src/base/name_index.h"
#include "src/names/label_fold.h"

static const char **label_of(SampleFacts *facts, bool replicate) {
    return replicate ? &facts->replicate : &facts->condition;
}

typedef struct {
    NameIndex spellings;
    size_t *uses;
    size_t *first; /* the sample that each is first used for */
    size_t *usual; /* of each spelling, the commonest of its kind */
} Census;

static void take_census(Design *design, bool replicate, Census *census, Arena *scratch) {
    size_t count = design->sample_count;
    *census = (Census){{.memory = scratch},
                       ARENA_NEW(scratch, size_t, count),
                       ARENA_NEW(scratch, size_t, count),
                       ARENA_NEW(scratch, size_t, count)};
    size_t *commonest = ARENA_NEW(scratch, size_t, count);
    for (size_t s = 0; s < count && !scratch->failed; s++) {
        const char *label = *label_of(&design->samples[s], replicate);
        if (!label || design->samples[s].excluded)
            continue;
        size_t spelling = name_index_add(&census->spellings, label);
        if (census->uses[spelling]++ == 0)
            census->first[spelling] = s;
    }
    NameIndex kinds = {.memory = scratch};
    for (size_t i = 0; i < census->spellings.count && !scratch->failed; i++) {
        size_t before = kinds.count;
        size_t kind = census->usual[i] =
            name_index_add(&kinds, label_fold(census->spellings.names[i], scratch));
        if (kind == before || census->uses[i] > census->uses[commonest[kind]])
            commonest[kind] = i;
    }
    for (size_t i = 0; i < census->spellings.count && !scratch->failed; i++)
        census->usual[i] = commonest[census->usual[i]];
}

/* "WT" once among many "wt" is a slip; "Aa" and "AA" in like numbers are two genotypes. */
static bool is_slip(const Census *census, size_t spelling) {
    return 2 * census->uses[spelling] <= census->uses[census->usual[spelling]];
}

static void settle(const Table *table, Design *design, bool replicate, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    Census census;
    take_census(design, replicate, &census, &scratch);
    context->memory.failed |= scratch.failed;
    if (scratch.failed)
        return;
    const char **names = census.spellings.names;
    size_t count = census.spellings.count;
    const DesignColumns *columns = &design->columns;
    bool is_in_column = replicate ? columns->replicate != NULL : columns->condition_count > 0;
    for (size_t i = 0; i < count; i++)
        if (census.usual[i] != i)
            add_warning(
                context,
                "%s%s'%.40s' and '%.40s' (sample '%.60s') are spelled almost alike, and were %s",
                is_in_column ? columns->origin : "", is_in_column ? ": " : "",
                names[census.usual[i]], names[i], table->sample_names[census.first[i]],
                is_slip(&census, i) ? "taken as one" : "kept apart");
    for (size_t s = 0; s < design->sample_count; s++) {
        const char **label = label_of(&design->samples[s], replicate);
        size_t i = *label ? name_index_find(&census.spellings, *label) : NO_INDEX;
        if (i != NO_INDEX && is_slip(&census, i))
            *label = names[census.usual[i]];
    }
}

void labels_settle(const Table *table, Design *design, Context *context) {
    settle(table, design, false, context);
    settle(table, design, true, context);
}
