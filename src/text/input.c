#include "src/text/input.h"

#include "src/base/file.h"
#include "src/text/limits.h"
#include "src/text/words.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BLOCK_BYTES = 65536, SNIFFED_BYTES = 512, CANCEL_CHECK_MS = 20, GZIP_WINDOW = 15 + 16 };

typedef bool ReadStep(Input *input, char *into, size_t room, size_t *got, Context *context);

static bool read_stored(Input *input, char *into, size_t room, size_t *got, Context *context) {
    for (;;) {
        if (!report_progress(context, (size_t)(input->stored >> 10), (size_t)(input->size >> 10)))
            return false;
        /* A silent pipe must not keep the work from being cancelled. */
        struct pollfd wanted = {.fd = input->descriptor, .events = POLLIN};
        if (input->size == 0 && poll(&wanted, 1, CANCEL_CHECK_MS) == 0)
            continue;
        ssize_t count = read(input->descriptor, into, room);
        if (count >= 0) {
            *got = (size_t)count;
            input->stored += *got;
            input->crc32 = (uint32_t)crc32_z(input->crc32, (const Bytef *)into, *got);
            return true;
        }
        if (errno != EINTR && errno != EAGAIN)
            return fail(context, FAILURE_SYSTEM, "%s: cannot read it: %s", input->name,
                        strerror(errno));
    }
}

static size_t waiting(const Pending *pending) {
    return pending->end - pending->start;
}

/* Reads until `wanted` bytes are waiting or the input ends. */
static bool top_up(Input *input, Pending *pending, size_t wanted, ReadStep *step,
                   Context *context) {
    if (waiting(pending) >= wanted)
        return true;
    memmove(pending->bytes, pending->bytes + pending->start, waiting(pending));
    *pending = (Pending){pending->bytes, 0, waiting(pending)};
    for (size_t got = 1; got > 0 && pending->end < wanted; pending->end += got)
        if (!step(input, pending->bytes + pending->end, BLOCK_BYTES - pending->end, &got, context))
            return false;
    return true;
}

static size_t take(Pending *pending, char *into, size_t room) {
    size_t count = min_size(room, waiting(pending));
    memcpy(into, pending->bytes + pending->start, count);
    pending->start += count;
    return count;
}

static bool starts_with(const Pending *pending, const char *magic, size_t length) {
    return waiting(pending) >= length &&
           memcmp(pending->bytes + pending->start, magic, length) == 0;
}

static bool read_inflated(Input *input, char *into, size_t room, size_t *got, Context *context) {
    z_stream *stream = &input->inflater;
    Pending *packed = &input->packed;
    for (*got = 0; *got == 0;) {
        if (!top_up(input, packed, 1, read_stored, context))
            return false;
        /* Some programs pad the last member with zeros. */
        if (!input->in_member && (waiting(packed) == 0 || starts_with(packed, "", 1)))
            return true;
        stream->next_in = (Bytef *)packed->bytes + packed->start;
        stream->avail_in = (uInt)waiting(packed);
        stream->next_out = (Bytef *)into;
        stream->avail_out = (uInt)room;
        int status = inflate(stream, Z_NO_FLUSH);
        if (status == Z_MEM_ERROR)
            return fail_memory(context);
        if (status != Z_OK && status != Z_STREAM_END)
            return fail(context, FAILURE_DATA, "%s: the gzip file is %s; download or copy it again",
                        input->name, status == Z_BUF_ERROR ? "cut short" : "damaged");
        packed->start = packed->end - stream->avail_in;
        *got = room - stream->avail_out;
        input->in_member = status == Z_OK;
        if (status == Z_STREAM_END)
            inflateReset(stream);
    }
    return report_progress(context, 0, 0);
}

static bool too_large(const Input *input, Context *context) {
    return fail(context, FAILURE_DATA,
                "%s: holds more than the limit of %d GiB; keep fewer genes or samples", input->name,
                UNPACKED_LIMIT_MIB / 1024);
}

static bool read_plain(Input *input, char *into, size_t room, size_t *got, Context *context) {
    room = min_size(room, MIB(1));
    if (!input->is_gzip && waiting(&input->packed) > 0)
        *got = take(&input->packed, into, room);
    else if (!(input->is_gzip ? read_inflated : read_stored)(input, into, room, got, context))
        return false;
    input->unpacked += *got;
    return input->unpacked <= MIB(UNPACKED_LIMIT_MIB) || too_large(input, context);
}

