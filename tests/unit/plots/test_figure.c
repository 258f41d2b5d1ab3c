#include "plots/description/legend.h"
#include "plots/description/scale.h"
#include "src/base/text.h"
#include "tests/unit/support/check.h"

static Panel *new_panel(Context *context) {
    Panel *panel = figure_add_panel(figure_new(NULL, context), NULL, NULL, NULL);
    assert_ok(panel, context);
    return panel;
}

static void check_ticks(double low, double high, bool log, double step, const char *expected) {
    AUTO_CONTEXT Context context = {0};
    Panel *panel = new_panel(&context);
    panel_range(panel, AXIS_X, low, high);
    panel->x.log = log;
    Ticks ticks = scale_ticks(panel_scale(panel, AXIS_X, 0), &panel->x, step, &context.memory);
    AUTO_TEXT Text names = {0};
    for (size_t i = 0; i < ticks.count; i++)
        text_printf(&names, "%s%s", i > 0 ? " " : "", ticks.ticks[i].name);
    assert_string_equal(text_string(&names), expected);
}

TEST(ticks_are_round_and_tell_each_other_apart) {
    check_ticks(-0.31, 0.3, false, 0.15, "-0.2 0.0 0.2");
    check_ticks(0, 0.3, false, 0.1, "0.0 0.1 0.2 0.3");
    check_ticks(11, 19, false, 100, "12 14 16 18");
    check_ticks(1000.001, 1000.003, false, 0.001, "1000.001 1000.002 1000.003");
    check_ticks(0, 3e7, false, 1e7, "0 1e7 2e7 3e7");
    check_ticks(0, 2e-8, false, 1e-8, "0 1e-8 2e-8");
    check_ticks(0.01, 100, true, 1, "0.01 0.1 1 10 100");
    check_ticks(1, 20, true, 0.3, "1 2 5 10 20");
    check_ticks(1e-12, 1, true, 4, "1e-10 1e-5 1");
    check_ticks(3, 1, false, 1, "1 2 3");
}

TEST(a_scale_covers_what_can_be_drawn) {
    AUTO_CONTEXT Context context = {0};
    Panel *panel = new_panel(&context);
    panel_line(panel, (double[]){-1, 10, 1000, NAN}, (double[]){5, INFINITY, 7, 6}, 4, (Style){0});
    panel_shade(panel, -INFINITY, 1e6, (Style){0});
    Scale x = panel_scale(panel, AXIS_X, 0), y = panel_scale(panel, AXIS_Y, 0);
    assert_true(x.low == -1 && x.high == 1000 && y.low == 5 && y.high == 7);
    panel_log_scale(panel, AXIS_X);
    assert_near(panel_scale(panel, AXIS_X, 0).low, 1, 1e-12);
    panel_bars(panel, (double[]){20}, (double[]){6}, 1, 1, (Style){0});
    assert_true(panel_scale(panel, AXIS_Y, 0.1).low == 0);
}

TEST(contours_of_a_bowl_are_closed_circles) {
    enum { SIDE = 41 };
    AUTO_CONTEXT Context context = {0};
    double at[SIDE], values[SIDE * SIDE];
    for (size_t i = 0; i < SIDE; i++)
        at[i] = -2 + 0.1 * (double)i;
    for (size_t i = 0; i < COUNT_OF(values); i++)
        values[i] = hypot(at[i % SIDE] - 0.5, at[i / SIDE]);
    Panel *panel = new_panel(&context);
    panel_contours(panel, at, at, (ValueGrid){SIDE, SIDE, values}, (double[]){1.03, 9}, 2,
                   (Style){0});
    const Layer *circle = panel->layers;
    assert_null(circle->next);
    double length = 0;
    for (size_t i = 1; i + 1 < circle->count; i++) {
        assert_near(hypot(circle->x[i] - 0.5, circle->y[i]), 1.03, 2e-3);
        length += hypot(circle->x[i] - circle->x[i - 1], circle->y[i] - circle->y[i - 1]);
    }
    assert_relative(length, 2 * M_PI * 1.03, 2e-3);
}

TEST(a_saddle_keeps_its_ridge_whole) {
    AUTO_CONTEXT Context context = {0};
    Panel *panel = new_panel(&context);
    const double at[] = {0, 1};
    panel_contours(panel, at, at, (ValueGrid){2, 2, (double[]){1, 0, 0, 1}}, (double[]){0.25}, 1,
                   (Style){0});
    const Layer *curves = panel->layers;
    assert_int_equal(curves->count, 6);
    for (size_t i = 0; i < 6; i += 3)
        assert_near(hypot(curves->x[i] - curves->x[i + 1], curves->y[i] - curves->y[i + 1]),
                    M_SQRT2 / 4, 1e-12);
}

TEST(layers_of_one_name_share_a_legend_entry_and_borrow_nothing) {
    AUTO_CONTEXT Context context = {0};
    Panel *panel = new_panel(&context);
    double values[] = {1, 2};
    char name[] = "wild";
    panel_points(panel, values, values, 2, series_style(0, name));
    panel_line(panel, values, values, 2, series_style(0, name));
    panel_line(panel, values, values, 2, series_style(1, NULL));
    name[0] = 'm';
    values[0] = 9;
    Legend legend = panel_legend(panel);
    assert_int_equal(legend.count, 1);
    assert_string_equal(legend.entries[0].name, "wild");
    assert_true(legend.entries[0].line->x[0] == 1 && legend.entries[0].points &&
                !legend.entries[0].area);
}

RUN_TESTS(cmocka_unit_test(ticks_are_round_and_tell_each_other_apart),
          cmocka_unit_test(a_scale_covers_what_can_be_drawn),
          cmocka_unit_test(contours_of_a_bowl_are_closed_circles),
          cmocka_unit_test(a_saddle_keeps_its_ridge_whole),
          cmocka_unit_test(layers_of_one_name_share_a_legend_entry_and_borrow_nothing))
