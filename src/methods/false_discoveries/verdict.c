#include "src/methods/false_discoveries/verdict.h"

#include "src/base/number.h"

#include <string.h>

static const char *rounded(double count, Arena *memory) {
    if (count < 0.05)
        return "0";
    return arena_printf(memory, "%.*f", count < 9.95 ? 1 : 0, count);
}

/* No count is put above `most`. */
static const char *how_many(const Discoveries *found, double most, Arena *memory) {
    const FalseCount *f = &found->estimates[ESTIMATOR_ADJUSTED];
    if (found->firmness == FIRM)
        return arena_printf(memory, "about %s", rounded(f->mean, memory));
    if (found->firmness == UNFIRM_WIDE || found->firmness == UNFIRM_SET_SHARE)
        return arena_printf(memory, "%.0f to %.0f", f->low75, fmin(f->high75, most));
    return arena_printf(memory, "up to %.0f", fmin(f->high75, most));
}

static const char *finding(const Discoveries *found, Arena *memory) {
    size_t tail = found->counts.tail;
    const FalseCount *f = &found->estimates[ESTIMATOR_ADJUSTED];
    const char *holds = arena_printf(memory, "The tail holds %zu gene%s", tail, plural(tail));
    if (f->status != ESTIMATE_SOUND)
        return holds;
    if (tail < 2 || f->mean > (double)tail)
        return arena_printf(memory, "%s, and chance alone would put %s there", holds,
                            how_many(found, INFINITY, memory));
    const char *count = how_many(found, (double)tail, memory);
    if (found->firmness != FIRM)
        return arena_printf(memory, "Of the %zu genes in the tail, %s may be there by chance", tail,
                            count);
    return arena_printf(
        memory,
        "Of the %zu genes in the tail, %s are expected by chance (75%% interval %.0f to %.0f)",
        tail, count, f->low75, fmin(f->high75, (double)tail));
}

const char *discoveries_sentence(const Discoveries *found, Arena *memory) {
    if (found->firmness != FIRM)
        return arena_printf(memory, "%s. These data give no firm number: %s.",
                            finding(found, memory), firmness_texts[found->firmness].brief);
    return arena_printf(memory, "%s; ignoring correlation would say %s.", finding(found, memory),
                        rounded(found->estimates[ESTIMATOR_MEAN].mean, memory));
}

/* "in wt", or for the group "@7", "at time 7". */
static const char *place_of(SampleGroup group, Arena *memory) {
    bool is_time = group.name[0] == '@' && !strchr(group.name, ',');
    return arena_printf(memory, "%s %s", is_time ? "at time" : "in", group.name + is_time);
}

const char *discoveries_in_brief(const Discoveries *found, Arena *memory) {
    static const char *const sides[] = {
        [TAIL_LEFT] = "lower", [TAIL_RIGHT] = "higher", [TAIL_BOTH] = "different"};
    size_t tail = found->counts.tail;
    const char *genes =
        arena_printf(memory, "%zu gene%s %s %s than %s", tail, tail == 1 ? " is" : "s are",
                     sides[found->regions.tail], place_of(found->groups[0], memory),
                     place_of(found->groups[1], memory));
    const FalseCount *f = &found->estimates[ESTIMATOR_ADJUSTED];
    if (f->status != ESTIMATE_SOUND)
        return arena_printf(memory, "%s; how many by chance is unknown", genes);
    if (tail < 2 || f->mean > (double)tail)
        return arena_printf(memory, "%s; chance alone gives %s", genes,
                            how_many(found, INFINITY, memory));
    return arena_printf(memory, "%s, %s by chance", genes, how_many(found, (double)tail, memory));
}

static void note_published(const Discoveries *found, Context *context) {
    const FalseCount *estimates = found->estimates;
    bool alike = estimates[ESTIMATOR_SECOND].status == estimates[ESTIMATOR_THIRD].status;
    for (Estimator e = alike ? ESTIMATOR_THIRD : ESTIMATOR_SECOND; e <= ESTIMATOR_THIRD; e++)
        if (estimates[e].status != ESTIMATE_SOUND)
            add_notice(context, "no estimate at %s: %s",
                       alike ? "either order" : estimator_names[e],
                       estimate_status_texts[estimates[e].status].reason);
    if (found->null.alpha > 1.5 * found->alpha)
        add_notice(context,
                   "with so few samples the paper's alpha overstates the correlation; the adjusted "
                   "estimate %s",
                   isinf(found->null.alpha)
                       ? "finds none"
                       : arena_printf(&context->memory, "uses %s",
                                      number_general(found->null.alpha, 3).text));
}

void discoveries_warn(const Discoveries *found, Context *context) {
    note_published(found, context);
    const FalseCount *f = &found->estimates[ESTIMATOR_ADJUSTED];
    if (found->firmness == UNFIRM_NO_FIT)
        add_warning(context, "there is no adjusted estimate: %s",
                    estimate_status_texts[f->status].reason);
    else if (found->firmness != FIRM)
        add_warning(context, "F is not firm: %s", firmness_texts[found->firmness].reason);
    if (found->counts.tail > 0 && f->mean > (double)found->counts.tail)
        add_warning(context, "F (%.1f) exceeds the tail count (%zu): read it as all of them",
                    f->mean, found->counts.tail);
}
