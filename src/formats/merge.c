#include "src/formats/merge.h"

#include "src/names/tokens.h"
#include "src/text/words.h"

#include <math.h>
#include <string.h>

struct Piece {
    Table table;  /* without gene names and annotations */
    size_t *rows; /* of its genes among the merger's; NULL where they come in that order */
    const char *label;
};

static Annotation *copy_columns(const Annotation *columns, size_t count, size_t length,
                                Arena *memory) {
    Annotation *copy = ARENA_NEW(memory, Annotation, count);
    for (size_t i = 0; copy && i < count; i++)
        copy[i] = (Annotation){arena_copy(memory, columns[i].name),
                               arena_copy_strings(memory, columns[i].values, length)};
    return copy;
}

static Readings copy_readings(Readings readings, Arena *memory) {
    Readings copy = {0};
    for (size_t i = 0; i < readings.count; i++) {
        Reading reading = readings.items[i];
        reading.words = arena_copy(memory, reading.words);
        reading.reasons = arena_copy(memory, reading.reasons);
        reading.value = arena_copy(memory, reading.value);
        readings_add(&copy, reading, memory);
    }
    return copy;
}

static bool has_first_genes(const Merger *merger, const Table *table) {
    if (table->gene_count != merger->first.gene_count)
        return false;
    for (size_t gene = 0; gene < table->gene_count; gene++)
        if (strcmp(table->gene_names[gene], merger->first.gene_names[gene]) != 0)
            return false;
    return true;
}

/* A repeated name's second row goes with its second row in the other files. */
static bool place_genes(Merger *merger, const Table *table, Piece *piece, Context *context) {
    AUTO_ARENA Arena scratch = {0};
    const char **names = arena_copy_strings(&scratch, table->gene_names, table->gene_count);
    piece->rows = ARENA_NEW(&merger->memory, size_t, table->gene_count);
    if (!names || !piece->rows)
        return fail_memory(context);
    names_make_distinct(names, table->gene_count, &scratch);
    size_t shared = 0;
    for (size_t gene = 0; gene < table->gene_count; gene++) {
        size_t row = name_index_find(&merger->genes, names[gene]);
        shared += row != NO_INDEX;
        piece->rows[gene] =
            row != NO_INDEX
                ? row
                : name_index_add(&merger->genes, arena_copy(&context->memory, names[gene]));
    }
    if (shared == 0 && merger->piece_count > 1)
        return fail(context, FAILURE_DATA,
                    "%s: shares no gene with %s ('%.40s' against '%.40s'); name only tables of the "
                    "same genes, and a sample sheet with --samples",
                    piece->table.name, merger->pieces[0].table.name, names[0],
                    merger->genes.names[0]);
    return allocated(context, &scratch);
}

bool merger_add(Merger *merger, const Table *table, const char *label, Context *context) {
    Arena *memory = merger->genes.memory = &merger->memory;
    merger->pieces = arena_resize(memory, merger->pieces, merger->piece_count + 1, sizeof(Piece));
    double *values = arena_alloc(memory, table->gene_count, table->sample_count * sizeof(double));
    if (!allocated(context, memory))
        return false;
    size_t samples = table->sample_count;
    Piece *piece = &merger->pieces[merger->piece_count++];
    Arena *kept = &context->memory;
    *piece = (Piece){
        .label = name_stem(arena_copy(kept, label), kept),
        .table = {.gene_count = table->gene_count,
                  .sample_count = samples,
                  .sample_names = arena_copy_strings(kept, table->sample_names, samples),
                  .sample_titles = arena_copy_strings(kept, table->sample_titles, samples),
                  .values =
                      memcpy(values, table->values, table->gene_count * samples * sizeof(double)),
                  .sample_annotations = copy_columns(table->sample_annotations,
                                                     table->sample_annotation_count, samples, kept),
                  .sample_annotation_count = table->sample_annotation_count,
                  .name = arena_copy(kept, table->name),
                  .format = arena_copy(kept, table->format),
                  .platform = table->platform ? arena_copy(kept, table->platform) : NULL,
                  .quantity = table->quantity,
                  .measure = table->measure,
                  .has_known_producer = table->has_known_producer,
                  .lacks_header = table->lacks_header}};
    merger->sample_count += samples;
    if (merger->piece_count == 1)
        merger->first =
            (Table){.readings = copy_readings(table->readings, kept),
                    .gene_count = table->gene_count,
                    .gene_names =
                        arena_copy_strings(&context->memory, table->gene_names, table->gene_count),
                    .annotations = copy_columns(table->annotations, table->annotation_count,
                                                table->gene_count, &context->memory),
                    .annotation_count = table->annotation_count};
    return allocated(context, memory) &&
           ((merger->piece_count > 1 && has_first_genes(merger, table)) ||
            place_genes(merger, table, piece, context)) &&
           allocated(context, memory) &&
           within_limits(table->name, merger->genes.count, merger->sample_count, context);
}

