#include "src/stages/false_discoveries/two_groups.h"

#include "src/base/number.h"
#include "src/methods/question_kinds.h"
#include "src/stages/data/control.h"
#include "src/stages/data/subset.h"
#include "src/stages/false_discoveries/adjusting.h"

#include <string.h>

/* Levels that --conditions or --times chose, or else all. */
typedef struct {
    size_t *indices, count;
} Levels;

typedef struct {
    const Dataset *data;
    Levels conditions, times;
} Scope;

static bool all_if_none(Levels *levels, size_t count, Context *context) {
    if (levels->count > 0)
        return true;
    *levels = (Levels){ALLOCATE(context, size_t, count), count};
    for (size_t i = 0; levels->indices && i < count; i++)
        levels->indices[i] = i;
    return allocated(context, NULL);
}

static bool has_level(Levels levels, size_t level) {
    for (size_t i = 0; i < levels.count; i++)
        if (levels.indices[i] == level)
            return true;
    return false;
}

const char *group_text(const Dataset *data, size_t condition, size_t time, Arena *memory) {
    const char *name = data->conditions[condition];
    NumberText room;
    const char *when = dataset_time_label(data, data->times[time], TIME_AS_TYPED, &room);
    /* A list would quote the @, which a number does not need. */
    if (data->time_count > 1 && data->condition_count == 1 && when == room.text)
        return arena_printf(memory, "@%s", when);
    if (data->time_count > 1)
        name = arena_printf(memory, "%s@%s", data->condition_count > 1 ? name : "", when);
    AUTO_TEXT Text list = {0};
    list_add(&list, name);
    return text_keep(&list, memory);
}

static bool is_condition(const Dataset *data, const char *name) {
    for (size_t c = 0; c < data->condition_count; c++)
        if (strcmp(data->conditions[c], name) == 0)
            return true;
    return false;
}

/* Narrows the scope to CONDITION, CONDITION@TIME or @TIME. A condition's own name may hold an @. */
static bool narrow_to_item(Scope *scope, const char *item, const char *flag, Context *context) {
    const char *at = is_condition(scope->data, item) ? NULL : strrchr(item, '@');
    const char *condition =
        at ? arena_copy_bytes(&context->memory, item, (size_t)(at - item)) : item;
    double number;
    if (!at && !is_condition(scope->data, item) &&
        (number_parse(item, &number) || time_named(scope->data, item) != NO_INDEX))
        return fail(context, FAILURE_USAGE, "%s: there is no condition '%s'; for a time, write @%s",
                    flag, item, item);
    if (at && !strpbrk(at + 1, "0123456789") && time_named(scope->data, at + 1) == NO_INDEX)
        return fail(context, FAILURE_USAGE, "%s: '%s' needs a time after its @", flag, item);
    AUTO_TEXT Text quoted = {0};
    if (*condition)
        list_add(&quoted, condition);
    if (quoted.failed)
        return fail_memory(context);
    return (!*condition ||
            conditions_named(scope->data, text_string(&quoted), flag, &scope->conditions.indices,
                             &scope->conditions.count, context)) &&
           (!at || times_named(scope->data, at + 1, flag, &scope->times.indices,
                               &scope->times.count, context));
}

static bool gather_group(const Scope *scope, const char *text, const char *flag, SampleGroup *group,
                         Context *context) {
    const Dataset *data = scope->data;
    bool *chosen = ALLOCATE(context, bool, data->sample_count);
    size_t *samples = ALLOCATE(context, size_t, data->sample_count);
    List items;
    if (!allocated(context, NULL) || !list_split(text, &items, context))
        return false;
    for (size_t i = 0; i < items.count; i++) {
        Scope narrowed = *scope;
        if (!narrow_to_item(&narrowed, items.items[i], flag, context))
            return false;
        for (size_t s = 0; s < data->sample_count; s++)
            chosen[s] |= has_level(narrowed.conditions, data->samples[s].condition) &&
                         has_level(narrowed.times, data->samples[s].time);
    }
    *group = (SampleGroup){items.count == 1 ? items.items[0] : text, samples, 0};
    bool pools = false;
    for (size_t s = 0; s < data->sample_count; s++) {
        if (!chosen[s])
            continue;
        samples[group->count++] = s;
        pools |= data->samples[s].time != data->samples[samples[0]].time ||
                 data->samples[s].condition != data->samples[samples[0]].condition;
    }
    if (pools)
        add_warning(context,
                    "group '%s' pools several conditions or times; differences between them count "
                    "as noise and as correlation",
                    group->name);
    return true;
}

