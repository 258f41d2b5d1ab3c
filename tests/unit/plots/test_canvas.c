#include "plots/canvas/canvas.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/random_figure.h"

#include <locale.h>
#include <wchar.h>

static Panel *new_panel(const char *title, Context *context) {
    assert_non_null(setlocale(LC_CTYPE, "C.UTF-8"));
    return figure_add_panel(figure_new(NULL, context), title, NULL, NULL);
}

static const char *drawn(const Panel *panel, CanvasOptions options, Context *context) {
    Canvas canvas;
    assert_ok(canvas_draw(panel, options, &canvas, context), context);
    AUTO_TEXT Text text = {0};
    canvas_add_to_text(&canvas, &text);
    return arena_copy(&context->memory, text_string(&text));
}

TEST(a_line_sets_the_dots_on_its_way_and_breaks_at_nan) {
    AUTO_CONTEXT Context context = {0};
    Panel *panel = new_panel(NULL, &context);
    panel_line(panel, (double[]){0, 3, NAN, 6, 7}, (double[]){0, 3, NAN, 0, 0}, 5, (Style){0});
    assert_string_equal(drawn(panel, (CanvasOptions){.width = 4, .height = 1}, &context), "⡠⠊ ⣀\n");
}

TEST(points_lie_on_the_rows_and_columns_of_their_ticks) {
    AUTO_CONTEXT Context context = {0};
    Panel *panel = new_panel("gene", &context);
    panel_points(panel, (double[]){0, 1, 2}, (double[]){10, 30, 20}, 3, series_style(0, "wild"));
    panel_ticks(panel, AXIS_X, NULL, (const char *[]){"a", "b", "c"}, 3);
    assert_string_equal(drawn(panel, (CanvasOptions){14, 8, .ascii = true}, &context),
                        "gene\n"
                        "30+     o\n"
                        "  |\n"
                        "20+          o\n"
                        "  |\n"
                        "10+o\n"
                        "  +a----b----c\n"
                        "o wild\n");
}

TEST(the_caller_learns_the_column_of_an_x) {
    AUTO_CONTEXT Context context = {0};
    for (int log = 0; log < 2; log++) {
        Panel *panel = new_panel(NULL, &context);
        panel->x.log = log;
        panel_range(panel, AXIS_X, 1, 100);
        panel_rule_x(panel, 37, (Style){0});
        Canvas canvas;
        assert_ok(canvas_draw(panel, (CanvasOptions){.width = 50, .height = 12}, &canvas, &context),
                  &context);
        assert_int_equal(canvas_cell(&canvas, canvas_column_of(&canvas, 37), 3)->code_point, U'│');
        assert_int_equal(canvas_column_of(&canvas, 1), canvas.plot_left);
        assert_int_equal(canvas_column_of(&canvas, 100), 49);
        assert_int_equal(canvas_column_of(&canvas, 101), NO_INDEX);
        for (size_t column = canvas.plot_left; column < 50; column++)
            assert_int_equal(canvas_column_of(&canvas, canvas_x_at(&canvas, column)), column);
    }
}

TEST(names_are_made_visible_and_cut_between_characters) {
    AUTO_CONTEXT Context context = {0};
    const char *wide = drawn(new_panel("\x1b日本語", &context),
                             (CanvasOptions){.width = 8, .height = 6}, &context);
    assert_ptr_equal(strstr(wide, "\\x1b日…\n"), wide);
    const char *ascii =
        drawn(new_panel("σ(t) 日", &context), (CanvasOptions){20, 6, .ascii = true}, &context);
    assert_ptr_equal(strstr(ascii, "sigma(t) ?\n"), ascii);
}

TEST(a_heat_map_shows_its_values_without_colour) {
    AUTO_CONTEXT Context context = {0};
    Panel *panel = new_panel(NULL, &context);
    panel_heat_map(panel, (HeatMap){{2, 3, (double[]){-2, 0, 2, 1, NAN, -1}},
                                    (const char *[]){"up", "down"},
                                    (const char *[]){"0", "1", "2"},
                                    .diverging = true});
    assert_string_equal(drawn(panel, (CanvasOptions){14, 3, true, true}, &context),
                        "up   ===   ###\n"
                        "down +++ x ---\n"
                        "      0  1  2\n");
}

TEST(a_legend_counts_the_entries_that_it_leaves_out) {
    AUTO_CONTEXT Context context = {0};
    Panel *panel = new_panel(NULL, &context);
    for (size_t i = 0; i < 9; i++)
        panel_rule_y(panel, 1, (Style){.name = arena_printf(&context.memory, "c%zu", i)});
    assert_non_null(strstr(drawn(panel, (CanvasOptions){.width = 20, .height = 8}, &context),
                           "── c0  ── c1 +7\n"));
}

static void check_cells(const Canvas *canvas, CanvasOptions options) {
    for (size_t row = 0; row < options.height; row++)
        for (size_t column = 0; column < options.width; column++) {
            const CanvasCell *cell = canvas_cell(canvas, column, row);
            assert_true(cell->code_point != 0 && character_is_inert(cell->code_point));
            assert_true(cell->colour < COLOUR_COUNT && !(cell->inverse && options.monochrome));
            assert_true(cell->code_point < 0x80 || !options.ascii);
            if (wcwidth((wchar_t)cell->code_point) != 1) {
                assert_int_equal(wcwidth((wchar_t)cell->code_point), 2);
                assert_true(++column < options.width && cell[1].code_point == 0);
            }
        }
}

TEST(any_panel_fills_any_size_with_printable_cells) {
    assert_non_null(setlocale(LC_CTYPE, "C.UTF-8"));
    for (size_t seed = 0; seed < 6000; seed++) {
        AUTO_CONTEXT Context context = {0};
        Figure *figure = figure_new(NULL, &context);
        add_random_panel(figure, seed);
        CanvasOptions options = {seed % 47, seed % 23, seed % 3 == 0, seed % 2 == 0};
        Canvas canvas;
        assert_ok(canvas_draw(figure->panels, options, &canvas, &context), &context);
        check_cells(&canvas, options);
    }
}

RUN_TESTS(cmocka_unit_test(a_line_sets_the_dots_on_its_way_and_breaks_at_nan),
          cmocka_unit_test(points_lie_on_the_rows_and_columns_of_their_ticks),
          cmocka_unit_test(the_caller_learns_the_column_of_an_x),
          cmocka_unit_test(names_are_made_visible_and_cut_between_characters),
          cmocka_unit_test(a_heat_map_shows_its_values_without_colour),
          cmocka_unit_test(a_legend_counts_the_entries_that_it_leaves_out),
          cmocka_unit_test(any_panel_fills_any_size_with_printable_cells))
