#include "src/stages/data/subjects.h"

#include "src/methods/linear/model/whitening.h"
#include "src/methods/question.h"
#include "src/methods/subjects/label_test.h"
#include "src/stages/data/subset.h"
#include "src/stages/data/undetected.h"

_Static_assert(SUBJECTS_FOLLOWED == SUBJECTS_RANDOM + 1, "--subjects lists them in this order");

/* A mean correlation that chance seldom gives, even where the genes move together. */
static const double CLEAR_LIKENESS = 0.3;
/* The model gives a subject one level in all conditions. A label that shares less of its likeness
 * than this with other conditions is more likely a day's batch, and pairing by it is too bold. */
static const double LEAST_SHARE_ACROSS = 0.5;

static bool compute_tests(StageRun *run, void *result, Context *context) {
    const Dataset *data = run_require(run, &dataset_stage);
    if (!data)
        return false;
    /* What is wrong with --adjust is for the model to say. */
    AUTO_CONTEXT Context attempt = {0};
    Adjustment adjustment;
    if (!adjustment_named(data, run_text(run, PARAMETER_ADJUST), &adjustment, &attempt))
        adjustment = (Adjustment){0};
    return allocated(context, &attempt.memory) && test_labels(data, adjustment, result, context);
}

static const Stage label_tests_stage = {"replicates", sizeof(LabelTests), compute_tests};

static Grounds sheet_grounds(const Dataset *data) {
    return (Grounds){GROUNDS_SHEET, .column = data->columns.replicate->name};
}

static Grounds grounds_in(const LabelTest *test) {
    if (test->has_pairs && test->can_tell)
        return (Grounds){GROUNDS_DATA, .p_value = test->p_value};
    return (Grounds){GROUNDS_TOO_FEW,
                     .is_doubtful = test->is_best && test->correlation >= CLEAR_LIKENESS};
}

static bool decide_followed(StageRun *run, const Dataset *data, Subjects *subjects) {
    if (columns_name_subjects(&data->columns)) {
        *subjects = (Subjects){true, .grounds = sheet_grounds(data)};
        return true;
    }
    const LabelTests *tests = run_require(run, &label_tests_stage);
    if (!tests)
        return false;
    /* A shared baseline is a condition of its own, and may be all that precedes the one time. */
    const LabelTest *test = tests->over_time.has_pairs ? &tests->over_time : &tests->across;
    *subjects = (Subjects){labels_pass(test), .grounds = grounds_in(test)};
    return true;
}

/* Whether some condition shares no label with the first, as when each of two groups of subjects has
 * two sessions. The labels then do not start anew in each condition. */
static bool has_groups_of_labels(const Dataset *data) {
    const Sample *end = data->samples + data->sample_count;
    for (size_t condition = 1; condition < data->condition_count; condition++) {
        bool shares = false;
        for (const Sample *own = data->samples; own < end && !shares; own++)
            for (const Sample *it = data->samples; own->condition == condition && it < end; it++)
                shares |= it->condition == 0 && it->replicate == own->replicate;
        if (!shares)
            return true;
    }
    return false;
}

/* Subjects are often numbered anew in each arm, so a column's name is never enough. The sheet does
 * decide where the data are too few to, and lean its way. */
static bool decide_pairing(StageRun *run, const Dataset *data, Subjects *subjects) {
    const LabelTests *tests = run_require(run, &label_tests_stage);
    if (!tests)
        return false;
    const LabelTest *across = &tests->across;
    double within = tests->over_time.correlation;
    bool is_level =
        across->correlation >= LEAST_SHARE_ACROSS * within || has_groups_of_labels(data);
    subjects->span_grounds = grounds_in(across);
    subjects->span_grounds.is_doubtful &= is_level;
    subjects->spans_conditions = labels_pass(across) && is_level;
    if (subjects->span_grounds.is_doubtful && columns_name_subjects(&data->columns)) {
        subjects->spans_conditions = true;
        subjects->span_grounds = sheet_grounds(data);
    }
    return true;
}

/* What the labels could link, were they subjects. */
typedef struct {
    bool times, conditions, within_time, is_replicated;
} Links;