static bool is_separator(char byte) {
    return byte && strchr("_-. /", byte);
}

/* Takes off the words that all labels start or end with: "wt_log2" and "ko_log2" are wt and ko.
 * A word before a number stays, as in "day 1" and "day 2". */
static void trim_labels(const char **labels, size_t count, Arena *memory) {
    size_t first_length = strlen(labels[0]), head = first_length, tail = first_length;
    size_t shortest = first_length;
    for (size_t i = 1; i < count; i++) {
        size_t length = strlen(labels[i]), same = 0;
        while (same < head && labels[i][same] == labels[0][same])
            same++;
        head = same;
        for (same = 0; same < min_size(tail, length) &&
                       labels[i][length - 1 - same] == labels[0][first_length - 1 - same];)
            same++;
        tail = same;
        shortest = min_size(shortest, length);
    }
    while (head > 0 && !(is_separator(labels[0][head - 1]) && is_letter(labels[0][head])))
        head--;
    while (tail > 0 && !(is_separator(labels[0][first_length - tail]) &&
                         !has_word(labels[0] + first_length - tail, "h hr hours min d days")))
        tail--;
    for (size_t i = 0; i < count && head + tail < shortest; i++)
        labels[i] = arena_copy_bytes(memory, labels[i] + head, strlen(labels[i]) - head - tail);
}

static bool pieces_share_names(Merger *merger) {
    NameIndex seen = {.memory = &merger->memory};
    for (size_t p = 0; p < merger->piece_count; p++) {
        const Table *table = &merger->pieces[p].table;
        size_t before = seen.count;
        for (size_t s = 0; s < table->sample_count; s++)
            if (name_index_add(&seen, table->sample_names[s]) < before)
                return true;
    }
    return false;
}

static bool label_holds_name(const Piece *piece, Arena *memory) {
    char label[NAME_KEY_BYTES], name[NAME_KEY_BYTES];
    name_key(piece->label, label);
    name_key(name_stem(piece->table.sample_names[0], memory), name);
    return strstr(label, name) || strstr(name, label);
}

/* Where most files are named after their one sample, one that is not may hold another's reads. */
static void check_file_names(Merger *merger, Context *context) {
    const Piece *odd = NULL;
    size_t odd_count = 0;
    for (size_t p = 0; p < merger->piece_count; p++) {
        const Piece *piece = &merger->pieces[p];
        if (piece->table.lacks_header)
            return;
        if (!label_holds_name(piece, &merger->memory) && odd_count++ == 0)
            odd = piece;
    }
    if (odd && 2 * odd_count <= merger->piece_count)
        add_warning(
            context,
            "%s: its column is headed '%.80s', which contradicts the file's name%s; "
            "correct whichever is wrong, or leave the file out",
            odd->table.name, odd->table.sample_names[0],
            odd_count > 1 ? arena_printf(&merger->memory, " (as in %zu more)", odd_count - 1) : "");
}

/* The merged table has a Quantity only if all its pieces agree on it. */
static void compare_values(const Merger *merger, Table *whole, Context *context) {
    const Table *first = &merger->pieces[0].table, *other = NULL;
    whole->quantity = first->quantity;
    for (size_t p = 0; p < merger->piece_count; p++) {
        const Table *table = &merger->pieces[p].table;
        whole->has_known_producer |= table->has_known_producer;
        whole->quantity = table->quantity == whole->quantity ? whole->quantity : QUANTITY_UNKNOWN;
        if (!other && first->measure && table->measure &&
            strcmp(first->measure, table->measure) != 0)
            other = table;
    }
    if (other)
        add_warning(context,
                    "%s gave its %s, and %s its %s; --sample-columns takes one column from all",
                    first->name, first->measure, other->name, other->measure);
}

