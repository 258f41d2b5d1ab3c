/* Copying through the terminal (OSC 52), which works over ssh. No terminal says whether it did. */
#pragma once

#include "src/base/text.h"

/* Some terminals drop or print a sequence of over 100,000 bytes, and base 64 adds a third. */
enum { MOST_COPIED_BYTES = 74000 };

/* False if it could not be sent. */
MUST_CHECK bool clipboard_send(const Text *text);
