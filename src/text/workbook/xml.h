/* Walks the XML files inside a zip archive. */
#pragma once

#include "src/base/context.h"
#include "src/base/text.h"

#include <zip.h>

typedef struct XmlWalk XmlWalk;

/* Start one with its first fields set and the others zero. Tags come without their prefixes. */
struct XmlWalk {
    void (*open)(XmlWalk *walk, const char *tag, const char **attributes);
    void (*close)(XmlWalk *walk, const char *tag); /* may be NULL */
    void *user_data;

    bool collecting; /* set by the handlers: the characters go into `text` */
    Text text;
    bool done;           /* set by the handlers to stop early */
    const char *problem; /* set by the handlers to fail */
};

/* `name` is the archive's, for messages. A member that is absent is a failure only if `needed`. */
MUST_CHECK bool xml_walk(zip_t *archive, const char *name, const char *member, bool needed,
                         XmlWalk *walk, Context *context);

/* "" where there is none. */
const char *xml_attribute(const char **attributes, const char *name);
