#include "src/design/design.h"

#include "src/base/list.h"

#include <math.h>

bool design_start(size_t sample_count, Design *design, Context *context) {
    *design = (Design){.sample_count = sample_count,
                       .samples = ALLOCATE(context, SampleFacts, sample_count)};
    for (size_t s = 0; design->samples && s < sample_count; s++)
        design->samples[s] = (SampleFacts){.time = NAN, .position = s};
    return allocated(context, NULL);
}

static bool has_time(const SampleFacts *facts) {
    return !isnan(facts->time);
}

static bool has_condition(const SampleFacts *facts) {
    return facts->condition != NULL;
}

static const Doubt *gap_in(const Table *table, const Design *design, const char *fact,
                           bool (*has)(const SampleFacts *), Arena *memory) {
    AUTO_ARENA Arena scratch = {0};
    const char **lacking = ARENA_NEW(&scratch, const char *, design->sample_count);
    size_t count = 0, others = 0;
    for (size_t s = 0; lacking && s < design->sample_count; s++) {
        if (design->samples[s].excluded)
            continue;
        const char *title = table->sample_titles ? table->sample_titles[s] : "";
        if (has(&design->samples[s]))
            others++;
        else
            lacking[count++] = title[0] ? title : table->sample_names[s];
    }
    memory->failed |= scratch.failed;
    if (count == 0 || others == 0)
        return NULL;
    const char *remedy = arena_printf(
        memory, "give it in a sample sheet (--samples), or leave %s out with --exclude",
        count == 1 ? "it" : "them");
    return doubt_new(memory, remedy, "%zu sample%s no %s (%s) while the others have one", count,
                     count == 1 ? " has" : "s have", fact,
                     names_in_brief(lacking, count, &scratch));
}

const Doubt *design_gap(const Table *table, const Design *design, Arena *memory) {
    size_t included = 0;
    for (size_t s = 0; s < design->sample_count; s++)
        included += !design->samples[s].excluded;
    if (included == 0)
        return doubt_new(memory, "include some again", "every sample is excluded");
    const Doubt *gap = gap_in(table, design, "time", has_time, memory);
    return gap ? gap : gap_in(table, design, "condition", has_condition, memory);
}
