#include "src/formats/geo.h"

#include "src/formats/readers.h"
#include "src/names/tokens.h"
#include "src/text/limits.h"
#include "src/text/words.h"

#include <string.h>
#include <strings.h>

enum { MOST_REPEATS = 5 };

/* The metadata, by sample as the file first lists them. */
typedef struct {
    NameIndex accessions;
    bool keeps_descriptions;
    Table listed; /* only the platform, titles and annotations, with room for `sample_count` samples
                   */
} GeoMetadata;

static const char *after(const char *text, const char *start) {
    return strncasecmp(text, start, strlen(start)) == 0 ? text + strlen(start) : NULL;
}

const char *geo_platform_in(const char *text, size_t length, Arena *memory) {
    enum { MOST_DIGITS = 9 };
    const char *at = memmem(text, length, "GPL", 3);
    size_t digits = at ? strspn(at + 3, "0123456789") : 0;
    return digits > 0 && digits <= MOST_DIGITS ? arena_copy_bytes(memory, at, 3 + digits) : NULL;
}

static bool annotate(GeoMetadata *metadata, const char *name, size_t sample, const char *value,
                     Context *context) {
    const char **values = table_annotate_samples(&metadata->listed, name, &context->memory);
    /* A tag that a sample repeats gets a new column; past MOST_REPEATS the values are joined. */
    for (size_t i = 0; values && values[sample][0] && i < MOST_REPEATS; i++) {
        name = arena_printf(metadata->accessions.memory, "%s again", name);
        values = table_annotate_samples(&metadata->listed, name, &context->memory);
    }
    if (!values)
        return fail_memory(context);
    values[sample] = arena_printf(&context->memory, "%.200s%s%s", values[sample],
                                  values[sample][0] ? "; " : "", value);
    return true;
}

static bool set_title(GeoMetadata *metadata, size_t sample, const char *title, Context *context) {
    Table *listed = &metadata->listed;
    if (!listed->sample_titles)
        listed->sample_titles = empty_strings(listed->sample_count, &context->memory);
    if (!listed->sample_titles)
        return fail_memory(context);
    listed->sample_titles[sample] = arena_copy(&context->memory, title);
    return true;
}

/* Samples are matched by accession or, failing that, by place. `to` may be NULL. */
static void copy_in_table_order(const GeoMetadata *metadata, const char *const *from,
                                const Table *table, const char **to) {
    size_t listed_count = metadata->listed.sample_count;
    for (size_t s = 0; to && s < table->sample_count; s++) {
        size_t listed = name_index_find(&metadata->accessions, table->sample_names[s]);
        if (listed == NO_INDEX && listed_count == table->sample_count)
            listed = s;
        to[s] = listed < listed_count ? from[listed] : "";
    }
}

static bool attach(const GeoMetadata *metadata, Table *table, Context *context) {
    const Table *listed = &metadata->listed;
    table->annotated_by = "the GEO metadata";
    table->platform = listed->platform;
    if (listed->sample_titles) {
        table->sample_titles = empty_strings(table->sample_count, &context->memory);
        copy_in_table_order(metadata, listed->sample_titles, table, table->sample_titles);
    }
    for (size_t a = 0; a < listed->sample_annotation_count; a++) {
        const Annotation *from = &listed->sample_annotations[a];
        copy_in_table_order(metadata, from->values, table,
                            table_annotate_samples(table, from->name, &context->memory));
    }
    return allocated(context, metadata->accessions.memory);
}

static bool has_table_rows(Lines *lines, Context *context) {
    lines_hold(lines);
    size_t rows = 0;
    while (rows < 2 && lines_next(lines, context) && *cell_next(&lines->row).bytes != '!')
        rows++;
    lines_rewind(lines);
    return rows == 2;
}

static bool read_embedded_table(Lines *lines, const char *end_marker, const char *sample_prefix,
                                const Guidance *guidance, Table *table, Context *context) {
    if (!has_table_rows(lines, context))
        return !lines->failed &&
               fail(context, FAILURE_DATA,
                    "%s: this GEO file holds no values, as is usual for RNA-seq; open the series' "
                    "supplementary table of counts instead",
                    lines->name);
    FormatHints hints = {.header_is_first = true,
                         .text_columns = 1,
                         .sample_prefix = sample_prefix,
                         .end_marker = end_marker};
    return plain_table_read(lines, hints, guidance, table, context);
}

