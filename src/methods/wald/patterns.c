#include "src/methods/wald/patterns.h"

#include "src/methods/wald/sandwich.h"
#include "src/numerics/random.h"

#include <gsl/gsl_sf_gamma.h>
#include <math.h>

enum { MOST_SUBJECTS_LISTED = 62 };

/* A pattern and its opposite give the same scores, and count as one. */
static double distinct_patterns(const WaldSetup *setup) {
    size_t subjects = setup->subject_count;
    if (setup->independent || subjects > MOST_SUBJECTS_LISTED)
        return INFINITY;
    if (setup->group_count == 1)
        return ldexp(1, (int)subjects - 1);
    double choices = round(gsl_sf_choose((unsigned)subjects, (unsigned)setup->first_group));
    return 2 * setup->first_group == subjects ? choices / 2 : choices;
}

/* The next larger number with as many bits set (Gosper). */
static uint64_t next_members(uint64_t members) {
    uint64_t carried = members + (members & -members);
    return carried | (members ^ carried) >> (__builtin_ctzll(members) + 2);
}

bool null_patterns(const WaldSetup *setup, size_t draws, uint64_t seed, NullPatterns *patterns,
                   Context *context) {
    double distinct = distinct_patterns(setup);
    *patterns = (NullPatterns){.count = max_size(draws, 2), .setup = setup, .seed = seed};
    if (distinct > (double)patterns->count)
        return true;
    patterns->exhaustive = true;
    patterns->count = (size_t)distinct;
    patterns->first_groups = ALLOCATE(context, uint64_t, patterns->count);
    if (!allocated(context, NULL))
        return false;
    /* Bit 0 is the last subject. In ascending order the observed pattern then comes first, and
     * the opposites, which mark the first subject, come after all that are kept. */
    uint64_t members = (UINT64_C(1) << (setup->subject_count - setup->first_group)) - 1;
    for (size_t i = 0; i < patterns->count; i++) {
        patterns->first_groups[i] = members;
        members = setup->group_count == 1 ? members + 1 : next_members(members);
    }
    return true;
}

/* Redraws the marks of one time, which lie `stride` apart. */
static void draw_marks(const WaldSetup *setup, gsl_rng *generator, double *marks, size_t stride) {
    size_t wanted = setup->first_group;
    for (size_t j = 0; j < setup->subject_count; j++) {
        double chance =
            setup->group_count == 1 ? 0.5 : (double)wanted / (double)(setup->subject_count - j);
        bool positive = gsl_rng_uniform(generator) < chance;
        wanted -= positive;
        marks[j * stride] = positive ? 1 : -1;
    }
}

void null_pattern_marks(const NullPatterns *patterns, size_t pattern, double *marks) {
    const WaldSetup *setup = patterns->setup;
    size_t subjects = setup->subject_count, times = setup->time_count;
    if (pattern == 0) {
        observed_marks(setup, marks);
    } else if (patterns->exhaustive) {
        for (size_t i = 0; i < subjects * times; i++)
            marks[i] = patterns->first_groups[pattern] >> (subjects - 1 - i / times) & 1 ? -1 : 1;
    } else {
        /* Restarting the stream gives every time the same marks: a subject moves as a whole. */
        Random random;
        for (size_t t = 0; t < times; t++) {
            if (t == 0 || !setup->independent)
                random_start(&random, patterns->seed, pattern);
            draw_marks(setup, &random.generator, marks + t, times);
        }
    }
}
