/* Runs the real gnuplot, and shell scripts that stand in for one that misbehaves. */
#include "plots/gnuplot/gnuplot.h"
#include "tests/unit/support/check.h"
#include "tests/unit/support/random_figure.h"

#include <errno.h>
#include <expat.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static Figure *profiles_named(const char *name, size_t panel_count, Context *context) {
    Figure *figure = figure_new(name, context);
    for (size_t i = 0; i < panel_count; i++) {
        Panel *panel = figure_add_panel(figure, name, name, name);
        panel_line(panel, (double[]){0, 1, 2}, (double[]){5, 9, 6}, 3, series_style(0, name));
        panel_text(panel, 1, 7, name, ALIGN_CENTRE, (Style){0});
        panel_ticks(panel, AXIS_X, (double[]){1}, &name, 1);
    }
    return figure;
}

static Text rendered(const Figure *figure, PictureRequest request, Context *context) {
    Text picture = {0};
    assert_ok(gnuplot_render(figure, request, &picture, context), context);
    return picture;
}

static size_t occurrences(const Text *text, const char *words) {
    size_t count = 0;
    for (size_t at = 0; at + strlen(words) <= text->length; at++)
        count += memcmp(text->bytes + at, words, strlen(words)) == 0;
    return count;
}

TEST(each_format_is_whole_and_repeats_byte_for_byte) {
    static const struct {
        PictureFormat format;
        const char *start, *end;
    } formats[] = {{PICTURE_PNG, "\x89PNG", "IEND"},
                   {PICTURE_SVG, "<?xml", "</svg>"},
                   {PICTURE_PDF, "%PDF", "%%EOF"},
                   {PICTURE_SCRIPT, "# A figure", "unset multiplot"},
                   {PICTURE_TEXT, "gene", "gene\n"},
                   {PICTURE_SIXEL, "\033P", "\033\\"},
                   {PICTURE_KITTY, "\033_Ga=T,f=100,q=2,m=1;iVBORw0KGgo", "\033\\"}};
    AUTO_CONTEXT Context context = {0};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        PictureRequest request = {.format = formats[i].format};
        AUTO_TEXT Text picture = rendered(profiles_named("gene", 1, &context), request, &context);
        AUTO_TEXT Text again = rendered(profiles_named("gene", 1, &context), request, &context);
        assert_memory_equal(picture.bytes, formats[i].start, strlen(formats[i].start));
        assert_non_null(memmem(picture.bytes + picture.length - 16, 16, formats[i].end,
                               strlen(formats[i].end)));
        assert_int_equal(occurrences(&picture, "CreationDate"), 0);
        assert_int_equal(picture.length, again.length);
        assert_memory_equal(picture.bytes, again.bytes, picture.length);
    }
}

TEST(sizes_and_pages_are_as_asked) {
    AUTO_CONTEXT Context context = {0};
    Figure *figure = profiles_named("gene", 7, &context);
    figure->panels_per_page = 3;
    AUTO_TEXT Text png =
        rendered(figure, (PictureRequest){PICTURE_PNG, 0x321, .height = 0x234}, &context);
    assert_memory_equal(png.bytes + 16, "\0\0\x03\x21\0\0\x02\x34", 8);
    AUTO_TEXT Text text =
        rendered(figure, (PictureRequest){PICTURE_TEXT, 90, .height = 40}, &context);
    assert_int_equal(occurrences(&text, "\n"), 40);
    AUTO_TEXT Text pdf = rendered(figure, (PictureRequest){.format = PICTURE_PDF}, &context);
    /* Newer versions of cairo compress the list of pages. */
    assert_true(occurrences(&pdf, "/Count 3") == 1 || occurrences(&pdf, "/ObjStm") > 0);
    assert_refused(
        gnuplot_render(figure, (PictureRequest){PICTURE_TEXT, 20, .height = 9}, &text, &context),
        &context, "no room");
}

static void keep_characters(void *text, const char *bytes, int length) {
    text_add_bytes(text, bytes, (size_t)length);
}

TEST(names_are_only_ever_displayed) {
    static const char *const names[][2] = {
        {"1007_s_at^2 {x}", "1007_s_at^2 {x}"},   {"`echo hi` @m $a", "`echo hi` @m $a"},
        {"'1\"2; exit #\\", "'1\"2; exit #\\"},   {"5%s %d\\101\\n", "5%s %d\\101\\n"},
        {"a\nexit\x1b[2J", "a\\x0aexit\\x1b[2J"}, {"<b>&#x41;]]>", "<b>&\u200b#x41;]]\u200b>"},
        {"ген 日本語 \xff", "ген 日本語 \ufffd"},
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        AUTO_CONTEXT Context context = {0};
        Figure *figure = profiles_named(names[i][0], 1, &context);
        AUTO_TEXT Text svg = rendered(figure, (PictureRequest){.format = PICTURE_SVG}, &context);
        AUTO_TEXT Text shown = {0};
        XML_Parser parser = XML_ParserCreate(NULL);
        XML_SetUserData(parser, &shown);
        XML_SetCharacterDataHandler(parser, keep_characters);
        assert_int_equal(XML_Parse(parser, svg.bytes, (int)svg.length, true), XML_STATUS_OK);
        XML_ParserFree(parser);
        /* Two titles, two axes, the legend, the text and the tick. */
        assert_int_equal(occurrences(&shown, names[i][1]), 7);
        AUTO_TEXT Text text = rendered(figure, (PictureRequest){.format = PICTURE_TEXT}, &context);
        assert_int_equal(occurrences(&text, "\x1b"), 0);
    }
}

