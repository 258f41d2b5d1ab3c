/* Corrections to a design. */
#include "src/design/edit.h"
#include "tests/unit/support/loading.h"

static const char table[] = "gene\twt_0h\twt_2h\tko_0h\tko_2h\ng1\t1\t2\t3\t4\n";
static const size_t last_three[] = {1, 2, 3};

/* Types conditions for the last three samples. Gives the design in words, or the refusal. */
static const char *after_typing(Loaded *loaded, const char *typed, bool open_ended) {
    load_text(loaded, "", table);
    Experiment *experiment = &loaded->experiment;
    size_t changed = 0;
    const Design *edited = design_with_fact(
        &experiment->table, &experiment->design,
        (SampleChoice){last_three, COUNT_OF(last_three), open_ended}, FACT_CONDITION, typed,
        &changed, &loaded->context.memory, &loaded->context);
    if (!edited)
        return loaded->context.reason;
    experiment->design = *edited;
    return design_in_words(loaded);
}

TEST(a_list_may_fill_the_samples) {
    AUTO_LOADED Loaded loaded = {0};
    assert_string_equal(after_typing(&loaded, "x,y,z", false), "wt/0/ x/2/ y/0/ z/2/ h");
    assert_string_equal(after_typing(&loaded, "x*2,y", false), "wt/0/ x/2/ x/0/ y/2/ h");
    assert_string_equal(after_typing(&loaded, "x*3", true), "wt/0/ x/2/ x/0/ x/2/ h");
    assert_string_equal(after_typing(&loaded, "x,y", false), "wt/0/ x/2/ y/0/ x/2/ h");
    assert_string_equal(after_typing(&loaded, "x", true), "wt/0/ x/2/ ko/0/ ko/2/ h");
}

TEST(a_list_may_not_outrun_the_samples) {
    /* The last would wrap a sum of the lengths round to 0. */
    static const char *const lists[] = {"w,x,y,z", "x*4", "x*2,y*2", "x*3,y",
                                        "x,y*18446744073709551615"};
    AUTO_LOADED Loaded loaded = {0};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        assert_string_equal(after_typing(&loaded, lists[i], false),
                            "The list is longer than the 3 samples marked.");
        assert_string_equal(after_typing(&loaded, lists[i], true),
                            "The list is longer than the 3 samples from here down.");
    }
}

TEST(a_gap_has_its_cause_and_remedy_apart) {
    AUTO_LOADED Loaded loaded = {0};
    Arena *memory = &loaded.context.memory;
    load_with_sheet(&loaded, "", "gene\ta; 1\tb\ng1\t1\t2\n", "sample\ttime\na; 1\t\nb\t2\n");
    const Doubt *found = loaded.experiment.design.unclear;
    assert_non_null(found);
    const Doubt *both[] = {found, doubt_from_text(doubt_text(found, memory), memory)};
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        assert_string_equal(both[i]->cause,
                            "1 sample has no time (a; 1) while the others have one");
        assert_string_equal(
            both[i]->remedy,
            "give it in a sample sheet (--samples), or leave it out with --exclude");
    }
    assert_string_equal(doubt_text(doubt_from_text("a;b", memory), memory), "a;b");
}

RUN_TESTS(cmocka_unit_test(a_list_may_fill_the_samples),
          cmocka_unit_test(a_list_may_not_outrun_the_samples),
          cmocka_unit_test(a_gap_has_its_cause_and_remedy_apart))
