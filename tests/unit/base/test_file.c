#include "src/base/file.h"
#include "tests/unit/support/check.h"

#include <stdlib.h>

TEST(only_a_leading_tilde_and_slash_stand_for_home) {
    static const char *const unchanged[] = {"", "~", "~ann/a.tsv", "./~/a.tsv", "/data/a.tsv~"};
    AUTO_ARENA Arena memory = {0};
    assert_int_equal(setenv("HOME", "/home/100%s", 1), 0);
    assert_string_equal(path_expand_home("~/runs/~/a.tsv", &memory), "/home/100%s/runs/~/a.tsv");
    assert_string_equal(path_expand_home("~/", &memory), "/home/100%s/");
    for (size_t i = 0; i < COUNT_OF(unchanged); i++)
        assert_string_equal(path_expand_home(unchanged[i], &memory), unchanged[i]);
}

TEST(without_a_home_the_path_does_not_lead_to_the_root) {
    AUTO_ARENA Arena memory = {0};
    assert_int_equal(setenv("HOME", "", 1), 0);
    assert_string_equal(path_expand_home("~/a.tsv", &memory), "~/a.tsv");
    assert_int_equal(unsetenv("HOME"), 0);
    assert_string_equal(path_expand_home("~/a.tsv", &memory), "~/a.tsv");
}

RUN_TESTS(cmocka_unit_test(only_a_leading_tilde_and_slash_stand_for_home),
          cmocka_unit_test(without_a_home_the_path_does_not_lead_to_the_root))