static bool find_links(const Subset *subset, Links *links, Context *context) {
    AUTO_CONTEXT Context work = {0};
    Linking within = {.infers = true, .all_times = true}, across = within;
    across.pairs = true;
    Observations one, other;
    if (!observations_build(subset, within, &one, &work) ||
        !observations_build(subset, across, &other, &work))
        return fail_like(context, &work);
    /* Labels that pair within a time can mean nothing else, and the model sees that itself. */
    *links =
        (Links){one.linked && !one.pairs_within_time, other.has_pairs && !one.pairs_within_time,
                one.pairs_within_time, one.replicated};
    return true;
}

/* The statistics of series and the two F statistics take labels at their word. */
static bool statistic_trusts_labels(StageRun *run) {
    return !run_statistic_has(run, FITS_LINEAR_MODEL) && !run_statistic_is(run, STATISTIC_AUTO);
}

/* What the settings say. `pairing` is across only where there is something to pair. */
typedef struct {
    int subjects;
    Pairing pairing;
    bool trusts_labels;
} Asked;

static Asked read_asked(StageRun *run, Links links, Context *context) {
    Asked asked = {run_choice(run, PARAMETER_SUBJECTS), (Pairing)run_choice(run, PARAMETER_PAIRING),
                   statistic_trusts_labels(run)};
    if (!links.conditions && !links.within_time && asked.pairing == PAIRING_ACROSS)
        add_notice(context,
                   "--pairing across: no replicate label is in two of the chosen conditions");
    if (!links.conditions)
        asked.pairing = PAIRING_AUTO;
    else if (question_kinds[run_choice(run, PARAMETER_TEST)].pairs)
        asked.pairing = PAIRING_ACROSS;
    return asked;
}

/* Leaves them alone where no label comes back within a condition. */
static bool settle_followed(StageRun *run, const Dataset *data, Links links, Asked asked,
                            Subjects *subjects) {
    bool pairs = asked.pairing == PAIRING_ACROSS;
    if (asked.subjects == SUBJECTS_SEPARATE || (asked.subjects == SUBJECTS_NONE && !pairs))
        subjects->grounds.kind = GROUNDS_USER;
    else if (links.times && (asked.subjects != SUBJECTS_AUTO || pairs))
        *subjects = (Subjects){true, .grounds.kind = GROUNDS_USER};
    else if (links.times && links.is_replicated && asked.trusts_labels)
        *subjects = (Subjects){true, .grounds.kind = GROUNDS_STATISTIC};
    else if (links.times && links.is_replicated)
        return decide_followed(run, data, subjects);
    return true;
}

/* For labels that several conditions share. */
static bool settle_pairing(StageRun *run, const Dataset *data, Links links, Asked asked,
                           Subjects *subjects) {
    subjects->shares_labels = true;
    subjects->only_pairs = subjects->grounds.kind == GROUNDS_NO_LABELS;
    bool is_open = links.is_replicated && (subjects->followed || subjects->only_pairs);
    if (asked.pairing != PAIRING_AUTO ||
        (subjects->only_pairs && asked.subjects != SUBJECTS_AUTO)) {
        subjects->spans_conditions = asked.pairing != PAIRING_WITHIN;
        subjects->span_grounds.kind = GROUNDS_USER;
    } else if (is_open && asked.trusts_labels) {
        subjects->span_grounds.kind = GROUNDS_STATISTIC;
    } else if (is_open && !decide_pairing(run, data, subjects)) {
        return false;
    }
    if (subjects->only_pairs) {
        subjects->followed = subjects->spans_conditions;
        subjects->grounds = subjects->span_grounds;
    }
    return true;
}

/* A p is quoted only where it passed: otherwise it would move when the samples are renumbered. */
static const char *reason_of(Grounds grounds, bool is_linked, Arena *memory) {
    switch (grounds.kind) {
    case GROUNDS_USER:
        return "as asked";
    case GROUNDS_STATISTIC:
        return "as the chosen statistic takes them";
    case GROUNDS_SHEET:
        return arena_printf(memory, "as the column '%.40s' says", grounds.column);
    case GROUNDS_DATA:
        return is_linked ? arena_printf(memory, "as a label's samples are alike (p = %.3f)",
                                        grounds.p_value)
                         : "as a label's samples are not clearly alike";
    case GROUNDS_TOO_FEW:
        return "as the samples are too few to tell";
    case GROUNDS_NO_LABELS:
        break;
    }
    return "as no label links replicates over time";
}