static bool read_converted(Input *input, char *into, size_t room, size_t *got, Context *context) {
    Pending *plain = &input->plain;
    for (*got = 0; *got == 0;) {
        if (!top_up(input, plain, 16, read_plain, context))
            return false;
        size_t before = waiting(plain), left = before, free_room = room;
        if (before == 0)
            return true;
        char *from = plain->bytes + plain->start, *to = into;
        iconv(input->converter, &from, &left, &to, &free_room);
        plain->start = plain->end - left;
        *got = room - free_room;
        if (left == before && *got == 0)
            return fail(context, FAILURE_DATA,
                        "%s: byte %llu is not %s text; name the right encoding with --encoding",
                        input->name, (unsigned long long)(input->unpacked - left + 1),
                        input->encoding);
    }
    return true;
}

bool input_read(Input *input, char *into, size_t room, size_t *got, Context *context) {
    if (input->converts)
        return read_converted(input, into, room, got, context);
    *got = take(&input->plain, into, room);
    return *got > 0 || read_plain(input, into, room, got, context);
}

bool input_finish(Input *input, Context *context) {
    for (size_t got = 1; got > 0;)
        if (!read_plain(input, input->plain.bytes, BLOCK_BYTES, &got, context))
            return false;
    for (size_t got = input->is_gzip; got > 0;)
        if (!read_stored(input, input->plain.bytes, BLOCK_BYTES, &got, context))
            return false;
    return true;
}

typedef struct {
    const char *magic;
    size_t length;
    const char *meaning;
} Signature;

static const Signature *signature_of(const Pending *plain, const Signature *list, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (starts_with(plain, list[i].magic, list[i].length))
            return &list[i];
    return NULL;
}

#define R_DATA "an R data file; save the table from R with write.table"

static bool is_tar(const Pending *plain) {
    enum { MAGIC_AT = 257 };
    const char *head = plain->bytes + plain->start;
    return waiting(plain) >= SNIFFED_BYTES && memcmp(head + MAGIC_AT, "ustar", 5) == 0 &&
           memchr(head, '\0', MAGIC_AT);
}

static bool refuse_other_formats(const Input *input, Context *context) {
    static const Signature others[] = {
        {"\xD0\xCF\x11\xE0", 4, "an old or encrypted Excel workbook; save it as .xlsx or as text"},
        {"BZh91AY", 7, "packed with bzip2; unpack it, or pipe it in: bzcat FILE | genetempo -"},
        {"\xFD\x37zXZ", 5, "packed with xz; unpack it, or pipe it in: xzcat FILE | genetempo -"},
        {"\x28\xB5\x2F\xFD", 4, "packed with zstd; unpack it first"},
        {"\x1F\x8B", 2, "gzipped twice; unpack it once"},
        {"\x89HDF", 4, "an HDF5 file; export the expression table as text"},
        {"RDX3\n", 5, R_DATA},
        {"RDX2\n", 5, R_DATA},
        {"X\n\0\0", 4, R_DATA},
        {"RDA3\n", 5, R_DATA},
        {"RDA2\n", 5, R_DATA},
        {"%PDF-", 5, "a PDF document, not a table"},
        {"%%MatrixMarket", 14, "a sparse matrix without names; export a full table as text"},
        {"<!DOCTYPE", 9, "a web page, not a table; download the file itself"},
        {"<!doctype", 9, "a web page, not a table; download the file itself"},
        {"<html", 5, "a web page, not a table; download the file itself"},
        {"<?xml", 5, "an XML document; save the table as .xlsx or as text"},
        {"version https://git-lfs", 23, "a Git LFS pointer; fetch the data with git lfs pull"},
    };
    const Signature *other = signature_of(&input->plain, others, COUNT_OF(others));
    /* R also packs its files with bzip2, xz and zstd, and only their names show what is inside. */
    if (other && is_named(path_extension(input->name), "rda rdata rds"))
        return fail(context, FAILURE_DATA, "%s: this is %s", input->name, R_DATA);
    if (other && memmem(input->plain.bytes, input->plain.end, "<rdf:RDF", strlen("<rdf:RDF")))
        return fail(context, FAILURE_DATA,
                    "%s: this is an ontology in OWL; get it in OBO, such as go-basic.obo from "
                    "geneontology.org",
                    input->name);
    if (is_tar(&input->plain))
        return fail(context, FAILURE_DATA,
                    "%s: this is a tar archive; unpack it with tar xf, and name the tables in it",
                    input->name);
    return !other || fail(context, FAILURE_DATA, "%s: this is %s", input->name, other->meaning);
}