static size_t cell_size(const Dataset *data, size_t condition, size_t time) {
    size_t count = 0;
    for (size_t s = 0; s < data->sample_count; s++)
        count += data->samples[s].condition == condition && data->samples[s].time == time;
    return count;
}

static bool has_replicates(const Scope *scope) {
    for (size_t c = 0; c < scope->conditions.count; c++)
        for (size_t t = 0; t < scope->times.count; t++)
            if (cell_size(scope->data, scope->conditions.indices[c], scope->times.indices[t]) > 1)
                return true;
    return false;
}

/* Two conditions over all their times, or one's first two times and last two; NULL where even
 * those would be too small. */
static const char *pooling_flags(const Scope *scope, Arena *memory) {
    const Dataset *data = scope->data;
    size_t count = scope->conditions.count > 1 ? 2 : 1, sampled = 0;
    size_t *times = ARENA_NEW(memory, size_t, scope->times.count);
    for (size_t c = 0; times && c < count; c++) {
        sampled = 0;
        for (size_t t = 0; t < scope->times.count; t++)
            if (cell_size(data, scope->conditions.indices[c], scope->times.indices[t]) > 0)
                times[sampled++] = scope->times.indices[t];
        if (sampled < 4 / count)
            return NULL;
    }
    const size_t *conditions = scope->conditions.indices;
    if (count == 2)
        return arena_printf(memory, "--first '%s' --second '%s'", data->conditions[conditions[0]],
                            data->conditions[conditions[1]]);
    return times ? arena_printf(memory, "--first '%s,%s' --second '%s,%s'",
                                group_text(data, *conditions, times[0], memory),
                                group_text(data, *conditions, times[1], memory),
                                group_text(data, *conditions, times[sampled - 2], memory),
                                group_text(data, *conditions, times[sampled - 1], memory))
                 : NULL;
}

static bool refuse_unreplicated(const Scope *scope, Context *context) {
    const char *flags = pooling_flags(scope, &context->memory);
    return fail(context, FAILURE_DATA,
                "there are no replicates, and a t statistic needs 2 samples in each group; %s%s",
                flags ? "let several times stand in for them, as with "
                      : "--statistic variance ranks the genes without a test",
                flags ? flags : "");
}

/* The first and the last time at which two conditions both have replicates; NO_INDEX for none. */
typedef struct {
    size_t first, last;
} ReplicatedTimes;

static ReplicatedTimes replicated_times(const Scope *scope, size_t a, size_t b) {
    ReplicatedTimes found = {NO_INDEX, NO_INDEX};
    for (size_t t = 0; t < scope->times.count; t++) {
        size_t time = scope->times.indices[t];
        if (cell_size(scope->data, a, time) > 1 && cell_size(scope->data, b, time) > 1)
            found = (ReplicatedTimes){found.first == NO_INDEX ? time : found.first, time};
    }
    return found;
}

typedef struct {
    size_t condition, time;
} Cell;

/* One condition's first and last times with replicates. */
static void choose_ends(const Scope *scope, Cell cells[2]) {
    size_t condition = scope->conditions.indices[0];
    ReplicatedTimes own = replicated_times(scope, condition, condition);
    if (own.first == own.last)
        own = (ReplicatedTimes){scope->times.indices[0],
                                scope->times.indices[scope->times.count - 1]};
    cells[0] = (Cell){condition, own.first};
    cells[1] = (Cell){condition, own.last};
}

/* The first two conditions that have replicates at one time, at the last such time. Where none do,
 * as with untreated samples at time 0 and treated ones later, each has its own last time. */