/* The first colon that is not part of a "::", as in the genotype hog1::KanMX; or NULL. */
static const char *tag_colon(const char *text) {
    while ((text = strchr(text, ':')) && text[1] == ':')
        text += strspn(text, ":");
    return text;
}

/* A cell such as "time: 30 min". The rows of two samples need not hold the same characteristic. */
static bool take_characteristic(GeoMetadata *metadata, const char *channel, size_t sample,
                                const char *cell, Context *context) {
    const char *colon = tag_colon(cell);
    const char *value = colon ? colon + 1 + strspn(colon + 1, " ") : cell;
    AUTO_TEXT Text name = {0};
    text_add_bytes(&name, cell, colon ? (size_t)(colon - cell) : 0);
    text_add(&name, colon ? "" : "characteristics");
    text_add(&name, strcmp(channel, "_ch2") == 0 ? " (second channel)" : "");
    return !cell[0] || annotate(metadata, text_string(&name), sample, value, context);
}

/* Where the next "name:" starts, after a semicolon or a comma; NULL if there is none. */
static const char *next_characteristic(const char *cell) {
    const char *colon = tag_colon(cell);
    while (colon && (colon = tag_colon(colon + 1))) {
        const char *start = colon;
        while (!strchr(":;,", start[-1]))
            start--;
        if (start[-1] != ':' && is_letter(start[strspn(start, " ")]))
            return start;
    }
    return NULL;
}

/* Older series put them all in one cell: "strain: wt; time: 30 min". */
static bool take_characteristics(GeoMetadata *metadata, const char *channel, size_t sample,
                                 const char *cell, Context *context) {
    enum { MOST_IN_A_CELL = 30 };
    AUTO_ARENA Arena scratch = {0};
    const char *next = NULL;
    for (size_t i = 1; i < MOST_IN_A_CELL && (next = next_characteristic(cell)); i++) {
        const char *first = arena_copy_bytes(&scratch, cell, (size_t)(next - 1 - cell));
        if (!take_characteristic(metadata, channel, sample, first, context))
            return false;
        cell = next + strspn(next, " ");
    }
    return take_characteristic(metadata, channel, sample, cell, context) &&
           allocated(context, &scratch);
}

static bool take_sample_line(Lines *lines, const char *key, GeoMetadata *metadata,
                             Context *context) {
    size_t count = cells_count(lines->row);
    if (!within_limits(lines->name, 0, count, context))
        return false;
    if (metadata->listed.sample_count == 0)
        metadata->listed.sample_count = count;
    const char *channel = after(key, "characteristics");
    for (size_t s = 0; s < min_size(count, metadata->listed.sample_count); s++) {
        const char *cell = lines_text(lines, cell_next(&lines->row), context);
        bool fine = true;
        if (strcmp(key, "geo_accession") == 0)
            name_index_add(&metadata->accessions, arena_copy(metadata->accessions.memory, cell));
        else if (strcmp(key, "title") == 0)
            fine = set_title(metadata, s, cell, context);
        else if (strcmp(key, "platform_id") == 0 && s == 0)
            metadata->listed.platform = geo_platform_in(cell, strlen(cell), &context->memory);
        else if (strcmp(key, "description") == 0 && metadata->keeps_descriptions)
            fine = annotate(metadata, key, s, cell, context);
        else if (channel)
            fine = take_characteristics(metadata, channel, s, cell, context);
        if (!fine)
            return false;
    }
    return true;
}

static bool refuse_without_table(const Lines *lines, const char *marker, Context *context) {
    return !lines->failed &&
           fail(context, FAILURE_DATA, "%s: ends before %s, so it is cut short; download it again",
                lines->name, marker);
}

static bool read_series_head(Lines *lines, GeoMetadata *metadata, Context *context) {
    const char *key = "";
    /* The lines about the series are too few cells to tell the delimiter by. */
    const char *top = lines->buffer.bytes + lines->next;
    char separator = top[strcspn(top, "\t,;\n")];
    if (separator && separator != '\n')
        lines->delimiter = separator;
    while (!after(key, "!series_matrix_table_begin")) {
        if (!lines_next(lines, context) || !lines_count_idle(lines, context))
            return refuse_without_table(lines, "!series_matrix_table_begin", context);
        key = lines_copy(lines, cell_next(&lines->row), metadata->accessions.memory, context);
        if (after(key, "!Sample_") &&
            !take_sample_line(lines, after(key, "!Sample_"), metadata, context))
            return false;
    }
    return true;
}

