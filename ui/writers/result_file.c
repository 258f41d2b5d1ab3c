#include "ui/writers/result_file.h"

#include "src/base/file.h"
#include "src/text/words.h"
#include "ui/writers/packing.h"

#include <string.h>
#include <strings.h>

static bool names_gzip(const char *path) {
    return strcasecmp(path_extension(path), "gz") == 0;
}

const char *path_unpacked(const char *path, Arena *memory) {
    return names_gzip(path) ? arena_copy_bytes(memory, path, strlen(path) - strlen(".gz")) : path;
}

static bool name_suits(const char *path, const Text *text, Context *context) {
    const char *extension = path_extension(path_unpacked(path, &context->memory));
    if (is_named(extension, "xls xlsm xlsb ods zip bz2 xz zst 7z tar tgz"))
        return fail(context, FAILURE_USAGE,
                    "cannot write %s: genetempo writes no .%s files; end the name in .xlsx for a "
                    "workbook, or in .gz to compress",
                    path, extension);
    bool is_workbook = strncmp(text_string(text), "PK\3\4", 4) == 0;
    return is_workbook || !is_named(extension, "xlsx") ||
           fail(context, FAILURE_USAGE,
                "cannot write %s: this is no workbook, as only tables of results can be; choose "
                "another ending",
                path);
}

bool result_file_write(const char *path, const Text *text, Context *context) {
    AUTO_TEXT Text packed = {0};
    if (!name_suits(path, text, context))
        return false;
    return names_gzip(path)
               ? gzip_pack(text, &packed, context) && file_write(path, &packed, context)
               : file_write(path, text, context);
}