static void name_samples(Merger *merger, Table *whole, Context *context) {
    size_t count = merger->sample_count;
    bool one_each = count == merger->piece_count, shared = pieces_share_names(merger);
    const char **labels = ARENA_NEW(&merger->memory, const char *, merger->piece_count);
    whole->file_labels = one_each ? NULL : ALLOCATE(context, const char *, count);
    whole->names_in_file = one_each || !shared ? NULL : ALLOCATE(context, const char *, count);
    if (!labels || context->memory.failed)
        return;
    for (size_t p = 0; p < merger->piece_count; p++)
        labels[p] = merger->pieces[p].label;
    if (!one_each)
        trim_labels(labels, merger->piece_count, &context->memory);
    if (one_each)
        check_file_names(merger, context);
    names_make_distinct(labels, merger->piece_count, &context->memory);
    for (size_t p = 0, at = 0; p < merger->piece_count; p++) {
        const Table *table = &merger->pieces[p].table;
        for (size_t s = 0; s < table->sample_count; s++, at++) {
            const char *name = table->sample_names[s];
            if (whole->file_labels)
                whole->file_labels[at] = labels[p];
            if (whole->names_in_file)
                whole->names_in_file[at] = name;
            if (one_each && (shared || table->lacks_header))
                name = labels[p];
            else if (shared)
                name = arena_printf(&context->memory, "%s_%s", labels[p], name);
            whole->sample_names[at] = name;
        }
    }
}

static void place_piece(const Piece *piece, size_t first_sample, Table *to, Context *context) {
    const Table *from = &piece->table;
    size_t count = from->sample_count;
    for (size_t gene = 0; gene < from->gene_count; gene++)
        memcpy(to->values + (piece->rows ? piece->rows[gene] : gene) * to->sample_count +
                   first_sample,
               from->values + gene * count, count * sizeof(double));
    for (size_t t = 0; t < from->sample_annotation_count; t++) {
        const Annotation *annotation = &from->sample_annotations[t];
        const char **values = table_annotate_samples(to, annotation->name, &context->memory);
        if (values)
            memcpy(values + first_sample, annotation->values, count * sizeof *values);
    }
    if (from->sample_titles && !to->sample_titles)
        to->sample_titles = empty_strings(to->sample_count, &context->memory);
    if (from->sample_titles && to->sample_titles)
        memcpy(to->sample_titles + first_sample, from->sample_titles, count * sizeof(char *));
}

/* Genes that the first piece lacks come last, and have no annotations. */
static void extend_genes(const Merger *merger, Table *table, Context *context) {
    size_t known = merger->first.gene_count, count = table->gene_count = merger->genes.count;
    table->gene_names = arena_resize(&context->memory, table->gene_names, count, sizeof(char *));
    for (size_t gene = known; table->gene_names && gene < count; gene++)
        table->gene_names[gene] = merger->genes.names[gene];
    for (size_t a = 0; a < table->annotation_count; a++) {
        Annotation *column = &table->annotations[a];
        column->values = arena_resize(&context->memory, column->values, count, sizeof(char *));
        for (size_t gene = known; column->values && gene < count; gene++)
            column->values[gene] = "";
    }
}

bool merger_finish(Merger *merger, Table *table, Context *context) {
    const Table *first = &merger->pieces[0].table;
    *table = merger->first;
    table->name = first->name;
    table->format = first->format;
    table->platform = first->platform;
    table->annotated_by = "the tables' own labels";
    extend_genes(merger, table, context);
    table->sample_count = merger->sample_count;
    table->sample_names = ALLOCATE(context, const char *, table->sample_count);
    table->values =
        arena_alloc(&context->memory, table->gene_count, table->sample_count * sizeof(double));
    if (!allocated(context, &merger->memory))
        return false;
    for (size_t i = 0; i < table->gene_count * table->sample_count; i++)
        table->values[i] = NAN;
    const Table *shortest = first;
    for (size_t p = 0, at = 0; p < merger->piece_count; p++) {
        const Piece *piece = &merger->pieces[p];
        place_piece(piece, at, table, context);
        at += piece->table.sample_count;
        shortest = piece->table.gene_count < shortest->gene_count ? &piece->table : shortest;
        if (!report_progress(context, p, merger->piece_count))
            return false;
    }
    if (shortest->gene_count < table->gene_count)
        add_notice(context,
                   "the tables differ in their genes, and absent ones count as missing: %s has %zu "
                   "of %zu",
                   shortest->name, shortest->gene_count, table->gene_count);
    compare_values(merger, table, context);
    name_samples(merger, table, context);
    return allocated(context, &merger->memory);
}

void merger_free(Merger *merger) {
    arena_free(&merger->memory);
}