TEST(a_character_that_no_font_has_becomes_a_small_box) {
    AUTO_CONTEXT Context context = {0};
    PictureRequest request = {PICTURE_PNG, .width = 400};
    AUTO_TEXT Text unassigned =
        rendered(profiles_named("\U000E0FFF", 1, &context), request, &context);
    assert_int_equal(context.messages.count, 1);
    assert_non_null(strstr(context.messages.items[0].text, "U+E0FFF"));
    AUTO_TEXT Text box = rendered(profiles_named("□", 1, &context), request, &context);
    assert_int_equal(unassigned.length, box.length);
}

TEST(gnuplot_accepts_any_panel) {
    for (size_t round = 0; round < 6; round++) {
        AUTO_CONTEXT Context context = {0};
        Figure *figure = figure_new(NULL, &context);
        for (size_t i = 0; i < (round % 2 ? 1 : 60); i++)
            add_random_panel(figure, 110 * round + i);
        AUTO_TEXT Text picture = rendered(
            figure, (PictureRequest){.format = round % 2 ? PICTURE_TEXT : PICTURE_SVG}, &context);
        assert_true(picture.length > 0);
    }
}

/* gnuplot 6 replays a page with the last data that each name had. */
TEST(each_panels_data_come_first_under_their_own_names) {
    AUTO_CONTEXT Context context = {0};
    AUTO_TEXT Text script = rendered(profiles_named("gene", 4, &context),
                                     (PictureRequest){.format = PICTURE_SCRIPT}, &context);
    assert_int_equal(occurrences(&script, " << END"), 4);
    for (int i = 1; i <= 4; i++)
        assert_int_equal(occurrences(&script, arena_printf(&context.memory, "$layer%d ", i)), 2);
    assert_null(strstr(strstr(script.bytes, "set multiplot"), "<<"));
}

TEST(the_extension_tells_the_format) {
    AUTO_CONTEXT Context context = {0};
    PictureFormat format = PICTURE_PNG;
    assert_ok(picture_format_of_path("a.b/plot.PDF", &format, &context), &context);
    assert_int_equal(format, PICTURE_PDF);
    assert_refused(picture_format_of_path("a.png/plot", &format, &context), &context, ".svg");
}

/* Makes a shell script the gnuplot, until stop_standing_in. */
static void stand_in(const char *commands) {
    char path[] = "./gnuplot-XXXXXX";
    int file = mkstemp(path);
    assert_true(file >= 0 && dprintf(file, "#!/bin/sh\n%s\n", commands) > 0);
    assert_true(fchmod(file, 0700) == 0 && close(file) == 0);
    setenv("GENETEMPO_GNUPLOT", path, true);
}

