#include "src/methods/patterns/meaning.h"

const char *first_less_second(const Subset *subset, Arena *memory) {
    return arena_printf(memory, "%s − %s", subset_condition_name(subset, 0),
                        subset_condition_name(subset, 1));
}

static const char *with_unit(const Dataset *data, const char *words, Wording wording,
                             Arena *memory) {
    return arena_printf(memory, "%s%s%s", words,
                        wording.scaled || data->transform == TRANSFORM_NONE ? "" : " (log2)",
                        data->adjusted_for && !wording.brief ? ", adjusted" : "");
}

static const char *quantity(const Profiler *profiler, Wording wording, Arena *memory) {
    if (wording.from_start)
        return "From first time";
    if (profiler->kind == PROFILE_AS_GIVEN)
        return wording.of_samples ? "Value" : "Mean";
    if (profiler->kind != PROFILE_DIFFERENCE)
        return profiler->ignores_levels ? "From condition's mean" : "From gene's mean";
    if (wording.brief)
        return profiler->ignores_levels ? "Centred difference" : "Difference";
    return arena_printf(memory, "%s%s", first_less_second(profiler->subset, memory),
                        profiler->ignores_levels ? ", less its mean" : "");
}

const char *profile_meaning(const Profiler *profiler, Wording wording, Arena *memory) {
    const char *words = quantity(profiler, wording, memory);
    bool is_standard =
        profile_is_centred(profiler) && !profiler->ignores_levels && !wording.from_start;
    if (wording.scaled)
        words = is_standard ? "z-score" : arena_printf(memory, "%s, scaled", words);
    return with_unit(profiler->subset->data, words, wording, memory);
}

const char *baseline_meaning(const Profiler *profiler, size_t time, Arena *memory) {
    const Subset *subset = profiler->subset;
    const char *start = profiler->kind == PROFILE_DIFFERENCE
                            ? arena_printf(memory, "%s, change", first_less_second(subset, memory))
                            : "Change";
    const char *when = dataset_time_in_words(subset->data, subset_time(subset, time), memory);
    NumberText room;
    bool is_bare =
        !subset->data->time_unit &&
        dataset_time_label(subset->data, subset_time(subset, time), 6, &room) == room.text;
    return with_unit(subset->data,
                     arena_printf(memory, "%s from %s%s", start, is_bare ? "time " : "", when),
                     (Wording){0}, memory);
}