const char *subjects_in_words(const Subjects *subjects, Arena *memory) {
    return arena_printf(memory, "%s, %s", subjects_name(subjects),
                        reason_of(subjects->grounds, subjects->followed, memory));
}

const char *pairing_in_words(const Subjects *subjects, Arena *memory) {
    if (subjects->span_grounds.kind == GROUNDS_NO_LABELS)
        return NULL;
    return arena_printf(memory, "%spaired across conditions, %s",
                        subjects->spans_conditions ? "" : "not ",
                        reason_of(subjects->span_grounds, subjects->spans_conditions, memory));
}

static void report(Grounds grounds, const char *taken, const char *remedy, Context *context) {
    if (grounds.kind >= GROUNDS_SHEET)
        add_message(context, grounds.is_doubtful ? MESSAGE_WARNING : MESSAGE_NOTICE,
                    "the replicates are taken as %s%s; %s", taken,
                    grounds.is_doubtful ? ", but those of one label look alike" : "", remedy);
}

static void report_subjects(const Subjects *subjects, Context *context) {
    if (!subjects->only_pairs)
        report(subjects->grounds, subjects_in_words(subjects, &context->memory),
               subjects->followed ? "if a label is not one subject, use --subjects separate"
                                  : "if a label is one subject, use --subjects followed",
               context);
    report(subjects->span_grounds, pairing_in_words(subjects, &context->memory),
           subjects->spans_conditions
               ? "if each condition has its own subjects, use --pairing within"
               : "if a label is one subject in all of them, use --pairing across",
           context);
}

static bool compute_subjects(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &subset_stage);
    Links links = {0};
    if (!subset || !find_links(subset, &links, context))
        return false;
    Subjects *subjects = result;
    *subjects = (Subjects){0};
    Asked asked = read_asked(run, links, context);
    if (!settle_followed(run, subset->data, links, asked, subjects) ||
        (links.conditions && !settle_pairing(run, subset->data, links, asked, subjects)))
        return false;
    if (asked.subjects == SUBJECTS_FOLLOWED && !links.times && !links.conditions &&
        !links.within_time)
        add_warning(context, "--subjects followed: no replicate label links one sample to another, "
                             "so they are taken as separate; name each sample's subject in the "
                             "sheet's replicate column");
    report_subjects(subjects, context);
    if (asked.trusts_labels)
        return true;
    /* The linear model says for itself what it makes of them. */
    run_chose_for(run, ~statistics_with(FITS_LINEAR_MODEL), PARAMETER_SUBJECTS,
                  number_value(subjects->followed ? SUBJECTS_FOLLOWED : SUBJECTS_SEPARATE));
    run_chose(run, PARAMETER_PAIRING,
              number_value(subjects->spans_conditions ? PAIRING_ACROSS : PAIRING_WITHIN));
    return true;
}

const Stage subjects_stage = {NULL, sizeof(Subjects), compute_subjects};

Linking linking_of(const Subjects *subjects, Linking linking) {
    linking.pairs |= subjects->spans_conditions;
    linking.separate = !subjects->followed && subjects->grounds.kind != GROUNDS_NO_LABELS;
    return linking;
}

/* It reads no setting where the two orders are the same, as they nearly always are. */
static bool compute_arranged(StageRun *run, void *result, Context *context) {
    const Subset *subset = run_require(run, &detected_subset_stage);
    Subset *arranged = result;
    if (!subset || !subset_in_column_order(subset, arranged, context))
        return false;
    if (arranged->series == subset->series)
        return true;
    bool is_numbering;
    if (!statistic_trusts_labels(run)) {
        const Subjects *subjects = run_require(run, &subjects_stage);
        if (!subjects)
            return false;
        is_numbering = labels_are_numbering(subjects);
    } else {
        is_numbering = run_choice(run, PARAMETER_SUBJECTS) == SUBJECTS_SEPARATE &&
                       !question_kinds[run_choice(run, PARAMETER_TEST)].pairs;
        if (is_numbering)
            add_notice(context, "this statistic needs series, and the samples are separate, so "
                                "they are joined in the order of the table's columns");
    }
    if (!is_numbering)
        *arranged = *subset;
    return true;
}

const Stage arranged_subset_stage = {NULL, sizeof(Subset), compute_arranged};