static void stop_standing_in(void) {
    const char *path = getenv("GENETEMPO_GNUPLOT");
    assert_true(path && unlink(path) == 0);
    unsetenv("GENETEMPO_GNUPLOT");
    assert_true(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
}

/* The figure's script is more than a pipe holds. */
static void check_refusal(double timeout, Job *job, const char *words) {
    AUTO_CONTEXT Context context = {.job = job};
    AUTO_TEXT Text picture = {0};
    PictureRequest request = {PICTURE_SVG, .timeout_seconds = timeout};
    assert_refused(
        gnuplot_render(profiles_named("gene", 400, &context), request, &picture, &context),
        &context, words);
    assert_int_equal(picture.length, 0);
}

TEST(a_gnuplot_that_fails_ends_in_a_message_and_no_child) {
    static const char *const cases[][2] = {
        {"kill -9 $$", "killed"},
        {"echo half a picture; echo 'no libcairo' >&2; exit 1", "no libcairo"},
        {"exit 0", "ended before"},
        {"echo 'genetempo-done 1 bad range' >&2; sleep 100", "bad range"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        stand_in(cases[i][0]);
        check_refusal(0, NULL, cases[i][1]);
        stop_standing_in();
    }
    stand_in("while echo chatter >&2; do sleep 0.01; done");
    check_refusal(0.2, NULL, "did not answer");
    stop_standing_in();
}

TEST(sixels_start_at_the_cursor) {
    AUTO_CONTEXT Context context = {0};
    stand_in("printf '\\033[H\\033Pq~'; echo genetempo-done 0 >&2; cat >/dev/null");
    AUTO_TEXT Text picture = rendered(profiles_named("gene", 1, &context),
                                      (PictureRequest){.format = PICTURE_SIXEL}, &context);
    assert_string_equal(picture.bytes, "\033Pq~");
    stop_standing_in();
}

TEST(a_missing_gnuplot_says_what_to_install) {
    AUTO_CONTEXT Context context = {0};
    const char *path = getenv("PATH");
    path = arena_copy(&context.memory, path ? path : "");
    setenv("PATH", "/nonexistent", true);
    check_refusal(0, NULL, "apt, dnf or brew install gnuplot");
    AUTO_TEXT Text script = rendered(profiles_named("gene", 1, &context),
                                     (PictureRequest){.format = PICTURE_SCRIPT}, &context);
    assert_true(script.length > 0);
    setenv("PATH", path, true);
}

/* A stand-in that hangs writes a byte to this descriptor, and holds it open while it lives. */
enum { WITNESS = 9 };
static const char HANG[] = "printf x >&9; sleep 100";

static int open_witness(void) {
    int ends[2];
    assert_true(pipe(ends) == 0 && dup2(ends[1], WITNESS) == WITNESS && close(ends[1]) == 0);
    return ends[0];
}

static ssize_t read_witness(int witness) {
    char byte = 0;
    return poll(&(struct pollfd){witness, POLLIN, 0}, 1, 20000) == 1 ? read(witness, &byte, 1) : -1;
}

typedef struct {
    int witness;
    Job job;
} Canceller;

static void *cancel_once_started(void *user_data) {
    Canceller *canceller = user_data;
    read_witness(canceller->witness);
    atomic_store(&canceller->job.cancelled, true);
    return NULL;
}

TEST(cancelling_ends_gnuplot_and_its_children) {
    Canceller canceller = {.witness = open_witness()};
    stand_in(HANG);
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, cancel_once_started, &canceller), 0);
    check_refusal(0, &canceller.job, "cancelled");
    pthread_join(thread, NULL);
    close(WITNESS);
    assert_int_equal(read_witness(canceller.witness), 0);
    close(canceller.witness);
    stop_standing_in();
}

TEST(a_hung_gnuplot_dies_with_us) {
    int witness = open_witness();
    /* It reads a line first, so that it is known to have been started in full. */
    stand_in("read -r line; printf x >&9; sleep 100");
    pid_t parent = fork();
    if (parent == 0) {
        check_refusal(0, NULL, "");
        _exit(1);
    }
    close(WITNESS);
    assert_int_equal(read_witness(witness), 1);
    assert_true(kill(parent, SIGKILL) == 0 && waitpid(parent, NULL, 0) == parent);
    assert_int_equal(read_witness(witness), 0);
    close(witness);
    stop_standing_in();
}

TEST(a_window_follows_figures_until_it_is_closed) {
    Job job = {0};
    AUTO_CONTEXT Context context = {.job = &job};
    unsetenv("DISPLAY");
    unsetenv("WAYLAND_DISPLAY");
    assert_refused(plot_window_open(&context), &context, "no display");
    /* The real gnuplot, with a terminal that draws nothing in the place of a window. */
    stand_in("unset DISPLAY; sed -u \"s/GPVAL_TERMINALS/'wxt'/; /^ *bind /d; "
             "s/^set terminal.*/set terminal unknown/\" | gnuplot");
    setenv("DISPLAY", "unused", true);
    PlotWindow *window = plot_window_open(&context);
    assert_ok(window, &context);
    for (size_t panels = 1; panels <= 3; panels++) {
        atomic_store(&job.cancelled, panels == 2);
        assert_int_equal(
            plot_window_show(window, profiles_named("gene", panels, &context), &context),
            panels != 2);
    }
    plot_window_close(window);
    unsetenv("DISPLAY");
    stop_standing_in();
}

RUN_TESTS(cmocka_unit_test(each_format_is_whole_and_repeats_byte_for_byte),
          cmocka_unit_test(sizes_and_pages_are_as_asked),
          cmocka_unit_test(names_are_only_ever_displayed),
          cmocka_unit_test(a_character_that_no_font_has_becomes_a_small_box),
          cmocka_unit_test(gnuplot_accepts_any_panel),
          cmocka_unit_test(each_panels_data_come_first_under_their_own_names),
          cmocka_unit_test(the_extension_tells_the_format),
          cmocka_unit_test(a_gnuplot_that_fails_ends_in_a_message_and_no_child),
          cmocka_unit_test(sixels_start_at_the_cursor),
          cmocka_unit_test(a_missing_gnuplot_says_what_to_install),
          cmocka_unit_test(cancelling_ends_gnuplot_and_its_children),
          cmocka_unit_test(a_hung_gnuplot_dies_with_us),
          cmocka_unit_test(a_window_follows_figures_until_it_is_closed))
