#include "src/text/workbook/xml.h"

#include "src/text/limits.h"

#include <expat.h>
#include <string.h>

enum { BLOCK_BYTES = 32768 };

static const char *without_prefix(const char *name) {
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (strcmp(without_prefix(attributes[0]), name) == 0)
            return attributes[1];
    return "";
}

static bool goes_on(const XmlWalk *walk) {
    return !walk->done && !walk->problem;
}

static void on_open(void *data, const char *tag, const char **attributes) {
    XmlWalk *walk = data;
    if (goes_on(walk))
        walk->open(walk, without_prefix(tag), attributes);
}

static void on_close(void *data, const char *tag) {
    XmlWalk *walk = data;
    if (goes_on(walk) && walk->close)
        walk->close(walk, without_prefix(tag));
}

static void on_text(void *data, const char *bytes, int length) {
    XmlWalk *walk = data;
    if (walk->collecting && goes_on(walk))
        text_add_bytes(&walk->text, bytes, (size_t)length);
}

/* No workbook has one, and its entities could expand without end. */
static void on_doctype(void *data, const char *name, const char *system, const char *public,
                       int has_subset) {
    (void)name, (void)system, (void)public, (void)has_subset;
    ((XmlWalk *)data)->problem = "it declares a document type";
}

static bool damaged(const char *name, const char *member, const char *cause, Context *context) {
    return fail(context, FAILURE_DATA,
                "%s: cannot read the workbook (%s: %s); save it again, or save it as text", name,
                member, cause);
}

static bool feed(XML_Parser parser, zip_file_t *file, uint64_t size, XmlWalk *walk,
                 Context *context) {
    for (uint64_t total = 0; goes_on(walk);) {
        char *block = XML_GetBuffer(parser, BLOCK_BYTES);
        if (!block || walk->text.failed)
            return fail_memory(context);
        zip_int64_t got = zip_fread(file, block, BLOCK_BYTES);
        total += got > 0 ? (uint64_t)got : 0;
        if (got < 0 || total > size)
            walk->problem = "it is damaged";
        else if (XML_ParseBuffer(parser, (int)got, got == 0) != XML_STATUS_OK && goes_on(walk))
            walk->problem = XML_ErrorString(XML_GetErrorCode(parser));
        if (XML_GetErrorCode(parser) == XML_ERROR_NO_MEMORY)
            return fail_memory(context);
        walk->done |= got == 0;
        if (!report_progress(context, (size_t)total, (size_t)size))
            return false;
    }
    return true;
}

bool xml_walk(zip_t *archive, const char *name, const char *member, bool needed, XmlWalk *walk,
              Context *context) {
    zip_stat_t status;
    if (zip_stat(archive, member, ZIP_FL_NOCASE, &status) != 0)
        return !needed || damaged(name, member, "it is absent", context);
    if (status.size > MIB(WORKBOOK_LIMIT_MIB))
        return fail(context, FAILURE_DATA,
                    "%s: %s unpacks to more than the limit of %d MiB; save the table as text", name,
                    member, WORKBOOK_LIMIT_MIB);
    zip_file_t *file = zip_fopen_index(archive, status.index, 0);
    if (!file)
        return damaged(name, member, zip_strerror(archive), context);
    XML_Parser parser = XML_ParserCreate(NULL);
    if (parser) {
        XML_SetUserData(parser, walk);
        XML_SetElementHandler(parser, on_open, on_close);
        XML_SetCharacterDataHandler(parser, on_text);
        XML_SetStartDoctypeDeclHandler(parser, on_doctype);
    }
    bool fed = parser ? feed(parser, file, status.size, walk, context) : fail_memory(context);
    XML_ParserFree(parser);
    zip_fclose(file);
    text_free(&walk->text);
    return fed && (!walk->problem || damaged(name, member, walk->problem, context));
}
