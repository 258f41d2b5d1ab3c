/* Random designs, named in many styles, are read back or doubted, and never misread in silence. */
#include "src/base/name_index.h"
#include "src/base/text.h"
#include "tests/unit/support/loading.h"

#include <stdlib.h>

enum { TRIALS = 3000, MOST_SAMPLES = 4 * 6 * 5 };

/* Levels have bars between them. A time's hours follow its =, or else only its order is known. */
static const char *const condition_styles[] = {"wt|ko|oe|dko",
                                               "Ctrl|Drug|Both|Veh",
                                               "+Dox|-Dox",
                                               "cre+|cre-",
                                               "G|G_M",
                                               "p53+/+|p53-/-",
                                               "T47D|MCF7|HEK293T",
                                               "cdc15|cdc28|alpha",
                                               "Col|Ler|Ws|Cvi",
                                               "mock|infected",
                                               "0uM|10uM|50uM",
                                               "R848|LPS|PBS",
                                               "Heat Shock|aa starv",
                                               "BRCA1|BRCA2",
                                               "2D|3D",
                                               "siCtrl|siTP53|siMYC"};
static const char *const time_styles[] = {
    "0h=0|2h=2|6h=6|24h=24|48h=48|72h=72",
    "00hr=0|04hr=4|08hr=8|12hr=12|16hr=16|20hr=20",
    "0=0|30min=0.5|1h=1|2h=2|1d=24|2d=48",
    "t0=0|t10=10|t30=30|t60=60|t90=90|t120=120",
    "T1=1|T2=2|T3=3|T4=4|T5=5|T6=6",
    "0=0|15=15|30=30|60=60|120=120|180=180",
    "000=0|030=30|060=60|090=90|120=120|150=150",
    "Day_1=24|Day_3=72|Day_7=168|Day_14=336|Day_21=504|Day_28=672",
    "D-7=-168|D0=0|D1=24|D3=72|D7=168|D14=336",
    "CT18=18|CT22=22|CT26=26|CT30=30|CT34=34|CT38=38",
    "hr00=0|hr04=4|hr08=8|hr12=12|hr16=16|hr20=20",
    "6hpi=6|12hpi=12|24hpi=24|48hpi=48|72hpi=72|96hpi=96",
    "0h=0|0.5h=0.5|1h=1|2.5h=2.5|4h=4|8h=8",
    "0:00=0|0:30=0.5|1:00=1|1:30=1.5|2:00=2|4:00=4",
    "pre|10min|40min|90min|3h|6h",
    "V1|V2|V3|V4|V5|V6",
    "E12.5|E16.5|P0|P7|P21|adult",
    "1=1|2=2|3=3|4=4|5=5|6=6"};
static const char *const replicate_styles[] = {"r1|r2|r3|r4|r5",
                                               "R1|R2|R3|R4|R5",
                                               "Rep1|Rep2|Rep3|Rep4|Rep5",
                                               "1|2|3|4|5",
                                               "a|b|c|d|e",
                                               "A|B|C|D|E",
                                               "P01|P02|P03|P04|P05",
                                               "m1|m2|m3|m4|m5",
                                               "r98|r99|r100|r101|r102",
                                               "rep_1|rep_2|rep_3|rep_4|rep_5",
                                               "I|II|III|IV|V",
                                               "mouse7|mouse12|mouse31|mouse40|mouse44"};
static const char *const orders[] = {"ctr", "ctr", "ctr", "crt", "rct", "tcr"};
static const char *const joints[] = {"_", "_", "_", "-", ".", " "};
static const char *const wrappers[][2] = {
    {"", ""}, {"", ""}, {"", ""}, {"alignments/", ".sorted.bam"}, {"Hs_", ""}, {"", ".cel"}};

typedef struct {
    const char **levels;
    size_t count;
} Factor;

typedef struct {
    Factor factors[3]; /* condition, time and replicate */
    size_t levels[MOST_SAMPLES][3];
    size_t count;
    const char *table;
} Trial;

static size_t below(uint64_t *state, size_t limit) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(*state >> 33) % limit;
}

#define ONE_OF(state, list) (list)[below(state, COUNT_OF(list))]

static Factor factor_of(const char *style, size_t fewest, uint64_t *state, Arena *memory) {
    Factor factor;
    factor.levels = names_split(style, '|', &factor.count, memory);
    factor.count = fewest + below(state, factor.count - fewest + 1);
    return factor;
}

