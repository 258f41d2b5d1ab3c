/* An ontology in OBO 1.2 or 1.4: a header, and then stanzas of tags and values. */
#pragma once

#include "src/formats/sets/ontology.h"
#include "src/text/lines.h"

/* It lives in `scratch`, and has at least one current term. */
MUST_CHECK bool obo_read(Lines *lines, Ontology *ontology, Arena *scratch, Context *context);
