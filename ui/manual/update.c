/* Usage: update-manual PAGE. Prints the manual page with each part that lies between
 * `.\" GENERATED NAME` and `.\" END`, or the like comments of Markdown, written afresh from the
 * program's tables. */
#include "src/base/file.h"
#include "src/base/startup.h"
#include "ui/cli/commands.h"
#include "ui/cli/help.h"
#include "ui/tables/columns.h"
#include "ui/tui/registry.h"

#include <string.h>
#include <unistd.h>

enum { LONGEST_PAGE = 1 << 20, LINE_WIDTH = 78 };

static void add_escaped(Text *out, const char *text, size_t length) {
    for (const char *end = text + length; text < end;) {
        uint32_t code = utf8_next(&text);
        if (code >= 0x80)
            text_printf(out, "\\[u%04X]", (unsigned)code);
        else if (code == '\\' || code == '"')
            text_add(out, code == '"' ? "\\(dq" : "\\e");
        else
            text_add_char(out, (char)code);
    }
}

/* roff wants short lines, and a new one for each sentence. */
static void add_prose(Text *out, const char *text) {
    for (size_t line_start = out->length, length; *text; text += length + (text[length] == ' ')) {
        AUTO_TEXT Text word = {0};
        length = strcspn(text, " ");
        add_escaped(&word, text, length);
        if (out->length > line_start) {
            bool breaks = out->length - line_start + word.length >= LINE_WIDTH ||
                          out->bytes[out->length - 1] == '.';
            text_add_char(out, breaks ? '\n' : ' ');
            line_start = breaks ? out->length : line_start;
        }
        text_printf(out, "%s%s", out->length == line_start && strchr(".'", *text) ? "\\&" : "",
                    text_string(&word));
    }
    text_add_char(out, '\n');
}

static void add_item(Text *out, const char *term, const char *meaning) {
    text_add(out, ".It Cm \"\\&");
    add_escaped(out, term, strlen(term));
    text_add(out, "\"\n");
    add_prose(out, meaning);
}

static void add_commands(Text *out) {
    Command command;
    for (size_t i = 1; command_at(i, &command); i++) {
        text_printf(out, ".Ss %s %s\\&\n", command.name, command.usage);
        AUTO_TEXT Text prose = {0};
        text_printf(&prose, "%s.", command.summary);
        if (command.item)
            text_printf(&prose, " %s is one of:", command.operand ? command.operand : "--table");
        add_prose(out, text_string(&prose));
        if (!command.item)
            continue;
        text_add(out, ".Bl -tag -width 16n -compact -offset 2n\n");
        Item item;
        for (size_t index = 0; (item = command.item(&command, index)).name; index++)
            add_item(out, item.name, item.summary);
        text_add(out, ".El\n");
    }
}

static void add_flag(Text *out, Flag flag) {
    AUTO_TEXT Text argument = {0};
    AUTO_TEXT Text initial = {0};
    flag_add_argument(&argument, flag);
    flag_add_default(&initial, flag);
    text_add(out, ".It ");
    if (flag.letter)
        text_printf(out, "Fl %c , ", flag.letter);
    text_printf(out, "Fl -%s%s", flag.name, argument.length ? " Ar " : "");
    for (const char *at = text_string(&argument); *at; at++)
        text_add_bytes(out, *at == '|' ? " | " : at, *at == '|' ? 3 : 1);
    text_add_char(out, '\n');
    add_prose(out, flag.meaning);
    if (initial.length > 0)
        text_printf(out, "The default is %s.\n", text_string(&initial));
}

static void add_options(Text *out) {
    for (const FlagSection *section = flag_sections; section->title; section++) {
        text_printf(out, ".Ss %s\n.Bl -tag -width Ds\n", section->title);
        for (size_t i = 0; i < FLAG_COUNT; i++)
            if (flag_section(flag_at(i)) == section)
                add_flag(out, flag_at(i));
        text_add(out, ".El\n");
    }
}

static void add_actions(Text *out, const Action *action) {
    if (!action)
        return;
    text_add(out, ".Bl -tag -width 16n -compact -offset 2n\n");
    for (; action->keys; action++)
        add_item(out, action->keys, action->help);
    text_add(out, ".El\n");
}

static void add_keys(Text *out) {
    for (const ActionGroup *const *group = action_groups; *group; group++) {
        text_printf(out, ".Ss Keys: %s\n", (*group)->title);
        add_actions(out, (*group)->actions);
    }
    for (size_t i = 0; i < VIEW_COUNT; i++) {
        text_printf(out, ".Ss View %zu: %s (--view %s)\n", i + 1, views[i]->title, view_names[i]);
        AUTO_TEXT Text prose = {0};
        text_printf(&prose, "%s.", views[i]->summary);
        add_prose(out, text_string(&prose));
        add_actions(out, views[i]->actions);
        if (!views[i]->other_face)
            continue;
        text_clear(&prose);
        text_printf(&prose, "Its other pane: %s.", views[i]->other_face->summary);
        add_prose(out, text_string(&prose));
        add_actions(out, views[i]->other_face->actions);
    }
}

static void add_columns(Text *out) {
    for (const TableMeaning *table = table_meanings; table->command; table++) {
        text_printf(out, ".Ss %s --table %s\nA row for %s.\n", table->command, table->tables,
                    table->row);
        text_add(out, ".Bl -tag -width 18n -compact -offset 2n\n");
        for (const ColumnMeaning *column = table->columns; column->key; column++)
            add_item(out, column->key, column->meaning);
        text_add(out, ".El\n");
    }
}

static void add_columns_in_markdown(Text *out) {
    for (const TableMeaning *table = table_meanings; table->command; table++) {
        text_printf(out, "\n## %s: %s\n\nA row for %s.\n\n| column | meaning |\n| --- | --- |\n",
                    table->command, table->tables, table->row);
        for (const ColumnMeaning *column = table->columns; column->key; column++)
            text_printf(out, "| `%s` | %s |\n", column->key, column->meaning);
    }
    text_add_char(out, '\n');
}

int main(int argc, char **argv) {
    static const struct {
        const char *line;
        void (*add)(Text *out);
    } parts[] = {{".\\\" GENERATED COMMANDS\n", add_commands},
                 {".\\\" GENERATED OPTIONS\n", add_options},
                 {".\\\" GENERATED KEYS\n", add_keys},
                 {".\\\" GENERATED COLUMNS\n", add_columns},
                 {"<!-- GENERATED COLUMNS -->\n", add_columns_in_markdown}};
    startup();
    AUTO_CONTEXT Context context = {0};
    AUTO_TEXT Text page = {0};
    AUTO_TEXT Text out = {0};
    if (argc != 2 || !file_read(argv[1], LONGEST_PAGE, &page, &context))
        return 2;
    for (const char *at = text_string(&page); at && *at;) {
        size_t length = strcspn(at, "\n");
        length += at[length] == '\n';
        const char *next = at + length;
        text_add_bytes(&out, at, length);
        for (size_t i = 0; i < COUNT_OF(parts); i++) {
            if (strncmp(at, parts[i].line, strlen(parts[i].line)) == 0) {
                parts[i].add(&out);
                next = strstr(at, *at == '.' ? ".\\\" END\n" : "<!-- END -->\n");
            }
        }
        at = next;
    }
    return !descriptor_write(STDOUT_FILENO, "standard output", &out, &context);
}