static void add_name(Text *header, const Trial *trial, const size_t *levels, const char *order,
                     const char *joint) {
    const char *before = "";
    for (; *order; order++) {
        size_t f = strcspn("ctr", (char[]){*order, '\0'});
        const char *level = trial->factors[f].levels[levels[f]];
        if (trial->factors[f].count > 1)
            text_printf(header, "%s%.*s", before, (int)strcspn(level, "="), level);
        before = trial->factors[f].count > 1 ? joint : before;
    }
}

/* One sample in ten designs is lost. */
static void draw_trial(Trial *trial, uint64_t *state, Arena *memory) {
    *trial = (Trial){.factors[0] = factor_of(ONE_OF(state, condition_styles), 1, state, memory)};
    trial->factors[1] = factor_of(ONE_OF(state, time_styles), 3, state, memory);
    /* Without replicates, times that only count would give wt_1, wt_2: the very names of
     * replicates without times. */
    bool only_count = trial->factors[1].levels[0][0] == '1';
    trial->factors[2] = factor_of(ONE_OF(state, replicate_styles), 1 + only_count, state, memory);
    const char *order = ONE_OF(state, orders), *joint = ONE_OF(state, joints);
    const char *const *wrapper = ONE_OF(state, wrappers);
    size_t times = trial->factors[1].count, replicates = trial->factors[2].count;
    size_t total = trial->factors[0].count * times * replicates;
    size_t lost = replicates > 1 ? below(state, 10 * total) : total;
    AUTO_TEXT Text header = {0};
    AUTO_TEXT Text row = {0};
    for (size_t s = 0; s < total; s++) {
        if (s == lost)
            continue;
        size_t *levels = trial->levels[trial->count++];
        levels[0] = s / replicates / times;
        levels[1] = s / replicates % times;
        levels[2] = s % replicates;
        text_printf(&header, "\t%s", wrapper[0]);
        add_name(&header, trial, levels, order, joint);
        text_add(&header, wrapper[1]);
        text_add(&row, "\t1");
    }
    trial->table = arena_printf(memory, "gene%s\ng1%s\n", header.bytes, row.bytes);
}

static bool are_equal(const char *a, const char *b) {
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static bool time_is_right(const Trial *trial, const Design *design, size_t s) {
    const char *hours = strchr(trial->factors[1].levels[trial->levels[s][1]], '=');
    const char *unit = design->time_unit;
    double scale = are_equal(unit, "min") ? 1.0 / 60 : 1;
    scale = are_equal(unit, "d") ? 24 : scale;
    return !hours || fabs(design->samples[s].time * scale - strtod(hours + 1, NULL)) < 1e-9;
}

static bool is_right(const Trial *trial, const Design *design) {
    for (size_t a = 0; a < trial->count; a++) {
        for (size_t b = 0; b < trial->count; b++) {
            const size_t *first = trial->levels[a], *second = trial->levels[b];
            const SampleFacts *one = &design->samples[a], *other = &design->samples[b];
            if (are_equal(one->condition, other->condition) != (first[0] == second[0]) ||
                (one->time < other->time) != (first[1] < second[1]) ||
                are_equal(one->replicate, other->replicate) != (first[2] == second[2]))
                return false;
        }
        if (!time_is_right(trial, design, a))
            return false;
    }
    return true;
}

TEST(a_design_comes_back_or_is_doubted) {
    AUTO_LOADED Loaded loaded = {0};
    uint64_t seed = 14;
    size_t quiet = 0, right = 0, misread = 0;
    for (size_t i = 0; i < TRIALS; i++) {
        AUTO_ARENA Arena scratch = {0};
        Trial trial;
        draw_trial(&trial, &seed, &scratch);
        load_text(&loaded, "rows=genes", trial.table);
        assert_ok(loaded.loaded, &loaded.context);
        const Design *design = &loaded.experiment.design;
        assert_int_equal(design->sample_count, trial.count);
        bool is_doubted =
            design->unclear || messages_count_kind(loaded.context.messages, MESSAGE_WARNING) > 0;
        bool came_back = !design->unclear && is_right(&trial, design);
        right += came_back;
        quiet += came_back && !is_doubted;
        if (!came_back && !is_doubted && misread++ < 60)
            print_error("%.150s\n    %.130s\n", trial.table, all_said(&loaded) + 38);
    }
    print_message("of %d designs, %zu came back, %zu of them with no warning\n", TRIALS, right,
                  quiet);
    assert_int_equal(misread, 0);
    /* Doubting everything would pass that too. */
    assert_true(quiet >= TRIALS * 7 / 10);
}

RUN_TESTS(cmocka_unit_test(a_design_comes_back_or_is_doubted))