bool geo_read_samples(Lines *lines, Table *listed, Context *context) {
    GeoMetadata metadata = {.accessions = {.memory = &context->memory}, .keeps_descriptions = true};
    if (!read_series_head(lines, &metadata, context))
        return false;
    *listed = metadata.listed;
    if (listed->sample_count == 0)
        return fail(context, FAILURE_DATA, "%s: has no !Sample_ lines; download it again",
                    lines->name);
    listed->sample_names =
        metadata.accessions.count == listed->sample_count ? metadata.accessions.names : NULL;
    while (lines_next(lines, context))
        ;
    return !lines->failed && allocated(context, NULL);
}

bool geo_read_series_matrix(Lines *lines, const Guidance *guidance, Table *table,
                            Context *context) {
    AUTO_ARENA Arena scratch = {0};
    GeoMetadata metadata = {.accessions = {.memory = &scratch}};
    if (!read_series_head(lines, &metadata, context))
        return false;
    if (!read_embedded_table(lines, "!series_matrix_table_end", NULL, guidance, table, context))
        return false;
    table->format = "GEO series matrix";
    return attach(&metadata, table, context);
}

typedef struct {
    const char *type, *description, *samples;
} SoftSubset;

/* Takes the subset into the metadata once its three lines have come, in whatever order. */
static bool take_subset_line(const char *line, SoftSubset *subset, GeoMetadata *metadata,
                             Context *context) {
    Arena *scratch = metadata->accessions.memory;
    const char *equals = strchr(line, '=');
    const char *value = equals ? arena_copy(scratch, equals + 1 + strspn(equals + 1, " ")) : "";
    subset->type = after(line, "!subset_type") ? value : subset->type;
    subset->description = after(line, "!subset_description") ? value : subset->description;
    subset->samples = after(line, "!subset_sample_id") ? value : subset->samples;
    if (!subset->type || !subset->description || !subset->samples)
        return true;
    size_t count = 0;
    const char **samples = names_split(subset->samples, ',', &count, scratch);
    for (size_t i = 0; i < count; i++) {
        size_t sample = name_index_add(&metadata->accessions, samples[i]);
        if (sample < metadata->listed.sample_count &&
            !annotate(metadata, subset->type, sample, subset->description, context))
            return false;
    }
    *subset = (SoftSubset){0};
    return true;
}

/* "#GSM1 = Value for GSM1: its title; src: its source". */
static bool take_title_line(const char *line, GeoMetadata *metadata, Context *context) {
    Arena *scratch = metadata->accessions.memory;
    const char *title = strstr(line, ": ");
    if (!title)
        return true;
    title += 2;
    const char *source = strstr(title, "; src:");
    size_t sample = name_index_add(&metadata->accessions,
                                   arena_copy_bytes(scratch, line + 1, strcspn(line + 1, " =")));
    title = source ? arena_copy_bytes(scratch, title, (size_t)(source - title)) : title;
    return sample >= metadata->listed.sample_count || set_title(metadata, sample, title, context);
}

bool geo_read_soft(Lines *lines, const Guidance *guidance, Table *table, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    GeoMetadata metadata = {.accessions = {.memory = &scratch},
                            .listed = {.sample_count = SAMPLE_LIMIT}};
    SoftSubset subset = {0};
    bool is_data_set = false;
    for (const char *line = ""; !after(line, "!dataset_table_begin");) {
        if (!lines_next(lines, context) || !lines_count_idle(lines, context))
            return refuse_without_table(lines, "!dataset_table_begin", context);
        line = lines_text(lines, cell_next(&lines->row), context);
        is_data_set |= after(line, "^DATASET") != NULL;
        if (after(line, "^SERIES") || after(line, "^SAMPLE") || after(line, "^PLATFORM") ||
            (after(line, "^Annotation") && !is_data_set))
            return fail_at(lines, context,
                           "this SOFT file is not a GEO data set (GDS); open the series matrix "
                           "file of the same series instead");
        if (after(line, "!dataset_platform "))
            metadata.listed.platform = geo_platform_in(line, strlen(line), &context->memory);
        if (line[0] == '^')
            subset = (SoftSubset){0};
        if ((after(line, "!subset_") && !take_subset_line(line, &subset, &metadata, context)) ||
            (after(line, "#GSM") && !take_title_line(line, &metadata, context)))
            return false;
    }
    if (!read_embedded_table(lines, "!dataset_table_end", "GSM", guidance, table, context))
        return false;
    table->format = "GEO data set (SOFT)";
    return attach(&metadata, table, context);
}