static void choose_conditions(const Scope *scope, Cell cells[2]) {
    const size_t *conditions = scope->conditions.indices;
    for (size_t a = 0; a < scope->conditions.count; a++)
        for (size_t b = a + 1; b < scope->conditions.count; b++) {
            size_t time = replicated_times(scope, conditions[a], conditions[b]).last;
            cells[0] = (Cell){conditions[a], time};
            cells[1] = (Cell){conditions[b], time};
            if (time != NO_INDEX)
                return;
        }
    for (size_t g = 0; g < 2; g++) {
        size_t time = replicated_times(scope, conditions[g], conditions[g]).last;
        cells[g] = (Cell){conditions[g],
                          time != NO_INDEX ? time : scope->times.indices[scope->times.count - 1]};
    }
}

static bool default_groups(const Scope *scope, size_t control, const char *texts[2],
                           Context *context) {
    if (scope->conditions.count == 1 && scope->times.count == 1)
        return fail(context, FAILURE_DATA,
                    "counting false discoveries needs two groups, but there is one condition at "
                    "one time; give the samples conditions or times, or choose more of them");
    Cell cells[2];
    (scope->conditions.count == 1 ? choose_ends : choose_conditions)(scope, cells);
    size_t swaps = cells[0].condition == control && cells[1].condition != control;
    for (size_t g = 0; g < 2; g++)
        texts[g ^ swaps] =
            group_text(scope->data, cells[g].condition, cells[g].time, &context->memory);
    return allocated(context, NULL);
}

/* The other tests ask about several times, and belong to the ranking. */
static bool pair_if_asked(StageRun *run, TwoGroups *two, Context *context) {
    TestId test = (TestId)run_choice(run, PARAMETER_TEST);
    if (test == TEST_PAIRED)
        return groups_pair(two, context);
    if (test != TEST_AUTO && test != TEST_TWO_SAMPLE)
        add_notice(context, "--test %s does not apply to two groups, which get a two-sample t test",
                   parameters[PARAMETER_TEST].choices[test]);
    if (test != TEST_TWO_SAMPLE && groups_shared_subjects(two) > FEWEST_DF)
        add_notice(context, "the two groups share replicate labels; if each label is one subject, "
                            "use --test paired");
    return true;
}

static bool compute_two_groups(StageRun *run, void *result, Context *context) {
    static const ParameterId ids[] = {PARAMETER_FIRST_GROUP, PARAMETER_SECOND_GROUP};
    static const char *const flags[] = {"--first", "--second"};
    Scope scope = {.data = run_require(run, &dataset_stage)};
    const char *given[] = {run_text(run, ids[0]), run_text(run, ids[1])}, *defaults[2] = {"", ""};
    if (!scope.data ||
        !conditions_named(scope.data, run_text(run, PARAMETER_CONDITIONS), "--conditions",
                          &scope.conditions.indices, &scope.conditions.count, context) ||
        !times_named(scope.data, run_text(run, PARAMETER_TIMES), "--times", &scope.times.indices,
                     &scope.times.count, context) ||
        !all_if_none(&scope.conditions, scope.data->condition_count, context) ||
        !all_if_none(&scope.times, scope.data->time_count, context))
        return false;
    bool both_given = given[0] && given[1];
    size_t control;
    if (!both_given && !(read_control(run, scope.data, &control, context) &&
                         default_groups(&scope, control, defaults, context)))
        return false;
    if (!given[0] && !given[1] && !has_replicates(&scope))
        return refuse_unreplicated(&scope, context);
    TwoGroups *two = result;
    two->data = scope.data;
    for (size_t g = 0; g < 2; g++) {
        /* Where the other group took this one's default, this one takes the other's. */
        bool taken = given[1 - g] && strcmp(given[1 - g], defaults[g]) == 0;
        const char *text = given[g] ? given[g] : defaults[taken ? 1 - g : g];
        if (!gather_group(&scope, text, flags[g], &two->groups[g], context))
            return false;
        run_chose(run, ids[g], text_value(text));
    }
    if (!both_given && scope.conditions.count * scope.times.count > 2)
        add_notice(context, "comparing '%s' with '%s'; --first and --second choose other groups",
                   two->groups[0].name, two->groups[1].name);
    return allocated(context, NULL) && groups_check(two->data, two->groups, context) &&
           pair_if_asked(run, two, context) && adjust_groups(run, two, context);
}

const Stage two_groups_stage = {NULL, sizeof(TwoGroups), compute_two_groups};
