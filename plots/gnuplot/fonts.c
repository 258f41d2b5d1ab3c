#include "plots/gnuplot/fonts.h"

#include "plots/gnuplot/process.h"

#include <stdlib.h>

enum { CODE_POINTS = 0x110000, WHITE_SQUARE = 0x25A1 };

/* Western letters, Greek and the program's own signs, which are not worth asking about. */
static bool is_in_every_font(uint32_t code) {
    bool greek = code >= U'Α' && code <= U'ω' && code != 0x3A2;
    return code < 0x180 || greek || code == 0x200B || code == U'…' || code == U'−' || code == U'–';
}

static bool has_rare_character(const char *cursor) {
    while (*cursor)
        if (!is_in_every_font(utf8_next(&cursor)))
            return true;
    return false;
}

/* Reads ranges such as "20-7e a0 a2-ff". */
static void mark_ranges(const char *ranges, uint8_t *covered) {
    for (;;) {
        char *end = NULL;
        unsigned long first = strtoul(ranges, &end, 16), last = first;
        if (end == ranges)
            return;
        if (*end == '-')
            last = strtoul(end + 1, &end, 16);
        for (unsigned long code = first; code <= last && code < CODE_POINTS; code++)
            covered[code / 8] |= (uint8_t)(1U << code % 8);
        ranges = end;
    }
}

/* False where fontconfig cannot be asked. */
static bool ask_fontconfig(uint8_t *covered, Job *job) {
    AUTO_CONTEXT Context asking = {.job = job};
    char program[] = "fc-list", format[] = "--format=%{charset} ";
    Process process;
    bool known = process_spawn(&process, program, (char *[]){program, format, NULL}, 0) == 0 &&
                 process_finish(&process, &asking) && process.output_bytes.length > 0;
    if (known)
        mark_ranges(text_string(&process.output_bytes), covered);
    process_stop(&process);
    return known;
}

bool replace_characters_without_font(Text *script, Context *context) {
    if (!has_rare_character(text_string(script)))
        return true;
    AUTO_ARENA Arena scratch = {0};
    uint8_t *covered = ARENA_NEW(&scratch, uint8_t, CODE_POINTS / 8);
    if (!covered)
        return fail_memory(context);
    if (!ask_fontconfig(covered, context->job))
        return report_progress(context, 0, 0);
    Text mended = {0};
    uint32_t missing = 0,
             box = covered[WHITE_SQUARE / 8] >> WHITE_SQUARE % 8 & 1 ? WHITE_SQUARE : '?';
    for (const char *cursor = text_string(script); *cursor;) {
        uint32_t code = utf8_next(&cursor);
        bool has_font = is_in_every_font(code) || (covered[code / 8] >> code % 8 & 1);
        missing = has_font || missing ? missing : code;
        text_add_character(&mended, has_font ? code : box);
    }
    if (missing)
        add_warning(context,
                    "no installed font has some characters of the plot, such as U+%04X, so they "
                    "are drawn as boxes; install one (such as Noto), or save an SVG",
                    (unsigned)missing);
    text_free(script);
    *script = mended;
    return !script->failed || fail_memory(context);
}