/* Mostly ASCII text in UTF-16 has a zero in every other byte. */
static const char *unmarked_utf16(const Pending *plain) {
    size_t count = min_size(waiting(plain), SNIFFED_BYTES), zeros[2] = {0, 0};
    for (size_t i = 0; i < count; i++)
        zeros[i % 2] += plain->bytes[plain->start + i] == '\0';
    if (zeros[1] > count / 4 && zeros[0] <= count / 64)
        return "UTF-16LE";
    return zeros[0] > count / 4 && zeros[1] <= count / 64 ? "UTF-16BE" : NULL;
}

static bool choose_encoding(Input *input, const char *asked, Context *context) {
    static const Signature marks[] = {{"\xEF\xBB\xBF", 3, NULL},
                                      {"\xFF\xFE\0\0", 4, "UTF-32LE"},
                                      {"\0\0\xFE\xFF", 4, "UTF-32BE"},
                                      {"\xFF\xFE", 2, "UTF-16LE"},
                                      {"\xFE\xFF", 2, "UTF-16BE"}};
    const Signature *mark = signature_of(&input->plain, marks, COUNT_OF(marks));
    if (mark) {
        input->plain.start += mark->length;
        input->encoding = mark->meaning;
    } else {
        input->encoding = asked ? asked : unmarked_utf16(&input->plain);
    }
    if (!input->encoding)
        return true;
    input->converter = iconv_open("UTF-8", input->encoding);
    input->converts = (intptr_t)input->converter != -1;
    return input->converts ||
           fail(context, FAILURE_USAGE,
                "--encoding: '%s' is unknown; give a name such as windows-1251 or GBK",
                input->encoding);
}

static bool open_descriptor(const char *path, Input *input, Context *context) {
    bool is_standard = strcmp(path, "-") == 0;
    input->name = is_standard ? "standard input" : path;
    /* Without O_NONBLOCK, opening a named pipe would wait for its writer. */
    input->descriptor = is_standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    input->must_close = !is_standard && input->descriptor >= 0;
    struct stat status;
    if (input->descriptor < 0 || fstat(input->descriptor, &status) != 0)
        return fail(context, FAILURE_SYSTEM, "%s: cannot open it: %s", input->name,
                    strerror(errno));
    if (S_ISDIR(status.st_mode))
        return fail(context, FAILURE_DATA, "%s: this is a folder; name the files in it", path);
    input->size = S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0;
    return input->size <= MIB(UNPACKED_LIMIT_MIB) || too_large(input, context);
}

bool input_open(const char *path, const char *encoding, Input *input, Context *context) {
    input->packed.bytes = arena_alloc(&input->memory, BLOCK_BYTES, 1);
    input->plain.bytes = arena_alloc(&input->memory, BLOCK_BYTES, 1);
    if (!allocated(context, &input->memory) || !open_descriptor(path, input, context) ||
        !top_up(input, &input->packed, 2, read_stored, context))
        return false;
    if (starts_with(&input->packed, "\x1F\x8B", 2)) {
        if (inflateInit2(&input->inflater, GZIP_WINDOW) != Z_OK)
            return fail_memory(context);
        input->is_gzip = true;
    }
    if (!top_up(input, &input->plain, SNIFFED_BYTES, read_plain, context))
        return false;
    input->is_zip = starts_with(&input->plain, "PK\3\4", 4);
    return input->is_zip ||
           (refuse_other_formats(input, context) && choose_encoding(input, encoding, context));
}

void input_close(Input *input) {
    if (input->must_close)
        close(input->descriptor);
    if (input->is_gzip)
        inflateEnd(&input->inflater);
    if (input->converts)
        iconv_close(input->converter);
    arena_free(&input->memory);
}
